// The source of `Stream.iterate` and `Stream.generate`.
import { code } from "../codegen/code.ts";
import type { Callback } from "../support/checks.ts";
import type { Source, Walk } from "./source.ts";

interface Sequence {
  readonly first: Callback;
  readonly holds: Callback;
  readonly following: Callback;
}

const sequenceWalk: Walk<Sequence> = {
  push({ first, holds, following }, next) {
    for (let value = first(); holds(value) && next(value); value = following(value));
  },
  *iterate({ first, holds, following }) {
    for (let value = first(); holds(value); value = following(value)) yield value;
  },
  code: (body) =>
    code`const { first, holds, following } = data;
    source: for (let index = 0, value = first(); holds(value); value = following(value), index++) {
      ${body}
    }`,
};

export function sequenceSource(sequence: Sequence): Source {
  return {
    walk: sequenceWalk,
    callbacks: [sequence.first, sequence.holds, sequence.following],
    size: () => Infinity,
    open: () => sequence,
  };
}
