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
  if (depth > 3 && children.length > 0) return "…";
  const list = (label = (_index: number): string => ""): string =>
    children.slice(0, 7).map((child, i) => i > 5 ? "…" : label(i) + describe(child, depth + 1))
      .join(", ");
  switch (type) {
    case "any":
      return "P.any";
    case "literal":
      return show(value);
    case "instance":
      return (value as typeof Object).name;
    case "when":
      return (value as Predicate).label?.slice(0, 60) ?? "P.when(…)";
    case "fields":
      return `{ ${list((i) => `${show((value as unknown[])[i])}: `)} }`;
    case "items":
      return `[${list((i) => i === value ? "..." : "")}]`;
    case "typeof":
      return `P.${value}`;
    case "entries":
      return `P.${value}(${list()})`;
    default:
      return `P.${
        { or: "union", and: "intersection", not: "not", select: "select" }[type]
      }(${list()})`;
  }
}
