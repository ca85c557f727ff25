// Arrays and typed arrays.
import { code } from "../../codegen/code.ts";
import { isBuiltIn } from "../../support/brands.ts";
import { type Cursor, defineSource, END, type SourceDefinition } from "./source.ts";

export type Indexed = ArrayLike<unknown> & Iterable<unknown>;

/** Whether `items` is an array whose iterator gives just what reading it by index does. */
export function isPlainArray(items: unknown): items is unknown[] {
  return Array.isArray(items) && items[Symbol.iterator] === Array.prototype[Symbol.iterator];
}

/** Another realm's `Array.prototype` is an array itself, and its `values` is the usual iterator. */
function isForeignPlainArray(items: unknown[]): boolean {
  const prototype = Object.getPrototypeOf(items);
  return Array.isArray(prototype) && items[Symbol.iterator] === prototype.values;
}

export function isIndexed(items: unknown): items is Indexed {
  if (Array.isArray(items)) return isPlainArray(items) || isForeignPlainArray(items);
  return ArrayBuffer.isView(items) && !isBuiltIn(items, "DataView");
}

// Code that many call sites share reads with `at`. Brackets there would make V8 convert a user's
// array of numbers to a slower kind.
export class IndexedCursor implements Cursor {
  position = 0;
  readonly #items: readonly unknown[];

  constructor(items: Indexed) {
    this.#items = items as unknown[];
  }

  next(): unknown {
    const { position } = this;
    if (position >= this.#items.length) return END;
    this.position++;
    return this.#items.at(position);
  }

  close(): void {}
}

export const indexedSource: SourceDefinition<Indexed> = /* @__PURE__ */ defineSource<Indexed>({
  name: "indexed",
  size: (items) => items.length,
  open: (items) => new IndexedCursor(items),
  indexedCode(scope, argument, isShared) {
    const items = scope.constant(argument, "items");
    return {
      first: code`0`,
      end: code`${items}.length`,
      at: (index) => isShared ? code`${items}.at(${index})` : code`${items}[${index}]`,
    };
  },
});
