import type { Callback } from "../support/checks.ts";
import { show } from "../support/show.ts";
import type { PatternNode, Predicate } from "./node.ts";

/** One arm of a matcher. */
export interface Case {
  readonly node: PatternNode;
  readonly guard: Callback | undefined;
  readonly handler: Callback;
}

// Past these limits a description is cut, and "…" marks the place.
const MAX_SHOWN_DEPTH = 3;
const MAX_SHOWN_CHILDREN = 6;
const MAX_LABEL_LENGTH = 60;

/** Writes a pattern roughly as its author did, for error messages. */
export function describe({ type, value, children }: PatternNode, depth = 0): string {
  if (depth > MAX_SHOWN_DEPTH && children.length > 0) return "…";
  const list = (prefixAt = (_index: number): string => ""): string => {
    const shown = children.slice(0, MAX_SHOWN_CHILDREN).map((child, i) =>
      prefixAt(i) + describe(child, depth + 1)
    );
    if (children.length > MAX_SHOWN_CHILDREN) shown.push("…");
    return shown.join(", ");
  };
  switch (type) {
    case "any":
      return "P.any";
    case "literal":
      return show(value);
    case "typeof":
      return `P.${value}`;
    case "instance":
      return (value as typeof Object).name;
    case "when":
      return describePredicate(value as Predicate);
    case "fields":
      return `{ ${list((i) => `${show((value as unknown[])[i])}: `)} }`;
    case "items":
      return `[${list((i) => i === value ? "..." : "")}]`;
    case "entries":
      return `P.${value}(${list()})`;
    case "union":
    case "intersection":
    case "not":
    case "select":
      return `P.${type}(${list()})`;
  }
}

function describePredicate({ label = "P.when(…)" }: Predicate): string {
  return label.length > MAX_LABEL_LENGTH ? `${label.slice(0, MAX_LABEL_LENGTH)}…` : label;
}
