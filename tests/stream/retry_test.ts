// The retry and rate options of mapConcurrent.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { AsyncStream } from "../../mod.ts";
import { bad, SEED } from "../support/harness.ts";
import { inVirtualTime } from "./virtual_time.ts";

Deno.test("every attempt counts toward the rate, and none waits longer than it must", () => {
  const failures = fc.array(fc.nat(2), { minLength: 1, maxLength: 12 });
  const small = fc.integer({ min: 1, max: 4 });
  return fc.assert(
    fc.asyncProperty(
      failures,
      small,
      fc.boolean(),
      (failures, limit, ordered) =>
        inVirtualTime(async (time) => {
          const [starts, left] = [[] as number[], [...failures]];
          const results = await AsyncStream.from(failures.keys()).mapConcurrent(20, (id) => {
            starts.push(time.now());
            if (left[id]!-- > 0) throw new Error("busy");
            return id;
          }, { ordered, retry: { attempts: 3 }, rate: { limit, interval: 1000 } }).toArray();
          assertEquals(ordered ? results : results.sort((a, b) => a - b), [...failures.keys()]);
          assertEquals(starts.length, failures.reduce((sum, n) => sum + n + 1, 0));
          starts.slice(limit).forEach((start, i) => assert(start - starts[i]! >= 1000));
          assert(starts.at(-1)! < 1000 * Math.ceil(starts.length / limit) + 2000);
        }),
    ),
    { seed: SEED, numRuns: 150 },
  );
});

Deno.test("a retry waits for its delay, also after a timeout, and the last error is kept", () =>
  inVirtualTime(async (time) => {
    const calls: unknown[] = [];
    const signals: AbortSignal[] = [];
    const run = AsyncStream.of("a").mapConcurrent(1, async (_item, _index, signal) => {
      assert(signals.every(({ aborted }) => aborted));
      signals.push(signal);
      calls.push([time.now(), signal.aborted]);
      if (calls.length === 1) await time.wait(500);
      throw new Error(`failure ${calls.length}`);
    }, { timeout: 50, retry: { attempts: 3, delay: (attempt) => 100 * attempt } }).count();
    await assertRejects(() => run, Error, "failure 3");
    assertEquals(calls, [[0, false], [150, false], [350, false]]);
  }));

Deno.test("an error that `when` refuses is final, and later items are not tried again", () =>
  inVirtualTime(async (time) => {
    const calls: number[] = [];
    const run = AsyncStream.range(0, 3).mapConcurrent(3, async (n) => {
      calls.push(n);
      await time.wait([100, 1, 2][n]!);
      if (n > 0) throw new Error(n === 1 ? "gone" : "busy");
    }, { retry: { attempts: 5, when: (error) => (error as Error).message === "busy" } }).count();
    await assertRejects(() => run, Error, "gone");
    assertEquals(calls, [0, 1, 2]);
  }));

Deno.test("an abort ends the waits for a retry and for the rate", () =>
  inVirtualTime(async (time) => {
    const controller = new AbortController();
    time.wait(10)!.then(() => controller.abort(new Error("stop")));
    let calls = 0;
    const run = AsyncStream.range(0, 5).mapConcurrent(5, () => Promise.reject(calls++), {
      retry: { attempts: Infinity, delay: 1e6 },
      rate: { limit: 2, interval: 1e6 },
    }).withSignal(controller.signal).count();
    await assertRejects(() => run, Error, "stop");
    assertEquals([calls, time.now()], [2, 10]);
  }));

Deno.test("wrong retry and rate options are refused by name", async () => {
  for (
    const [options, name] of [
      [{ retry: 3 }, "{ attempts: 3 }"],
      [{ retry: { attempts: 0 } }, "retry.attempts"],
      [{ retry: { attempts: 2, delay: NaN } }, "retry.delay"],
      [{ retry: { attempts: 2, when: async () => await true } }, "retry.when"],
      [{ rate: { limit: 20 } }, "rate.interval"],
    ] as const
  ) assertThrows(() => AsyncStream.of(1).mapConcurrent(1, String, bad(options)), Error, name);
  const retry = { attempts: 2, delay: () => -1 };
  const run = AsyncStream.of(1).mapConcurrent(1, () => Promise.reject("first"), { retry }).count();
  assertEquals((await assertRejects(() => run, RangeError, "delay")).cause, "first");
});
