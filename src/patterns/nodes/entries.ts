import { isBuiltIn } from "../../support/brands.ts";
import type { Descent } from "../descent.ts";
import { type Selected, SelectedLists } from "../selections.ts";
import type { PatternNode } from "./node.ts";
import { ParentNode } from "./parent.ts";

type Entry = readonly [key: unknown, value: unknown];

/** A kind of collection, as its entries. */
export interface Container {
  readonly name: "set" | "map" | "record";
  readonly wanted: string;
  is(value: unknown): boolean;
  entriesOf(value: never): Iterable<Entry>;
  make(entries: Entry[]): unknown;
}

export const SET: Container = {
  name: "set",
  wanted: "a Set",
  is: (value) => isBuiltIn(value, "Set"),
  entriesOf: (set: Set<unknown>) => set.entries(),
  make: (entries) => new Set(entries.map(([, item]) => item)),
};

export const MAP: Container = {
  name: "map",
  wanted: "a Map",
  is: (value) => isBuiltIn(value, "Map"),
  entriesOf: (map: Map<unknown, unknown>) => map,
  make: (entries) => new Map(entries),
};

export const RECORD: Container = {
  name: "record",
  wanted: "an ordinary object",
  // Arrays, maps, dates and the like are not records.
  is: (value) => Object.prototype.toString.call(value) === "[object Object]",
  *entriesOf(record: Record<string, unknown>) {
    for (const key of Object.keys(record)) yield [key, record[key]];
  },
  make: (entries) => Object.fromEntries(entries),
};

/** A collection whose keys all match the first child, and whose values the second. */
export class EntriesNode extends ParentNode {
  readonly container: Container;

  constructor(container: Container, key: PatternNode, value: PatternNode) {
    super([key, value]);
    this.container = container;
  }

  get kind(): "entries" {
    return "entries";
  }

  get #takesAnyEntry(): boolean {
    return this.children.every(({ kind }) => kind === "any");
  }

  test(value: unknown, selected?: Selected, descent?: Descent): boolean {
    if (!this.container.is(value)) return false;
    if (this.#takesAnyEntry) return true;
    const [keyNode, valueNode] = this.children;
    const lists = SelectedLists.start(selected, this.selections);
    for (const [key, item] of this.container.entriesOf(value as never)) {
      if (!keyNode!.test(key, lists?.ofItem, descent)) return false;
      if (!valueNode!.test(item, lists?.ofItem, descent)) return false;
      lists?.endItem();
    }
    return true;
  }

  override mayMatch(value: unknown): boolean {
    return this.container.is(value);
  }

  wanted(): string {
    return this.container.wanted;
  }

  describe(depth: number): string {
    if (this.container === SET) return `P.set(${this.children[1]!.describe(depth + 1)})`;
    return this.listed(depth, `P.${this.container.name}(`, ")");
  }

  override coversWhole(other: PatternNode): boolean {
    return other.kind === "entries" && other.container === this.container &&
      this.children.every((child, i) => child.covers(other.children[i]!));
  }
}
