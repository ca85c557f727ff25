// Times contenders against each other, in turns, after checking that they agree.
import { isDeepStrictEqual } from "node:util";

/** One line of a results table. */
export interface Row {
  table: string;
  name: string;
  /** Milliseconds, or the `unit`, for each contender; the first is the baseline. */
  values: Record<string, number>;
  /** Milliseconds for contenders that share one cell, in a table whose peers differ by row. */
  peers?: Record<string, number>;
  /** Present where the values are shown as they are, not as ratios of times. */
  unit?: string;
}

type Work = () => unknown;

const ROUNDS = 5;
const FIRST_WARM_UP_MS = 200, WARM_UP_MS = 60;
const SAMPLES = 3;
const SAMPLE_MS = 8;
/** Work that allocates meets a collection only every few calls, so a sample has many if it can. */
const SAMPLE_CALLS = 24, LONGEST_SAMPLE_MS = 100;
/** Work this slow warms itself up, and is timed once in each round. */
const SLOW_MS = 250;
/** Work this slow is timed once only. */
const VERY_SLOW_MS = 2000;

/** Keeps results observable, so that no work can be optimized away. */
export let lastResult: unknown;

async function timePerCall(work: Work, calls: number, isAsync: boolean): Promise<number> {
  const start = performance.now();
  if (isAsync) { for (let i = 0; i < calls; i++) lastResult = await work(); }
  else for (let i = 0; i < calls; i++) lastResult = work();
  return (performance.now() - start) / calls;
}

export function median(values: number[]): number | undefined {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Prints a row for the process that collects them. */
export function report(row: Row): void {
  console.log(JSON.stringify(row));
}

/** Reports the median time of each contender. Throws if any disagrees with the first. */
export async function compare(
  table: string,
  name: string,
  contenders: Record<string, Work>,
  agree: (actual: never, expected: never, contender: string) => boolean = (a, b) =>
    isDeepStrictEqual(a, b),
): Promise<void> {
  const filter = Deno.args[0];
  if (filter && !`${table} ${name}`.includes(filter)) return;
  const entries = [];
  let expected: unknown;
  for (const [contender, work] of Object.entries(contenders)) {
    const start = performance.now();
    const first = work();
    const answer = await first;
    const firstTime = performance.now() - start;
    if (entries.length === 0) expected = answer;
    if (!agree(answer as never, expected as never, contender)) {
      throw new Error(`${contender} gives another answer for ${name}`);
    }
    entries.push({
      contender,
      work,
      isAsync: first instanceof Promise,
      firstTime,
      times: [] as number[],
    });
  }
  expected = undefined;
  for (let round = 0; round < ROUNDS; round++) {
    for (const { work, isAsync, firstTime, times } of entries) {
      if (firstTime > VERY_SLOW_MS) continue;
      const isSlow = firstTime > SLOW_MS;
      // Nobody pays for another's garbage. Collecting it drops optimized code, hence the warm-up.
      collectGarbage();
      let time = Infinity;
      const warmUntil = performance.now() +
        (isSlow ? 0 : round === 0 ? FIRST_WARM_UP_MS : WARM_UP_MS);
      for (
        let calls = 1;
        performance.now() < warmUntil;
        calls = Math.min(2 * calls, Math.ceil(5 / time))
      ) {
        time = await timePerCall(work, calls, isAsync);
      }
      const sampleMs = Math.min(Math.max(SAMPLE_MS, SAMPLE_CALLS * time), LONGEST_SAMPLE_MS);
      for (let sample = 0; sample < (isSlow ? 1 : SAMPLES); sample++) {
        times.push(await timePerCall(work, Math.ceil(sampleMs / time) || 1, isAsync));
      }
    }
  }
  const values = Object.fromEntries(
    entries.map((e) => [e.contender, median(e.times) ?? e.firstTime]),
  );
  report({ table, name, values });
}

function collectGarbage(): void {
  lastResult = undefined;
  (globalThis as unknown as { gc(): void }).gc();
}

/** The megabytes in use once garbage is collected. */
export function liveMegabytes(): number {
  // Dead array buffers are only subtracted by the collection after the one that found them.
  collectGarbage();
  collectGarbage();
  const { heapUsed, external } = Deno.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

/** Repeatable numbers from 0 up to `bound`. */
export function seededIntegers(seed: number): (bound: number) => number {
  return (bound) => ((seed = Math.imul(seed, 1664525) + 1013904223 | 0) >>> 8) % bound;
}

let copies = 0;

/** Evaluates a function with type feedback of its own, as it would have in a user's program. */
export function ownCopy<F>(scope: Record<string, unknown>, source: string): F {
  return new Function(...Object.keys(scope), `return ${source} // ${copies++}`)(
    ...Object.values(scope),
  );
}
