// Any iterable or iterator.
import { code } from "../../codegen/code.ts";
import { isBuiltIn } from "../../support/brands.ts";
import { complaint, isObject } from "../../support/checks.ts";
import { indexedSource, isIndexed } from "./indexed.ts";
import { type Cursor, defineSource, END, type Source, source } from "./source.ts";

/** A stream, from any copy of the library, can close the one-shot sources that it was given. */
export interface Abandonable {
  "~abandon"(): void;
}

type Items = Partial<Iterable<unknown> & Iterator<unknown> & AsyncIterable<unknown> & Abandonable>;

/** The error for a second run over a one-shot source. */
export function usedUp(): TypeError {
  return new TypeError(
    "Cannot run the stream again: its source can be read only once: collect it into an array first",
  );
}

/** Worded as V8 words it for the `for…of` in a generated loop. */
function notAResult(result: unknown): TypeError {
  return new TypeError(`Iterator result ${String(result)} is not an object`);
}

/** Reads an iterator as `for…of` does. A generated loop can also go on with it by `for…of`. */
export class IteratorCursor implements Cursor, Iterable<unknown> {
  /** Whether `return` must give an object, as it must for `for…of`. */
  checksReturn = false;
  readonly #iterator: Iterator<unknown>;
  #isOpen = true;

  constructor(iterator: Iterator<unknown>) {
    this.#iterator = iterator;
  }

  next(): unknown {
    // An iterator that has ended or thrown is not closed.
    this.#isOpen = false;
    const result = this.#iterator.next();
    if (!isObject(result)) throw notAResult(result);
    if (result.done) return END;
    const item = result.value;
    this.#isOpen = true;
    return item;
  }

  close(): void {
    const iterator = this.#iterator;
    if (!this.#isOpen || iterator.return === undefined || iterator.return === null) return;
    this.#isOpen = false;
    const result = iterator.return();
    if (this.checksReturn && !isObject(result)) throw notAResult(result);
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.#iterator;
  }
}

/** Remembers the last iterator that it gave out, to tell when the items can be read only once. */
class Opener {
  readonly items: Items;
  #previous: unknown;

  constructor(items: Items) {
    this.items = items;
  }

  open(): IteratorCursor {
    const iterator = this.#iterator();
    if (iterator === this.#previous) throw usedUp();
    this.#previous = iterator;
    return new IteratorCursor(iterator);
  }

  abandon(): void {
    const { items } = this;
    if (typeof items["~abandon"] === "function") return items["~abandon"]();
    // What is no iterator itself holds nothing open before it is read.
    const isClosable = typeof items.next === "function" && typeof items.return === "function";
    if (isClosable && this.#previous === undefined) this.open().close();
  }

  #iterator(): Iterator<unknown> {
    return this.items[Symbol.iterator]?.() ?? this.items as Iterator<unknown>;
  }
}

const iterableSource = /* @__PURE__ */ defineSource<Opener>({
  name: "iterable",
  size({ items }) {
    if (isBuiltIn(items, "Set") || isBuiltIn(items, "Map")) return items.size;
    return typeof items === "string" ? (items as string).length : Infinity;
  },
  open: (opener) => opener.open(),
  abandon: (opener) => opener.abandon(),
  loopCode: ({ argument, item, start }) =>
    code`for (const ${item} of ${start(code`${argument}.open()`, (cursor) => cursor)})`,
});

/** Checks that `items` is an iterable or an iterator. */
export function sourceOf(items: unknown, action: string): Source {
  return isIndexed(items) ? source(indexedSource, items) : iterableOf(items as Items, action);
}

function iterableOf(items: Items, action: string): Source {
  if (typeof items?.[Symbol.iterator] !== "function") {
    const isAsync = items?.[Symbol.asyncIterator] !== undefined;
    if (isAsync || typeof items?.next !== "function") {
      const wanted = `expected an iterable or iterator${isAsync ? " (use AsyncStream here)" : ""}`;
      throw new TypeError(complaint(action, wanted, items));
    }
  }
  return source(iterableSource, new Opener(items));
}

/** What a source was made from, if that is an array or any other iterable. */
export function itemsOf({ definition, argument }: Source): unknown {
  if (definition === indexedSource) return argument;
  return definition === iterableSource ? (argument as Opener).items : undefined;
}

/** Opens the source of a run, which must close as strictly as a generated loop closes it. */
export function openForLoop({ definition, argument }: Source): Cursor {
  const cursor = definition.open(argument);
  if (cursor instanceof IteratorCursor) cursor.checksReturn = true;
  return cursor;
}
