import { type Code, code } from "../codegen/code.ts";
import { type Callback, complaint } from "../support/checks.ts";
import type { Push } from "./operation.ts";

/** One way to walk over items, in each engine's form. `D` is the data walked over. */
export interface Walk<D = unknown> {
  push(data: D, next: Push): void;
  iterate(data: D): Iterable<unknown>;
  /** A loop labelled `source` over `data`, which puts each item in `value` and counts in `index`. */
  code(body: Code): Code;
}

/** Where a stream's items come from. */
export interface Source {
  readonly walk: Walk;
  /** How many items there are, or Infinity if that is not known. */
  size(): number;
  /** The user's functions that make the items, which tell call sites apart. */
  readonly callbacks?: readonly Callback[];
  /** Starts a run, and gives the data to walk over. */
  open(): unknown;
}

export const indexedWalk: Walk<ArrayLike<unknown> & Iterable<unknown>> = {
  push(items, next) {
    // Brackets in this shared loop would make V8 convert a user's array of numbers to a slower kind.
    for (let index = 0; index < items.length && next((items as unknown[]).at(index)); index++);
  },
  iterate: (items) => items,
  code: (body) =>
    code`source: for (let index = 0; index < data.length; index++) {
      const value = data[index]; ${body}
    }`,
};

/** The items `start + index * step`, for `index` from `first` up to `end`. */
export interface Range {
  readonly start: number;
  readonly step: number;
  readonly first: number;
  readonly end: number;
}

export const rangeWalk: Walk<Range> = {
  push({ start, step, first, end }, next) {
    for (let index = first; index < end && next(start + index * step); index++);
  },
  *iterate({ start, step, first, end }) {
    for (let index = first; index < end; index++) yield start + index * step;
  },
  code: (body) =>
    code`const { start, step, first, end } = data;
    source: for (let index = first; index < end; index++) {
      const value = start + index * step; ${body}
    }`,
};

const iterableWalk: Walk<Iterable<unknown>> = {
  push(items, next) {
    for (const item of items) if (!next(item)) break;
  },
  iterate: (items) => items,
  code: (body) => code`let index = -1; source: for (const value of data) { index++; ${body} }`,
};

class IndexedSource implements Source {
  readonly walk = indexedWalk;
  readonly #items: ArrayLike<unknown>;

  constructor(items: ArrayLike<unknown>) {
    this.#items = items;
  }
  size(): number {
    return this.#items.length;
  }
  open(): unknown {
    return this.#items;
  }
}

/** Whether reading `items` by index gives just what its iterator would. */
export function isIndexed(items: unknown): items is ArrayLike<unknown> & Iterable<unknown> {
  return Array.isArray(items)
    ? items[Symbol.iterator] === Array.prototype[Symbol.iterator]
    : ArrayBuffer.isView(items) && !(items instanceof DataView);
}

export function sourceOf(items: unknown, action: string): Source {
  if (isIndexed(items)) return new IndexedSource(items);
  const like = items as Partial<Iterable<unknown> & Iterator<unknown> & AsyncIterable<unknown>>;
  if (typeof like?.[Symbol.iterator] !== "function") {
    const isAsync = like?.[Symbol.asyncIterator] !== undefined;
    if (isAsync || typeof like?.next !== "function") {
      const wanted = `expected an iterable or iterator${isAsync ? " (use AsyncStream here)" : ""}`;
      throw new TypeError(complaint(action, wanted, items));
    }
  }
  let previous: unknown;
  return {
    walk: iterableWalk,
    size: () =>
      items instanceof Set || items instanceof Map
        ? items.size
        : typeof items === "string"
        ? items.length
        : Infinity,
    open() {
      const iterator = like[Symbol.iterator]?.() ?? like;
      if (iterator === previous) throw usedUp();
      previous = iterator;
      return { [Symbol.iterator]: () => iterator };
    },
  };
}

/** The error for a second run over a one-shot source. */
export function usedUp(): TypeError {
  return new TypeError(
    "Cannot run the stream again: its source can be read only once: use an array",
  );
}

export function rangeOf(start: number, end: number, step: number): Range {
  const action = "make a range";
  if (!Number.isFinite(start)) {
    throw new RangeError(complaint(action, "start must be a finite number", start));
  }
  if (typeof end !== "number" || Number.isNaN(end)) {
    throw new RangeError(complaint(action, "end must be a number", end));
  }
  if (!Number.isFinite(step) || step === 0) {
    throw new RangeError(complaint(action, "step must be a finite number other than 0", step));
  }
  let count = Math.max(0, Math.ceil((end - start) / step));
  // The division can round up, which would let the last item reach `end`.
  if (count > 0 && (start + (count - 1) * step - end) * Math.sign(step) >= 0) count--;
  return { start, step, first: 0, end: count };
}

export function rangeSource(range: Range): Source {
  return { walk: rangeWalk, size: () => range.end, open: () => range };
}

/** No items. Like the iterator helpers' `take(0)`, it still closes the source, unread. */
export function closedSource(source: Source): Source {
  return {
    walk: indexedWalk,
    size: () => 0,
    open() {
      iteratorOf(source).return?.();
      return [];
    },
  };
}

/** Starts a run that reads the items one at a time. */
export function iteratorOf(source: Source): Iterator<unknown> {
  return source.walk.iterate(source.open())[Symbol.iterator]();
}
