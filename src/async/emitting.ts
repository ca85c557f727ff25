// The async driver of emitting stages.
import { isThenable } from "../support/checks.ts";
import { runtime } from "../stream/runtime.ts";
import type { Emitter, EmittingStage, Step } from "../stream/stage.ts";
import type { Cancellation } from "./cancellation.ts";
import { Outlet } from "./outlet.ts";
import { type Demand, ignore, type Producer } from "./producer.ts";
import { noMoreAfter } from "./running_stages.ts";

/** Passes an item downstream. Await it, to wait for room and to learn whether more are wanted. */
export type AsyncEmit<T> = (item: T) => boolean | Promise<boolean>;

type Mapper = (item: unknown, emit: AsyncEmit<unknown>) => unknown;

/** Calls a mapper, which may be async, with an emit that works until it has finished. */
function callMapper(
  mapper: Mapper,
  item: unknown,
  outlet: Outlet,
  cancellation: Cancellation,
): Demand {
  const emission = runtime.beginEmission(true);
  const end = (): void => runtime.endEmission(emission, undefined);
  function emit(emitted: unknown): Demand {
    if (!emission.isOpen) return runtime.declineEmit(emission);
    const demand = outlet.send(emitted);
    const pause = demand !== false && cancellation.watch?.pacer?.pause();
    if (!pause) return demand;
    const paused = pause.then(() => !cancellation.isCancelled && demand);
    // The mapper need not await it; the stage learns of a failure from the outlet.
    paused.catch(ignore);
    return paused;
  }
  let result: unknown;
  try {
    result = mapper(item, emit);
  } finally {
    if (!isThenable(result)) end();
  }
  if (!isThenable(result)) return outlet.settled();
  return Promise.resolve(cancellation.wait(result)).finally(end).then(() => outlet.settled());
}

function callEmitter(
  emitter: Emitter,
  item: unknown,
  outlet: Outlet,
  cancellation: Cancellation,
): Demand {
  let goesOn = true;
  const expand: Mapper = (item, emit) => {
    goesOn = emitter.expand(item, (emitted) => emit(emitted) !== false);
  };
  const demand = callMapper(expand, item, outlet, cancellation);
  return goesOn ? demand : noMoreAfter(demand);
}

export function throughEmitting(upstream: Producer, step: Step<EmittingStage>): Producer {
  return async (push, cancellation) => {
    const outlet = new Outlet(push, cancellation);
    const emitter = step.definition.start?.(step.argument);
    try {
      await upstream(
        (item) =>
          emitter
            ? callEmitter(emitter, item, outlet, cancellation)
            : callMapper(step.callback!, item, outlet, cancellation),
        cancellation,
      );
      if (emitter) {
        const flush: Mapper = (_item, emit) => emitter.flush((emitted) => emit(emitted) !== false);
        await callMapper(flush, undefined, outlet, cancellation);
      }
    } catch (error) {
      // The items that came before the error are delivered first, and one of them may fail sooner.
      await outlet.settled();
      throw error;
    }
  };
}
