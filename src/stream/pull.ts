// Starts a run for `for…of`, on whichever driver suits it.
import { type Definition, nextDefinitionId } from "../codegen/definition.ts";
import { settings } from "../codegen/settings.ts";
import { pullOnClosures } from "./closures/pull.ts";
import { generateIterator } from "./generate/iterator.ts";
import { isFlat } from "./generate/plan_shape.ts";
import { CursorIterator, type StreamIterator } from "./iterator.ts";
import { abandon, type Plan, startOf, stepsOf } from "./plan.ts";
import { isShort, loopRuntime, mayGenerate, sharedCode, siteCode, siteOf } from "./sites.ts";
import { openForLoop } from "./sources/iterable.ts";
import { closeQuietly, type Cursor } from "./sources/source.ts";

export type StartIterator = (
  plan: Plan,
  cursor: Cursor | undefined,
  runtime: object,
) => StreamIterator;

/** Ends the shape of a plan that is pulled, as a collector ends that of one that is pushed. */
const PULLING: Definition = { id: /* @__PURE__ */ nextDefinitionId("pulling"), name: "pulling" };

export function pull(plan: Plan): StreamIterator {
  try {
    return chooseDriver(plan);
  } catch (error) {
    abandon(plan);
    throw error;
  }
}

function chooseDriver(plan: Plan): StreamIterator {
  const shape = plan.shape.with(PULLING);
  const { definition, argument } = startOf(plan);
  const size = definition.size(argument);
  if (shape.sharedLoop !== undefined && isShort(plan)) {
    return startGenerated(shape.sharedLoop as StartIterator, plan);
  }
  if (!mayGenerate(plan) || !isFlat(stepsOf(plan))) return new CursorIterator(pullOnClosures(plan));
  if (isShort(plan)) {
    const start = sharedCode<StartIterator>(plan, shape, size, generateIterator);
    return start ? startGenerated(start, plan) : new CursorIterator(pullOnClosures(plan));
  }
  const site = siteOf(plan, shape);
  const record = (work: number) =>
    siteCode<StartIterator>(site, plan, shape, work, generateIterator);
  // A loop may break at once, so the size is only a guess, which must not use up the budget.
  const mayGuess = settings.generated < settings.limit / 4;
  const isWorkKnown = mayGuess && size < Infinity && !shape.mayStop;
  const start = record(isWorkKnown ? size : 0);
  if (start) return startGenerated(start, plan);
  return new CursorIterator(pullOnClosures(plan, isWorkKnown ? undefined : counting(record)));
}

export function startGenerated(start: StartIterator, plan: Plan): StreamIterator {
  const source = startOf(plan);
  if (source.definition.indexedCode) return start(plan, undefined, loopRuntime);
  const cursor = openForLoop(source);
  try {
    return start(plan, cursor, loopRuntime);
  } catch (error) {
    closeQuietly(cursor);
    throw error;
  }
}

/** Counts what a run reads from its source, for the sake of later runs. */
function counting(record: (work: number) => void): (source: Cursor) => Cursor {
  return (source) => {
    let work = 0;
    return {
      next() {
        work++;
        return source.next();
      },
      close() {
        source.close();
        record(work);
        work = 0;
      },
    };
  };
}
