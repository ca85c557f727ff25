import { addSelections, NO_NAMES, type SelectionName } from "../selections.ts";
import { BaseNode, type PatternNode } from "./node.ts";

export const MAX_DEPTH = 64;
const MAX_SIZE = 100_000;

// Past these limits a description is cut, and "…" marks the place.
const MAX_SHOWN_DEPTH = 3;
export const MAX_SHOWN_CHILDREN = 6;

export function tooDeep(): RangeError {
  return new RangeError(
    `Cannot use the pattern: it is cyclic, or nested deeper than ${MAX_DEPTH} levels: ` +
      "write a pattern that refers to itself with P.lazy",
  );
}

/** A node with children, which sums up what is below it and holds that to the limits. */
export abstract class ParentNode extends BaseNode {
  readonly #children: readonly PatternNode[];
  readonly #selections: readonly SelectionName[];
  readonly #size: number;
  readonly #depth: number;
  readonly #isPure: boolean;

  /** Children that `areAlternatives` may select the same name. */
  constructor(children: readonly PatternNode[], own = NO_NAMES, areAlternatives = false) {
    super();
    let selections = own;
    let size = 1;
    let depth = 0;
    let isPure = true;
    for (const child of children) {
      size += child.size;
      depth = Math.max(depth, child.depth + 1);
      isPure &&= child.isPure;
      selections = addSelections(selections, child.selections, areAlternatives);
    }
    if (depth > MAX_DEPTH) throw tooDeep();
    if (size > MAX_SIZE) {
      throw new RangeError(`Cannot use the pattern: it has more than ${MAX_SIZE} parts`);
    }
    this.#children = children;
    this.#selections = selections;
    this.#size = size;
    this.#depth = depth;
    this.#isPure = isPure;
  }

  override get children(): readonly PatternNode[] {
    return this.#children;
  }

  override get selections(): readonly SelectionName[] {
    return this.#selections;
  }

  override get size(): number {
    return this.#size;
  }

  override get depth(): number {
    return this.#depth;
  }

  override get isPure(): boolean {
    return this.#isPure;
  }

  /** The children's descriptions, each after its prefix, between `open` and `close`. */
  protected listed(
    depth: number,
    open: string,
    close: string,
    prefixAt = (_index: number): string => "",
  ): string {
    if (depth > MAX_SHOWN_DEPTH && this.children.length > 0) return "…";
    const shown = this.children.slice(0, MAX_SHOWN_CHILDREN)
      .map((child, i) => prefixAt(i) + child.describe(depth + 1));
    if (this.children.length > MAX_SHOWN_CHILDREN) shown.push("…");
    return open + shown.join(", ") + close;
  }
}

/** "a, b or c", cut short with a mark if there are many. */
export function oneOf(choices: readonly string[]): string {
  // The mark takes a place of its own, so it never stands for one choice alone.
  const shown = choices.slice(0, MAX_SHOWN_CHILDREN + 1);
  const final = shown.pop() ?? "nothing";
  const last = choices.length > MAX_SHOWN_CHILDREN + 1 ? "…" : final;
  return shown.length > 0 ? `${shown.join(", ")} or ${last}` : last;
}
