// Looking for one sequence's items in another.
import { checkOptionalFunction } from "../support/checks.ts";
import { isIndexed, sourceOf } from "./source.ts";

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
  /** Whether there may be more wanted items. */
  isReading = true;
  readonly #needsAll: boolean;
  readonly #keyOf: (item: unknown) => unknown;
  readonly #isEager: boolean;
  readonly #missing = new Set<unknown>();
  readonly #seen = new Set<unknown>();
  #foundOne = false;
  #isDue = true;
  #streamEnded = false;

  constructor(needsAll: boolean, wanted: unknown, key: unknown) {
    this.#needsAll = needsAll;
    this.#keyOf = checkOptionalFunction(key, "look for items") ?? ((item) => item);
    this.#isEager = isIndexed(wanted) || wanted instanceof Set;
  }

  get isTrue(): boolean {
    return this.#needsAll ? !this.isReading && this.#missing.size === 0 : this.#foundOne;
  }

  /** Whether the stream could still make the answer true. */
  get needsStream(): boolean {
    return !this.isTrue && this.#missing.size > 0;
  }

  /** Whether `want` should get the next wanted item before anything else happens. */
  get needsWanted(): boolean {
    if (!this.isReading || this.isTrue) return false;
    if (this.#streamEnded) return !this.#needsAll && this.#seen.size > 0;
    return this.#isEager || this.#isDue || this.#missing.size === 0;
  }

  want({ done, value }: IteratorResult<unknown>): void {
    this.#isDue = false;
    this.isReading = !done;
    if (done) return this.#seen.clear();
    const key = this.#keyOf(value);
    if (this.#seen.has(key)) this.#foundOne = true;
    else if (!this.#streamEnded) this.#missing.add(key);
  }

  /** Takes an item of the stream. */
  see(item: unknown): void {
    const key = this.#keyOf(item);
    if (this.#missing.delete(key)) this.#foundOne = true;
    if (this.isReading) this.#seen.add(key);
    this.#isDue = true;
  }

  endStream(): void {
    this.#streamEnded = true;
  }
}
