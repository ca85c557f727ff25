// A model of how async runs end: an inner signal acts as one on the whole run, a close at any moment
// is quiet, and a source's failure waits for its turn.
import { assert, assertEquals, assertRejects } from "@std/assert";
import * as fc from "fast-check";
import { getEventListeners } from "node:events";
import { createReadStream } from "node:fs";
import { Readable } from "node:stream";
import { AsyncStream, Mutex, Optional, Result, Stream } from "../../mod.ts";
import { assertGenerates, ENGINES, ROOT, SEED, sleep, withEngine } from "../support/harness.ts";
import { inVirtualTime, type Time } from "./virtual_time.ts";

type Numbers = AsyncStream<number>;
const RUNS = { seed: SEED, numRuns: 300 };

/** An endless web stream that notes how it is cancelled. */
function source(cancels: unknown[], wait: () => unknown = () => {}): Numbers {
  let next = 0;
  return AsyncStream.from(
    new ReadableStream<number>({
      async pull(controller) {
        await wait();
        try {
          controller.enqueue(next++);
        } catch {
          // It has been cancelled meanwhile.
        }
      },
      cancel: (reason) => void cancels.push(reason),
    }, { highWaterMark: 0 }),
  );
}

const NESTINGS: Record<string, (part: Numbers, other: () => Numbers) => Numbers> = {
  concat: (part, other) => AsyncStream.concat(part, other()),
  flatMap: (part, other) => other().flatMap(() => part),
  merge: (part, other) => AsyncStream.merge(other(), part),
  zip: (part, other) => other().zip(part, (n) => n),
};
const nestings = fc.array(fc.constantFrom(...Object.keys(NESTINGS)), {
  minLength: 1,
  maxLength: 2,
});

const STAGES: Record<
  string,
  (items: Numbers, slow: (n: number) => unknown) => AsyncStream<unknown>
> = {
  map: (items, slow) => items.map(slow),
  mapConcurrent: (items, slow) => items.mapConcurrent(2, slow),
  flatMap: (items, slow) => items.flatMap(async (n) => [await slow(n), n]),
  mapMulti: (items, slow) => items.mapMulti(async (n, emit) => await emit(await slow(n))),
};
const stages = fc.constantFrom(...Object.keys(STAGES));

Deno.test("a signal on a part ends the run just as one on the whole does", () =>
  fc.assert(
    fc.asyncProperty(
      nestings,
      stages,
      fc.integer({ min: 5, max: 40 }),
      fc.boolean(),
      async (names, stage, at, isPulled) => {
        const observe = (isOnPart: boolean) =>
          inVirtualTime(async (time: Time) => {
            const [controller, cancels, log] = [
              new AbortController(),
              [] as unknown[],
              [] as unknown[],
            ];
            let sources = 0;
            const other = () => (sources++, source(cancels, () => time.wait(2)));
            const watch = <T>(items: AsyncStream<T>, isHere: boolean) =>
              isHere ? items.withSignal(controller.signal) : items;
            const nested = names.reduce(
              (part, name) => NESTINGS[name]!(part, other),
              watch(other(), isOnPart),
            );
            const all = watch(STAGES[stage]!(nested, () => time.wait(14)), !isOnPart)
              .peek(() => log.push(time.now()));
            time.wait(2 * at + 1)!.then(() => controller.abort("stop"));
            try {
              if (isPulled) { for await (const _ of all); }
              else await all.count();
            } catch (error) {
              log.push([error, time.now()]);
            }
            await time.wait(100);
            assertEquals(cancels.length, sources);
            return log;
          });
        assertEquals(await observe(true), await observe(false));
      },
    ),
    RUNS,
  ));

Deno.test("closing at any microtask is quiet, and a web stream hears the reason", () =>
  fc.assert(
    fc.asyncProperty(
      nestings,
      stages,
      fc.nat(60),
      fc.boolean(),
      async (names, stage, ticks, isWeb) => {
        const cancels: unknown[] = [];
        let sources = 0;
        const other = () => (sources++, source(cancels));
        const nested = names.reduce((part, name) => NESTINGS[name]!(part, other), other());
        // The part that flatMap has not asked for is not the run's to close.
        const isAllKnown = !names.includes("flatMap");
        const all = STAGES[stage]!(nested, (n) => Promise.resolve(n));
        const reader = isWeb ? all.toReadableStream().getReader() : all[Symbol.asyncIterator]();
        const reading = "read" in reader ? reader.read() : reader.next();
        for (let i = 0; i < ticks; i++) await null;
        await ("cancel" in reader ? reader.cancel("bye") : reader.return!());
        await reading;
        await sleep();
        if (isAllKnown) assertEquals(cancels.length, sources);
        if (isWeb) assertEquals(cancels.filter((reason) => reason !== "bye"), []);
      },
    ),
    RUNS,
  ));

