import { show } from "../support/show.ts";
import type { Continuation, Push } from "./operation.ts";

/** How a stream pushes its items into another pipeline. A symbol key would defeat tree-shaking. */
type Pushable =
  | { "~pushInto"?(next: Push, continuation?: Continuation): boolean }
  | null
  | undefined;

/** The checks that closures and generated loops share. */
export interface Runtime {
  /** Pushes what a `flatMap` mapper returned; false if `next` has had enough. */
  pushAll(items: unknown, next: Push, continuation?: Continuation): boolean;
  /** What a `flatMap` mapper returned, ready for `for…of`. */
  flattenable(items: unknown): Iterable<unknown>;
  /** Looks at what a `mapMulti` mapper returned. */
  refusePromise(result: unknown): void;
  lateEmit(): never;
  notNumber(value: unknown): never;
}

/** Self-contained, because workers receive it as source text. */
export function createRuntime(describe: typeof show): Runtime {
  const runtime: Runtime = {
    pushAll(items, next, continuation) {
      const pushItself = (items as Pushable)?.["~pushInto"];
      if (typeof pushItself === "function") return pushItself.call(items, next, continuation);
      for (const item of runtime.flattenable(items)) if (!next(item)) return false;
      return true;
    },
    flattenable(items) {
      if (typeof items === "object" && items !== null) {
        if (Symbol.iterator in items) return items as Iterable<unknown>;
        if ("next" in items) return { [Symbol.iterator]: () => items as Iterator<unknown> };
      }
      throw new TypeError(
        `Cannot flatten items: mapper must return an iterable object: received ${describe(items)}`,
      );
    },
    refusePromise(result) {
      if (typeof (result as PromiseLike<unknown> | null)?.then !== "function") return;
      // Its late emits will throw, and this error already says why.
      (result as PromiseLike<unknown>).then(undefined, () => {});
      throw new TypeError("Cannot expand items: the mapper is async: use AsyncStream's mapMulti");
    },
    lateEmit() {
      throw new TypeError("Cannot emit an item: its mapper has returned");
    },
    notNumber(value) {
      throw new TypeError(`Cannot add items: each must be a number: received ${describe(value)}`);
    },
  };
  return runtime;
}

export const runtime: Runtime = /* @__PURE__ */ createRuntime(show);
