// What the generator needs to know of a spec before it writes code for it.
import { NO_REST } from "../patterns/nodes/items.ts";
import type { Spec } from "./specs.ts";

/** What holds of a spec and everything in it. */
interface Traits {
  readonly size: number;
  readonly isWritable: boolean;
  /** Whether the output may be another value than the input. */
  readonly changes: boolean;
  /** How many loops it has, one inside the other. */
  readonly loops: number;
  readonly meetsVariants: boolean;
}

export function changesItself(spec: Spec): boolean {
  if (spec.kind === "leaf") return spec.from !== undefined;
  if (spec.kind === "sealed") return spec.fromText || spec.defaultTag !== undefined;
  if (spec.kind === "entries") return spec.fromText || spec.defaults !== undefined;
  return spec.kind === "object" && (spec.fromText || spec.unknownKeys === "drop" ||
    spec.fields.some(({ fallback }) => fallback !== undefined));
}

const kept = /* @__PURE__ */ new WeakMap<Spec, Traits>();

export function traitsOf(spec: Spec): Traits {
  const known = kept.get(spec);
  if (known) return known;
  const inner = spec.children.map((child) => traitsOf(child));
  const changes = changesItself(spec) || inner.some((child) => child.changes);
  const isLoop = spec.kind === "entries" ||
    (spec.kind === "array" && spec.shape.rest !== NO_REST);
  const readsEachOnce = spec.kind === "all"
    ? !inner.slice(1).some((child) => child.changes)
    : spec.kind !== "entries" || (!changes && !spec.named);
  const traits = {
    size: inner.reduce(
      (size, child) => size + child.size,
      spec.kind === "leaf" ? spec.node.size : 1,
    ),
    isWritable: spec.isPure && readsEachOnce && inner.every((child) => child.isWritable),
    changes,
    loops: inner.reduce((loops, child) => Math.max(loops, child.loops), 0) + (isLoop ? 1 : 0),
    meetsVariants: spec.kind === "sealed" || inner.some((child) => child.meetsVariants),
  };
  kept.set(spec, traits);
  return traits;
}
