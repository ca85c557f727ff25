// The source of `Stream.iterate` and `Stream.generate`.
import { code } from "../../codegen/code.ts";
import { refusals } from "../../codegen/refusals.ts";
import type { Callback } from "../../support/checks.ts";
import { type Cursor, defineSource, END, type SourceDefinition } from "./source.ts";

interface Sequence {
  readonly first: Callback;
  readonly holds: Callback;
  readonly following: Callback;
}

class SequenceCursor implements Cursor {
  /** The item that it gave last. */
  item: unknown;
  readonly #sequence: Sequence;
  #isStarted = false;

  constructor(sequence: Sequence) {
    this.#sequence = sequence;
  }

  next(): unknown {
    const { first, holds, following } = this.#sequence;
    this.item = this.#isStarted ? following(this.item) : first();
    this.#isStarted = true;
    const goesOn = holds(this.item);
    refusals.promise(goesOn, "iterate");
    return goesOn ? this.item : END;
  }

  close(): void {}
}

export const sequenceSource: SourceDefinition<Sequence> = /* @__PURE__ */ defineSource<Sequence>({
  name: "sequence",
  size: () => Infinity,
  open: (sequence) => new SequenceCursor(sequence),
  callbacks: ({ first, holds, following }) => [first, holds, following],
  loopCode({ scope, argument, item, start }) {
    const first = scope.constant(code`${argument}.first`, "first");
    const holds = scope.constant(code`${argument}.holds`, "holds");
    const following = scope.constant(code`${argument}.following`, "following");
    const initial = start(code`${first}()`, (cursor) => code`${following}(${cursor}.item)`);
    const goesOn = code`runtime.verdict(${holds}(${item}), "iterate")`;
    return code`for (let ${item} = ${initial}; ${goesOn}; ${item} = ${following}(${item}))`;
  },
});
