/**
 * Two values of one type. It has no `flatMap`, since two pairs do not flatten into one without loss.
 *
 * @example
 * ```ts
 * import { Pair } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const [low, high] = new Pair("1", "9").map(Number);
 * assertEquals(high! - low!, 8);
 * ```
 */
export class Pair<out T> {
  /** The first value. */
  readonly first: T;
  /** The second value. */
  readonly second: T;

  /** Makes a pair. */
  constructor(first: T, second: T) {
    this.first = first;
    this.second = second;
  }

  /** Applies `mapper` to both values. */
  map<U>(mapper: (value: T) => U): Pair<U> {
    return new Pair(mapper(this.first), mapper(this.second));
  }

  /** The two values. */
  *[Symbol.iterator](): Iterator<T> {
    yield this.first;
    yield this.second;
  }
}
