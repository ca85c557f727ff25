// Tries a union's alternatives in order. If none passes, the one that the value was meant as is blamed.
import { oneOf } from "../patterns/nodes/parent.ts";
import { isObject } from "../support/checks.ts";
import { show } from "../support/show.ts";
import { Failure } from "./failure.ts";
import { fieldsIn, type Spec, type UnionSpec } from "./specs.ts";
import { allows, NO_PLACE, type Tag, tagsOfUnion, valueAt } from "./tags.ts";
import type { Walk } from "./walk.ts";
import { describeFor } from "./wording.ts";

function mayFit(tag: Tag, value: unknown): boolean {
  const found = valueAt(value, tag.path);
  return found === NO_PLACE || allows(tag, found);
}

export function readUnion(walk: Walk, spec: UnionSpec, value: unknown): unknown {
  const { children } = spec;
  // Tags are inside objects, and only where there are rivals is it worth finding them.
  const tags = isObject(value) && hasRivals(spec) ? tagsOfUnion(spec) : undefined;
  const failures: (Failure | undefined)[] = [];
  for (let i = 0; i < children.length; i++) {
    const option = children[i]!;
    if (option.kind === "leaf" && option.node.kind === "literal" && !option.from) {
      if (option.node.test(value)) return value;
    } else if (!tags || tags.ofOptions[i]!.every((tag) => mayFit(tag, value))) {
      const output = walk.read(option, value);
      if (!(output instanceof Failure) || output.isFatal) return output;
      failures[i] = output;
    }
  }
  const rivals = [...children.keys()].filter((i) =>
    children[i]!.kind !== "leaf" || children[i]!.node.kind !== "literal"
  );
  const suspects = tags ? byTags(children, tags.telling, rivals, value) : rivals;
  if (suspects instanceof Failure) return suspects;
  const outcomes = suspects.map((i) => failures[i] ?? walk.read(children[i]!, value));
  return nearest(outcomes.filter((outcome) => outcome instanceof Failure)) ??
    Failure.mismatch(spec.node, describeFor(spec.node, value));
}

function hasRivals({ children }: UnionSpec): boolean {
  let count = 0;
  for (const option of children) if (option.kind !== "leaf") count++;
  return count > 1;
}

/** The options that the value's tags single out, or the failure of a tag that none has. */
function byTags(
  specs: readonly Spec[],
  telling: readonly (readonly (Tag | undefined)[])[],
  options: number[],
  value: unknown,
): number[] | Failure {
  let suspects = options;
  for (const column of telling) {
    const tagged = suspects.filter((i) => column[i]);
    if (tagged.length < 2) continue;
    const { path } = column[tagged[0]!]!;
    const found = valueAt(value, path);
    if (found === NO_PLACE) continue;
    const fitting = tagged.filter((i) => allows(column[i]!, found));
    // An option without this tag is meant if the tag is absent, or if it has such a field too.
    const untagged = suspects.filter((i) =>
      !column[i] && (found === undefined || fieldsIn(specs[i]!).some(({ key }) => key === path[0]))
    );
    suspects = fitting.length > 0 ? fitting : untagged;
    if (suspects.length > 0) continue;
    const values = [...new Set(tagged.flatMap((i) => [...column[i]!.values]))];
    const wanted = () => oneOf(values.map((tag) => show(tag)));
    // Where the tags are no words, text in their place is no misspelt tag, and may be a secret.
    const isQuoted = values.some((tag) => typeof tag === "string" && tag !== "");
    return Failure.unknownTag(path, { wanted }, found, isQuoted);
  }
  return suspects;
}

/** Undefined where no alternative came nearer than the rest, so that all are named. */
function nearest(failures: readonly Failure[]): Failure | undefined {
  const inside = failures.filter((failure) => (failure.ofWhole?.miss ?? "near") !== "far");
  if (inside.length === 0) return failures.find((failure) => failure.ofWhole!.isWorded);
  const telling = inside.filter(({ ofWhole }) => !ofWhole || ofWhole.isWorded);
  if (telling.length === 0) return inside.length === 1 ? inside[0] : undefined;
  return telling.reduce((best, next) => next.count < best.count ? next : best);
}
