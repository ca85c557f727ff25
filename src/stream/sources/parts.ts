// The source of `Stream.concat`.
import { type Abandonable, sourceOf } from "./iterable.ts";
import type { Source } from "./source.ts";

function abandonAll(parts: readonly Abandonable[]): void {
  for (const part of parts) part["~abandon"]();
}

// A class, since webpack 5.114's minifier confuses a closure's variables with `parts`.
class PartsIterator implements Iterator<unknown> {
  readonly #parts: readonly Abandonable[];
  #reached = 0;

  constructor(parts: readonly Abandonable[]) {
    this.#parts = parts;
  }

  next(): IteratorResult<unknown> {
    const value = this.#parts[this.#reached];
    this.#reached++;
    return { done: value === undefined, value } as IteratorResult<unknown>;
  }

  return(): IteratorResult<unknown> {
    abandonAll(this.#parts.slice(this.#reached));
    return { done: true, value: undefined };
  }
}

/** Gives the parts themselves. A run that ends early abandons those that it has not reached. */
export function partsSource(parts: readonly Abandonable[]): Source {
  const items: Iterable<unknown> & Abandonable = {
    [Symbol.iterator]: () => new PartsIterator(parts),
    "~abandon": () => abandonAll(parts),
  };
  return sourceOf(items, "join streams");
}
