// Runs the stages and terminals of Stream, unchanged, between async neighbours.
import { isThenable } from "../../support/checks.ts";
import type { Push, Step } from "../operation.ts";
import { Run } from "../run.ts";
import type { Cancellation } from "./cancellation.ts";
import { MAX_QUEUED, Outlet } from "./outlet.ts";
import type { AsyncPush, Producer } from "./producer.ts";

/**
 * Opens a step whose callback may be async. The callback is called here, and awaited if need be;
 * the operation gets one that only hands over the settled result.
 */
function awaitingCallback(
  step: Step,
  open: (step: Step) => AsyncPush,
  cancellation: Cancellation,
): AsyncPush {
  const { callback, operation } = step;
  let result: unknown = true, index = 0;
  const push = open({ ...step, callback: () => result });
  const { callsUntilFalse } = operation;
  async function resume(value: unknown, pending: PromiseLike<unknown>): Promise<boolean> {
    result = await cancellation.wait(pending);
    cancellation.check();
    return push(value);
  }
  return (value) => {
    if (callsUntilFalse && !result) return push(value);
    result = callback!(value, index++);
    return isThenable(result) ? resume(value, result) : push(value);
  };
}

/**
 * Adds a stage whose callback takes `(value, index)` and may be async. Such a stage pushes at most
 * once and returns the answer as it is, so a promise passes through it.
 */
export function throughAwaiting(upstream: Producer, step: Step): Producer {
  return (push, cancellation) => {
    const open = (step: Step): AsyncPush => step.operation.open(step, push as Push, new Run());
    return upstream(awaitingCallback(step, open, cancellation), cancellation);
  };
}

/** Adds any synchronous stage. What it pushes while downstream is busy is queued. */
export function throughStage(upstream: Producer, step: Step): Producer {
  return async (push, cancellation) => {
    const run = new Run();
    const outlet = new Outlet(push, cancellation, step.operation.expands ? MAX_QUEUED : Infinity);
    try {
      const stage = step.operation.open(step, (value) => outlet.send(value) !== false, run);
      await upstream((value) => {
        const more = stage(value), { demand } = outlet;
        return more ? demand : typeof demand !== "boolean" && demand.then(() => false);
      }, cancellation);
      run.end();
      await outlet.demand;
    } catch (error) {
      await outlet.failAfterQueue(error);
    } finally {
      run.close(true);
    }
  };
}

/** Runs a terminal, whose callback, if any, takes `(value, index)` and may be async. */
export async function intoTerminal(
  upstream: Producer,
  step: Step,
  cancellation: Cancellation,
): Promise<unknown> {
  const run = new Run();
  const open = (step: Step): Push => step.operation.open(step, undefined as unknown as Push, run);
  await upstream(
    step.callback ? awaitingCallback(step, open, cancellation) : open(step),
    cancellation,
  );
  return run.result;
}