Deno.test("a Node stream that fails before its turn fails the run in its turn", async () => {
  const failing = () => new Readable({ objectMode: true, read() {} }).destroy(new Error("early"));
  const slow = () => AsyncStream.of(1).peek(() => sleep(2));
  const runs: (() => AsyncStream<unknown>)[] = [
    () => AsyncStream.concat(slow(), failing()),
    () => slow().zip(failing()),
    () => slow().innerJoin(AsyncStream.concat(slow(), failing()), String, String),
    () => slow().retainAll(AsyncStream.concat(slow(), failing())),
  ];
  for (const run of runs) {
    const stream = run();
    await sleep(1);
    await assertRejects(() => stream.count(), Error, "early");
  }
  const files = ["LICENSE", "missing"].map((name) =>
    AsyncStream.lines(createReadStream(ROOT + name))
  );
  await assertRejects(() => AsyncStream.concat(...files).count(), Error, "ENOENT");
  await sleep(5);
});

Deno.test("an abort is heard though an earlier listener stops the event", async () => {
  const controller = new AbortController();
  const { signal } = controller;
  signal.addEventListener("abort", (event) => event.stopImmediatePropagation());
  const never = () => new Promise(() => {});
  const mutex = new Mutex();
  mutex.withLock(never);
  const waits = [
    AsyncStream.of(1).map(never).withSignal(signal).count(),
    mutex.withLock(never, { signal }),
  ];
  controller.abort(new Error("stop"));
  await Promise.all(waits.map((wait) => assertRejects(() => wait, Error, "stop")));
});

Deno.test("the listeners of mapConcurrent's calls do not pile up on one signal", async () => {
  const counts = await AsyncStream.range(0, 3000).mapConcurrent(4, (_n, _index, signal) => {
    signal.addEventListener("abort", () => {});
    return getEventListeners(signal, "abort").length;
  }).toSet();
  assertEquals([...counts], [1]);
});

Deno.test("retainAll and removeAll read async others", async () => {
  assertEquals(await AsyncStream.of(1, 2).retainAll(AsyncStream.of(1)).toArray(), [1]);
  assertEquals(await AsyncStream.of(1, 2).removeAll(AsyncStream.of(-1), Math.abs).toArray(), [2]);
});

Deno.test("an item of a recursive flatMap does not pass through each level", async () => {
  const from = (n: number): Numbers =>
    AsyncStream.of(n).flatMap((n) => n < 3000 ? AsyncStream.concat([n], from(n + 1)) : []);
  // Passing outward takes a microtask for every 50 levels.
  let [ticks, isOver] = [0, false];
  const arrivals = from(0).map(() => ticks).toArray().finally(() => isOver = true);
  for (; !isOver; ticks++) await null;
  const times = await arrivals;
  const [early, late] = [times[1000]!, times[2999]! - times[1999]!];
  assert(
    late < 1.2 * early,
    `${early} microtasks for the first thousand, and ${late} for the last`,
  );
});

Deno.test("flatMap opens a Result or an Optional without an iterator, also once it is hot", async () => {
  const opened = (n: number) =>
    Object.assign([Result.ok(n), Result.err(n), Optional.some(n), Optional.none()][n % 4]!, {
      [Symbol.iterator]: (): Iterator<number> => assertEquals(n, -1)!,
    });
  for (const mode of ENGINES) {
    assertEquals(withEngine(mode, () => Stream.range(0, 8).flatMap(opened).sum()), 12);
  }
  // The run goes over to generated code on its way, and takes its stages' state along.
  await assertGenerates(async () => {
    const total = await AsyncStream.range(0, 40).flatMap((page) =>
      Stream.range(1000 * page, 1000 * page + 1000).toArray()
    )
      .flatMap(opened).drop(5).map((n, index) => n % 1000 === 0 ? Promise.resolve(index) : index)
      .take(19_000).sum();
    assertEquals(total, 18_999 * 19_000 / 2);
  });
});

Deno.test("a lone line break is a line at once, and unmarked UTF-16 is named", async () => {
  const open = new ReadableStream({ start: (controller) => controller.enqueue(Uint8Array.of(10)) });
  assertEquals(await AsyncStream.lines(open).find(), "");
  for (const text of ["привет\nмир\n", "привет", "\nhello\n", "中文\nabc\n"]) {
    for (const encoding of ["utf-16le", "utf-16be"]) {
      const units = Array.from(text, (c) => [c.charCodeAt(0) & 255, c.charCodeAt(0) >> 8]);
      const bytes = Uint8Array.from(
        units.flatMap((unit) => encoding === "utf-16le" ? unit : unit.reverse()),
      );
      if (text.startsWith("中")) {
        await assertRejects(() => AsyncStream.lines([bytes]).count(), TypeError, "encoding");
      } else {await assertRejects(
          () => AsyncStream.lines([bytes]).count(),
          TypeError,
          `"${encoding}"`,
        );}
      assertEquals(await AsyncStream.lines([bytes], { encoding }).join("\n"), text.trimEnd());
    }
  }
});
