import { type Code, code } from "../../codegen/code.ts";
import type { Descent } from "../descent.ts";
import { type Selected, SelectedLists } from "../selections.ts";
import type { Clause, ClauseWriter, SelectedCode } from "../clause_writer.ts";
import type { PatternNode } from "./node.ts";
import { ParentNode } from "./parent.ts";

export const NO_REST = -1;

/** An array with one item for each child, but for the child at `rest`, which takes any number. */
export class ItemsNode extends ParentNode {
  readonly rest: number;
  readonly minLength: number;

  constructor(children: readonly PatternNode[], rest: number) {
    super(children);
    this.rest = rest;
    this.minLength = children.length - (rest === NO_REST ? 0 : 1);
  }

  get kind(): "items" {
    return "items";
  }

  allowsLength(length: number): boolean {
    return this.rest === NO_REST ? length === this.minLength : length >= this.minLength;
  }

  /** The pattern for position `index` of `length` items. */
  itemAt(index: number, length: number): PatternNode {
    const { rest, children } = this;
    if (rest === NO_REST || index < rest) return children[index]!;
    return children[Math.max(rest, children.length - (length - index))]!;
  }

  test(items: unknown, selected?: Selected, descent?: Descent): boolean {
    if (!Array.isArray(items) || !this.allowsLength(items.length)) return false;
    const { rest, children } = this;
    const spare = items.length - this.minLength;
    let index = 0;
    for (let i = 0; i < children.length; i++) {
      const child = children[i]!;
      const matched = i === rest
        ? testRest(child, items, index, index + spare, selected, descent)
        : child.test(items[index], selected, descent);
      if (!matched) return false;
      index += i === rest ? spare : 1;
    }
    return true;
  }

  override clauses(writer: ClauseWriter, array: Code, selected: SelectedCode): Clause[] {
    const { rest, children, minLength } = this;
    const item = (child: PatternNode, index: Code | number): Clause[] => {
      if (child.kind === "any") return [];
      const read = writer.bind(code`${array}[${index}]`, "item");
      return [read, ...child.clauses(writer, read.name, selected)];
    };
    if (rest === NO_REST) {
      const fits = code`Array.isArray(${array}) && ${array}.length === ${minLength}`;
      return [{ value: fits }, ...children.flatMap(item)];
    }
    if (children[rest]!.selections.length > 0) return writer.interpreted(this, array, selected);
    const length = writer.bind(code`${array}.length`, "length");
    const fromEnd = (count: number): Code =>
      count === 0 ? length.name : code`${length.name} - ${count}`;
    const items = children.flatMap((child, i) => {
      if (i !== rest) return item(child, i < rest ? i : fromEnd(children.length - i));
      if (child.kind === "any") return [];
      return [writer.everyItem(child, array, rest, fromEnd(minLength - rest))];
    });
    const fits = minLength === 0 ? [] : [{ value: code`${length.name} >= ${minLength}` }];
    return [{ value: code`Array.isArray(${array})` }, length, ...fits, ...items];
  }

  override mayMatch(value: unknown): boolean {
    return Array.isArray(value) && this.allowsLength(value.length);
  }

  wanted(): string {
    const items = `${this.minLength} ${this.minLength === 1 ? "item" : "items"}`;
    if (this.rest === NO_REST) return `an array of ${items}`;
    return this.minLength === 0 ? "an array" : `an array of at least ${items}`;
  }

  describe(depth: number): string {
    return this.listed(depth, "[", "]", (i) => i === this.rest ? "..." : "");
  }

  override coversWhole(other: PatternNode): boolean {
    if (other.kind !== "items" || !this.allowsLength(other.minLength)) return false;
    if (this.rest === NO_REST && other.rest !== NO_REST) return false;
    // Past this length, only the two rest parts overlap further.
    const longest = other.minLength + (other.rest === NO_REST ? 0 : this.children.length);
    for (let length = other.minLength; length <= longest; length++) {
      for (let i = 0; i < length; i++) {
        if (!this.itemAt(i, length).covers(other.itemAt(i, length))) return false;
      }
    }
    return true;
  }
}

function testRest(
  node: PatternNode,
  items: unknown[],
  from: number,
  to: number,
  selected: Selected | undefined,
  descent: Descent | undefined,
): boolean {
  if (node.kind === "any") return true;
  const lists = SelectedLists.start(selected, node.selections);
  for (let index = from; index < to; index++) {
    if (!node.test(items[index], lists?.ofItem, descent)) return false;
    lists?.endItem();
  }
  return true;
}
