import type { Callback } from "../support/checks.ts";
import { show } from "../support/show.ts";
import type { PatternNode, Predicate } from "./node.ts";

/** One arm of a matcher. */
export interface Case {
  readonly node: PatternNode;
  readonly guard: Callback | undefined;
  readonly handler: Callback;
}

/** Writes a pattern roughly as its author did, for error messages. */
export function describe({ type, value, children }: PatternNode, depth = 0): string {
  if (type === "literal") return show(value);
  if (type === "instance") return (value as typeof Object).name;
  if (type === "when") return (value as Predicate).label?.slice(0, 60) ?? "P.when";
  const parts = children.slice(0, depth < 3 ? 7 : 0).map((child, i) =>
    (type === "fields" ? `${show((value as unknown[])[i])}: ` : i === value ? "..." : "") +
    describe(child, depth + 1)
  ).join(", ");
  if (type === "fields") return `{ ${parts} }`;
  if (type === "items") return `[${parts}]`;
  return `P.${type === "typeof" || type === "entries" ? value : type}${parts && `(${parts})`}`;
}
