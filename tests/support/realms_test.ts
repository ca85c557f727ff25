// Values from another realm, as in Jest or an iframe, are what they would be in this one.
import { assert, assertEquals, assertRejects } from "@std/assert";
import { runInNewContext } from "node:vm";
import { AsyncStream, attempt, matches, Mutex, P, parseText, Stream } from "../../mod.ts";
import { isIndexed } from "../../src/stream/sources/indexed.ts";
import { isBuiltIn, isPlainObject } from "../../src/support/brands.ts";

const foreign = (source: string) => runInNewContext(`(${source})`);

const SAMPLES = {
  ArrayBuffer: "new ArrayBuffer(1)",
  DataView: "new DataView(new ArrayBuffer(1))",
  Date: "new Date(0)",
  Error: "new RangeError()",
  Map: "new (class extends Map {})()",
  Promise: "Promise.resolve()",
  RegExp: "/a/",
  Set: "new Set()",
  Uint8Array: "new Uint8Array(1)",
  Uint8ClampedArray: "new Uint8ClampedArray(1)",
  WeakRef: "new WeakRef({})",
};

Deno.test("each built-in is known as itself and as no other, in either realm", () => {
  const names = Object.keys(SAMPLES) as (keyof typeof SAMPLES)[];
  for (const name of names) {
    for (const value of [foreign(SAMPLES[name]), (0, eval)(SAMPLES[name])]) {
      assertEquals(names.filter((other) => isBuiltIn(value, other)), [name]);
      assert(!isPlainObject(value));
    }
  }
  assert(!isBuiltIn({ [Symbol.toStringTag]: "Map" }, "Map"));
  assert(isPlainObject(foreign("{}")) && !isPlainObject(Object.create(Object.create(null))));
});

Deno.test("patterns take another realm's values, and can be written in one", () => {
  assert(matches(foreign("new Map([[1, 'a']])") as unknown, P.map(P.number, P.string)));
  assert(matches(foreign("new Set([1])") as unknown, P.set(P.number)));
  assert(matches("abc", P.string.regex(foreign("/b/"))));
  assert(matches({ a: [1] }, foreign("{ a: [1] }") as { a: [1] }));
});

Deno.test("streams and the toolkit take another realm's values", async () => {
  const lines = AsyncStream.lines(foreign("[Uint8Array.of(97, 10, 98)]"));
  assertEquals(await lines.toArray(), ["a", "b"]);
  assert(isIndexed(foreign("[1]")));
  const backwards = "Object.assign([1, 2], { [Symbol.iterator]: () => [2, 1].values() })";
  assertEquals(Stream.from(foreign(backwards)).toArray(), [2, 1]);
  const dates = Stream.from<Date>(foreign("[new Date(2), new Date(NaN), new Date(1)]"));
  assertEquals([dates.min()?.getTime(), dates.max()?.getTime()], [1, 2]);
  assertEquals(await AsyncStream.from(foreign("new Set([Promise.resolve(1)])")).toArray(), [1]);
  assertEquals(parseText("1;2", Number, { separator: foreign("/;/") }), [1, 2]);
  const error = foreign("new Error('foreign')");
  const outcome = attempt(() => {
    throw error;
  });
  assert(outcome.kind === "Err" && outcome.error === error);
});

Deno.test("a signal may be another implementation's, as in jsdom", async () => {
  const signal = Object.assign(new EventTarget(), {
    aborted: true,
    reason: new RangeError("enough"),
    throwIfAborted() {
      throw this.reason;
    },
  }) as unknown as AbortSignal;
  await assertRejects(() => AsyncStream.of(1).withSignal(signal).count(), RangeError, "enough");
  await assertRejects(() => new Mutex().withLock(() => {}, { signal }), RangeError, "enough");
});
