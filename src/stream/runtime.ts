// The helpers that the closure driver and generated loops share, also in workers.
import { portable } from "../codegen/portable.ts";
import { type Refusals, refusals } from "../codegen/refusals.ts";
import type { Emit } from "./stage.ts";

/** How a stream pushes its items into another pipeline. A symbol key would defeat tree-shaking. */
type Pushable = { "~size"?: number; "~pushInto"?(emit: Emit<unknown>): boolean } | null | undefined;

/** One call of a mapper that emits. Each gets its own, so that a kept `emit` is always caught. */
export interface Emission {
  /** Whether an emitted item is to be passed on. */
  isOpen: boolean;
  wantsMore: boolean;
  hasReturned: boolean;
  failure: { readonly error: unknown } | undefined;
}

export interface Runtime {
  readonly refuse: Refusals;
  /** Gives `answer` back, unless it is a promise. */
  verdict(answer: unknown, action: string): unknown;
  /** What a `flatMap` mapper returned, ready for `for…of`. */
  flattenable(items: unknown): Iterable<unknown>;
  /** Pushes what a `flatMap` mapper returned; false if `emit` has had enough. */
  pushAll(items: unknown, emit: Emit<unknown>): boolean;
  beginEmission(wantsMore: boolean): Emission;
  /** What `emit` does when the emission is not open. */
  declineEmit(emission: Emission): false;
  /** What `emit` does when the later stages have had enough. */
  stopEmission(emission: Emission): false;
  /** Keeps the first error, so that a mapper cannot swallow a later stage's. Gives `error` back. */
  failEmission(emission: Emission, error: unknown): unknown;
  /** Called when the mapper has returned `result`, or thrown. Throws the error that was kept. */
  endEmission(emission: Emission, result: unknown): void;
}

/** Self-contained, because workers receive it as source text. */
function createRuntime(refuse: Refusals): Runtime {
  function flattenable(items: unknown): Iterable<unknown> {
    if (typeof items === "object" && items !== null) {
      const { [Symbol.iterator]: iterate } = items as Partial<Iterable<unknown>>;
      if (typeof iterate === "function") return items as Iterable<unknown>;
      const isIterator = (iterate === undefined || iterate === null) &&
        typeof (items as Iterator<unknown>).next === "function";
      if (isIterator) return { [Symbol.iterator]: () => items as Iterator<unknown> };
    }
    return refuse.notIterable(items);
  }
  return {
    refuse,
    verdict(answer, action) {
      if (typeof answer === "object") refuse.promise(answer, action);
      return answer;
    },
    flattenable,
    pushAll(items, emit) {
      const size = (items as Pushable)?.["~size"];
      if (typeof size === "number") return size === 0 || emit((items as { value: unknown }).value);
      const pushItself = (items as Pushable)?.["~pushInto"];
      if (typeof pushItself === "function") return pushItself.call(items, emit);
      for (const item of flattenable(items)) if (!emit(item)) return false;
      return true;
    },
    beginEmission: (wantsMore) => ({
      isOpen: wantsMore,
      wantsMore,
      hasReturned: false,
      failure: undefined,
    }),
    declineEmit(emission) {
      if (!emission.hasReturned) return false;
      throw new TypeError("Cannot emit an item: the mapper that got this emit has returned");
    },
    stopEmission(emission) {
      emission.isOpen = false;
      emission.wantsMore = false;
      return false;
    },
    failEmission(emission, error) {
      emission.isOpen = false;
      emission.failure ??= { error };
      return error;
    },
    endEmission(emission, result) {
      emission.isOpen = false;
      emission.hasReturned = true;
      const pending = result as PromiseLike<unknown> | null;
      const isAsync = typeof pending === "object" && typeof pending?.then === "function";
      // Its late emits will throw, and the error below already says why.
      if (isAsync) pending.then(undefined, () => {});
      if (emission.failure !== undefined) throw emission.failure.error;
      if (isAsync) {
        throw new TypeError("Cannot expand items: the mapper is async: use AsyncStream's mapMulti");
      }
    },
  };
}

export const runtime: Runtime = /* @__PURE__ */ portable(createRuntime, refusals);
