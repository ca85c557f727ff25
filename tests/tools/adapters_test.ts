import { format as formatBytes } from "@std/fmt/bytes";
import { format as formatDuration } from "@std/fmt/duration";
import { deepStrictEqual, doesNotThrow, rejects, throws } from "node:assert";
import * as adapter from "../../tools/std/assert.ts";
import * as bytes from "../../tools/std/bytes.ts";
import * as duration from "../../tools/std/duration.ts";
import { assertSpyCalls, spy } from "../../tools/std/mock.ts";
import { assertType, type IsExact } from "../../tools/std/types.ts";

const fail = () => {
  throw new RangeError("too big");
};

Deno.test("each assertion adapter passes and fails", () => {
  const checks: Record<string, (right: boolean) => unknown> = {
    assert: (right) => adapter.assert(right),
    assertEquals: (right) =>
      adapter.assertEquals(new Map([[1, [2]]]), new Map([[1, [right ? 2 : 3]]])),
    assertStrictEquals: (right) => adapter.assertStrictEquals(right ? fail : [], right ? fail : []),
    assertInstanceOf: (right) => adapter.assertInstanceOf(right ? [] : {}, Array),
    assertStringIncludes: (right) => adapter.assertStringIncludes("abc", right ? "b" : "d"),
    assertMatch: (right) => adapter.assertMatch("abc", right ? /b/ : /d/),
    assertThrows: (right) => adapter.assertThrows(right ? fail : () => {}),
    "assertThrows, class": (right) => adapter.assertThrows(fail, right ? RangeError : TypeError),
    "assertThrows, text": (right) => adapter.assertThrows(fail, Error, right ? "big" : "small"),
    assertSpyCalls(right) {
      const spied = spy(() => {});
      spied();
      assertSpyCalls(spied, right ? 1 : 2);
    },
  };
  for (const [name, check] of Object.entries(checks)) {
    doesNotThrow(() => check(true), name);
    throws(() => check(false), name);
  }
});

Deno.test("the assertRejects adapter passes and fails", async () => {
  const reject = () => Promise.resolve().then(fail);
  await adapter.assertRejects(reject, RangeError, "big");
  await rejects(adapter.assertRejects(() => Promise.resolve()));
  await rejects(adapter.assertRejects(fail));
  await rejects(adapter.assertRejects(reject, TypeError));
  await rejects(adapter.assertRejects(reject, RangeError, "small"));
});

Deno.test("the assertType adapter passes and fails", () => {
  assertType<IsExact<1 | 2, 2 | 1>>(true);
  // @ts-expect-error 1 is not number
  assertType<IsExact<1, number>>(true);
  // @ts-expect-error any is nothing else
  assertType<IsExact<ReturnType<typeof JSON.parse>, unknown>>(true);
});

// Where JSR can be reached, the second of each pair is the real one.
Deno.test("the formatting adapters print what @std/fmt does", () => {
  for (const format of [bytes.format, formatBytes]) {
    deepStrictEqual([0, 999, 1337, 2_500_000].map((n) => format(n)), [
      "0 B",
      "999 B",
      "1.34 kB",
      "2.5 MB",
    ]);
  }
  for (const format of [duration.format, formatDuration]) {
    deepStrictEqual(
      [1, 1000, 61_234].map((ms) => format(ms, { ignoreZero: true })),
      ["1ms", "1s", "1m 1s 234ms"],
    );
  }
});
