import { type Callback, isThenable } from "../../support/checks.ts";
import { runtime } from "../runtime.ts";
import { MAX_QUEUED, Outlet } from "./outlet.ts";
import type { Demand, Producer } from "./producer.ts";

/** Passes an item downstream. Await it, to wait for room and to learn whether more are wanted. */
export type AsyncEmit<T> = (item: T) => boolean | Promise<boolean>;

export function throughMapMulti(upstream: Producer, mapper: Callback): Producer {
  return async (push, cancellation) => {
    const outlet = new Outlet(push, cancellation, MAX_QUEUED);
    function expand(value: unknown): Demand {
      let active = true, result: unknown;
      try {
        result = mapper(value, (item: unknown) => active ? outlet.send(item) : runtime.lateEmit());
      } finally {
        active = isThenable(result);
      }
      if (!active) return outlet.demand;
      return Promise.resolve(cancellation.wait(result)).finally(() => active = false).then(() =>
        outlet.demand
      );
    }
    try {
      await upstream(expand, cancellation);
    } catch (error) {
      await outlet.failAfterQueue(error);
    }
  };
}
