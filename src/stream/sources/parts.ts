// The source of `Stream.concat`.
import { type Abandonable, sourceOf } from "./iterable.ts";
import type { Source } from "./source.ts";

function abandonAll(parts: readonly Abandonable[]): void {
  for (const part of parts) part["~abandon"]();
}

/** Gives the parts themselves. A run that ends early abandons those that it has not reached. */
export function partsSource(parts: readonly Abandonable[]): Source {
  const items: Iterable<unknown> & Abandonable = {
    [Symbol.iterator]() {
      let reached = 0;
      return {
        next() {
          const value = parts[reached];
          reached++;
          return { done: value === undefined, value } as IteratorResult<unknown>;
        },
        return() {
          abandonAll(parts.slice(reached));
          return { done: true, value: undefined };
        },
      };
    },
    "~abandon": () => abandonAll(parts),
  };
  return sourceOf(items, "join streams");
}
