// Looking for one sequence's items in another.
import { refusals } from "../codegen/refusals.ts";
import { keyRules } from "../collectors/keys.ts";
import { isBuiltIn } from "../support/brands.ts";
import { checkOptionalFunction } from "../support/checks.ts";
import { isIndexed } from "./sources/indexed.ts";

const ACTION = "look for items";

/**
 * One containsAll or containsAny. Either side may be endless, so wanted items of unknown number are
 * read in step with the stream, and what the stream gave is remembered only until they run out.
 */
export class Search {
  /** Whether there may be more wanted items. */
  isReading = true;
  readonly #needsAll: boolean;
  readonly #keyOf: ((item: unknown) => unknown) | undefined;
  readonly #isEager: boolean;
  readonly #missing = new Set<unknown>();
  readonly #seen = new Set<unknown>();
  #foundOne = false;
  #isDue = true;
  #streamEnded = false;

  constructor(needsAll: boolean, wanted: unknown, key: unknown) {
    this.#needsAll = needsAll;
    this.#keyOf = checkOptionalFunction(key, ACTION);
    this.#isEager = isIndexed(wanted) || isBuiltIn(wanted, "Set");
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
    const key = this.#key(value);
    if (this.#seen.has(key)) this.#foundOne = true;
    else if (!this.#streamEnded) refusals.addKey(this.#missing, key, ACTION);
  }

  /** Takes an item of the stream. */
  see(item: unknown): void {
    const key = this.#key(item);
    if (this.#missing.delete(key)) this.#foundOne = true;
    if (this.isReading) refusals.addKey(this.#seen, key, ACTION);
    this.#isDue = true;
  }

  endStream(): void {
    this.#streamEnded = true;
  }

  #key(item: unknown): unknown {
    const keyOf = this.#keyOf;
    if (keyOf === undefined) return item;
    const key = keyOf(item);
    refusals.promise(key, ACTION);
    return keyRules.comparable(key);
  }
}
