// Looking for one sequence's items in another.
import { checkOptionalFunction } from "../support/checks.ts";
import { iteratorOf, sourceOf } from "./source.ts";

/** Reads the keys of `items` anew for each run, as `removeAll` and `retainAll` need. */
export function keysOf<T>(items: Iterable<T>, key?: (item: T) => unknown): () => Set<unknown> {
  const source = sourceOf(items, "look for items");
  return () => {
    const keys = new Set();
    source.walk.push(source.open(), (item) => (keys.add(key ? key(item as T) : item), true));
    return keys;
  };
}

/**
 * One containsAll or containsAny. Either side may be endless, so wanted items of unknown number are
 * read in step with the stream, and what the stream gave is remembered only until they run out.
 */
export class Search {
  readonly #needsAll: boolean;
  readonly #keyOf: (item: unknown) => unknown;
  readonly #missing = new Set<unknown>();
  readonly #seen = new Set<unknown>();
  readonly #isEager: boolean;
  #wanted: Iterator<unknown> | undefined;
  #foundOne = false;

  constructor(needsAll: boolean, items: unknown, key: unknown) {
    const wanted = sourceOf(items, "look for items");
    this.#needsAll = needsAll;
    this.#keyOf = checkOptionalFunction(key, "look for items") ?? ((item) => item);
    this.#isEager = wanted.size() < Infinity;
    this.#wanted = iteratorOf(wanted);
  }

  /** Whether there is anything to look for. */
  start(): boolean {
    do this.#readWanted(); while (this.#isEager && this.#wanted);
    return this.#missing.size > 0;
  }

  /** Takes an item of the stream, and tells whether the answer is now known to be true. */
  see(item: unknown): boolean {
    const key = this.#keyOf(item);
    if (this.#missing.delete(key)) this.#foundOne = true;
    if (this.#wanted && !this.#isTrue()) {
      this.#seen.add(key);
      do this.#readWanted(); while (this.#needsAll && this.#wanted && this.#missing.size === 0);
    }
    return this.#isTrue();
  }

  /** The answer, once the stream has ended or had no need to run. */
  finish(): boolean {
    while (!this.#needsAll && !this.#foundOne && this.#wanted && this.#seen.size > 0) {
      this.#missing.clear();
      this.#readWanted();
    }
    return this.#isTrue();
  }

  close(): void {
    this.#wanted?.return?.();
  }

  #isTrue(): boolean {
    return this.#needsAll ? !this.#wanted && this.#missing.size === 0 : this.#foundOne;
  }

  #readWanted(): void {
    const wanted = this.#wanted!;
    // An iterator that has ended or thrown is not closed.
    this.#wanted = undefined;
    const { done, value } = wanted.next();
    if (done) return this.#seen.clear();
    this.#wanted = wanted;
    const key = this.#keyOf(value);
    if (this.#seen.has(key)) this.#foundOne = true;
    else this.#missing.add(key);
  }
}
