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

  /** Makes a new pair by applying `mapper` to the first value and then to the second. */
  map<U>(mapper: (value: T) => U): Pair<U> {
    return new Pair(mapper(this.first), mapper(this.second));
  }

  /** Gives the first value and then the second, so that a pair can be destructured. */
  *[Symbol.iterator](): Iterator<T> {
    yield this.first;
    yield this.second;
  }
}
