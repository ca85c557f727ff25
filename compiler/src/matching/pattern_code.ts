// The code for a pattern that is written in place: what evaluates it, and what tests a value.
import {
  MAX_COMPILED_DEPTH,
  MAX_COMPILED_SIZE,
  normalize,
  type PatternNode,
  type SelectedCode,
} from "@cortado/core/compiler-support";
import { LeaveAlone, type Piece } from "../source_file.ts";
import { asValue } from "./expressions.ts";
import { formOf } from "./helpers.ts";
import { InPlaceWriter } from "./in_place_writer.ts";
import { type Check, type Hole, holesOf, type Subpattern } from "./subpatterns.ts";
import type { SiteCode } from "./site_code.ts";

export interface PatternCode {
  /** What evaluating the pattern does, in order: holes to evaluate, and statements between them. */
  readonly evaluation: readonly (Hole | string)[];
  /** The statements that must come before the test. */
  readonly preparation: string;
  /** An expression in parentheses. */
  readonly test: string;
  /** Whether the test was written for the items of a tuple, and hands the tuple to nothing. */
  readonly seesOnlyItems: boolean;
  /** What the guard and the handler get, once the test has passed. */
  readonly input: string;
  /** If a hole may turn out to need the plain call: when it does not, and the pattern for that. */
  readonly plain: { readonly isNeedless: string; readonly pattern: string } | undefined;
}

/** A call that makes `part` as the source did. `after` runs once that has succeeded. */
function remake(site: SiteCode, part: Subpattern, after = ""): string {
  const names = part.events.map(({ name }) => name).join(", ");
  const make = site.declare("makePattern", (name) =>
    `function ${name}(${names}) {
  const pattern = ${part.text(`${site.core}.P`)};
  ${after}return pattern;
}`);
  return `${make}(${names})`;
}

/**
 * Makes the real combinator, which throws if it refuses its arguments. That is left out while its
 * patterns have forms, and its other arguments are those that it last accepted.
 */
function checkCode(site: SiteCode, check: Check, haveForms: readonly string[]): string {
  const conditions = [...haveForms];
  let remember = "";
  for (const { name, node, isInert } of check.checksArguments ? holesOf(check.call) : []) {
    if (node || isInert) continue;
    const accepted = site.declare("accepted", (variable) => `var ${variable};`);
    conditions.push(`${name} !== void 0 && ${name} === ${accepted}`);
    remember += `${accepted} = ${name};\n  `;
  }
  const made = remake(site, check.call, remember);
  return `const ${check.name} = ${conditions.join(" && ")} ? void 0 : ${made}; `;
}

/**
 * `parts` has the part that made each node. `value` is the variable that is tested. If that is known
 * to hold a tuple, `items` are the variables that hold its items.
 */
export function patternCode(
  site: SiteCode,
  pattern: Subpattern,
  parts: ReadonlyMap<PatternNode, Subpattern>,
  value: string,
  items?: readonly string[],
): PatternCode {
  const root = normalize(pattern.value);
  const holes = holesOf(pattern);
  if (holes.length > 0 && (root.depth > MAX_COMPILED_DEPTH || root.size > MAX_COMPILED_SIZE)) {
    throw new LeaveAlone("a pattern is too large to have parts given at run time: split it up");
  }
  const variables = new Map<unknown, string>();
  /** The statements that get the forms which nothing has needed so far. */
  const pending = new Map<Hole, string>();
  for (const hole of holes) {
    variables.set(hole.node?.primitive ?? hole.standIn, hole.name);
    if (!hole.node) continue;
    const form = site.name("form");
    variables.set(hole.node.form, form);
    pending.set(hole, `const ${form} = ${formOf(site, hole.takesPrimitives)}(${hole.name}); `);
  }
  const haveForms = (part: Subpattern): string[] =>
    holesOf(part).flatMap(({ node }) => node ? [`${variables.get(node.form)} !== false`] : []);
  const takeForms = (part: Subpattern): string => {
    const statements = holesOf(part).map((hole) => pending.get(hole) ?? "").join("");
    for (const hole of holesOf(part)) pending.delete(hole);
    return statements;
  };
  const evaluation = pattern.events.map((event) =>
    event.kind === "hole"
      ? event
      : takeForms(event.call) + checkCode(site, event, haveForms(event.call))
  );

  const writer = new InPlaceWriter(site, parts, variables);
  const subject = writer.outside(value);
  const selected: SelectedCode = new Map();
  const seesOnlyItems = root.kind === "items" && root.children.length === items?.length &&
    root.minLength === items.length;
  const tests = seesOnlyItems
    ? root.children.map((child, i) => writer.expression(child, writer.outside(items[i]!), selected))
    : [writer.expression(root, subject, selected)];
  const conditions = tests.map((test) => writer.adopt(test));
  const test = conditions.length === 1 ? conditions[0]! : `(${conditions.join(" && ")})`;
  const temporaries = [...writer.temporaries].map((name) => writer.adopt(name));
  const isNeedless = haveForms(pattern).join(" && ");
  return {
    evaluation,
    preparation: takeForms(pattern) +
      (temporaries.length > 0 ? `let ${temporaries.join(", ")}; ` : ""),
    test,
    seesOnlyItems,
    input: writer.adopt(writer.input(root, subject, selected)),
    plain: isNeedless ? { isNeedless, pattern: remake(site, pattern) } : undefined,
  };
}

/** The evaluation as statements, with each hole where it stands. */
export function evaluationPieces({ evaluation }: PatternCode): Piece[] {
  return evaluation.flatMap((event) =>
    typeof event === "string" ? [event] : [`const ${event.name} = `, ...asValue(event.path), "; "]
  );
}
