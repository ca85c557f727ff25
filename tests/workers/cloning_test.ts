// deno-lint-ignore-file no-explicit-any
import { assert, assertEquals, assertRejects } from "@std/assert";
import { reactive } from "@vue/reactivity";
import * as fc from "fast-check";
import { deepStrictEqual } from "node:assert";
import { runInNewContext } from "node:vm";
import { defineIsolated, ParallelStream, portable, WorkerPool } from "../../mod.ts";
import { SEED } from "../support/harness.ts";

type Route = (value: any) => Promise<any>;

/** Runs `body` with each way for a value to go to a worker and come back. */
function testRoutes(name: string, body: (routes: Route[]) => Promise<unknown>) {
  Deno.test(name, async () => {
    await using pool = new WorkerPool({ size: 1 });
    await using box = await defineIsolated("export const echo = (value) => value;");
    await body([
      (value) => pool.run((value) => value, value),
      (value) => pool.run(portable((value) => () => value, value)),
      (value) => ParallelStream.from([value], { pool }).find(),
      (value) => box.exports.echo!(value),
    ]);
  });
}

const key = fc.constantFrom("a", "b", "constructor", "__proto__", "name", "0");
const { whole } = fc.letrec<{ whole: unknown }>((tie) => {
  const part = tie("whole");
  const list = fc.array(part, { maxLength: 3 });
  const entries = fc.array(fc.tuple(key, part), { maxLength: 3 });
  return {
    whole: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.double(), fc.string(), fc.bigInt(), fc.constantFrom(null, undefined, true)),
      fc.date({ noInvalidDate: true }),
      fc.oneof(fc.uint8Array(), fc.float64Array(), fc.uint8Array().map((bytes) => bytes.buffer)),
      fc.nat(3).map((lastIndex) => Object.assign(/a/g, { lastIndex })),
      list,
      fc.sparseArray(part, { maxLength: 4 }),
      list.map((items) => new Set(items)),
      entries.map((pairs) => new Map(pairs)),
      entries.map((pairs) => Object.fromEntries(pairs)),
      entries.map((pairs) => Object.setPrototypeOf(Object.fromEntries(pairs), null)),
      part.map((cause) => new RangeError("out", { cause })),
      list.map((items) => new AggregateError(items, "all")),
      part.chain((added) =>
        fc.constantFrom<object>([1], new Map(), new Date(0), Uint8Array.of(1))
          .map((owner) => Object.assign(owner, { added }))
      ),
    ),
  };
});

/** Source text, so that a worker can make the value too, and what its refusal must say. */
const REFUSED = [
  ["() => 1", "a function"],
  ["Symbol()", "a symbol"],
  ["new (class Point {})()", "instance of Point"],
  ["new (class Bag extends Map {})()", "instance of Bag"],
  ["new (class List extends Array {})()", "instance of List"],
  ["new (class Oops extends Error {})()", "instance of Oops"],
  ["Object.assign(new Error(), { code: 1 })", 'field "code"'],
  ["new WeakMap()", "instance of WeakMap"],
  ["new URL('file:///')", "instance of URL"],
  ["Promise.resolve()", "instance of Promise"],
  ["({ get size() { return 1; } })", 'getter or setter "size"'],
  ["({ [Symbol('id')]: 1 })", "key Symbol(id)"],
  ["Object.assign([], { [Symbol('id')]: 1 })", "key Symbol(id)"],
  ["Object.defineProperty({}, 'id', { value: 1 })", 'non-enumerable property "id"'],
] as const;
const NESTS = ["[#]", "({ a: # })", "new Map([[#, 1]])", "new Set([#])", "Error('', { cause: # })"];

testRoutes("a value arrives whole, by every route", (routes) =>
  fc.assert(
    fc.asyncProperty(whole, async (value) => {
      for (const route of routes) deepStrictEqual(await route([value]), [value]);
    }),
    { seed: SEED, numRuns: 300 },
  ));

testRoutes("what cannot arrive whole is refused by name, in both directions", async (routes) => {
  await using pool = new WorkerPool({ size: 1 });
  await using box = await defineIsolated("export const make = (text) => eval(text);");
  const nests = fc.array(fc.constantFrom(...NESTS), { maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...REFUSED), nests, async ([inner, name], nests) => {
      const text = `new Set([${nests.reduce((text, nest) => nest.replace("#", text), inner)}])`;
      for (const route of routes) await assertRejects(() => route(eval(text)), TypeError, name);
      await assertRejects(() => pool.run((text) => globalThis.eval(text), text), TypeError, name);
      await assertRejects(() => box.exports.make!(text), TypeError, name);
    }),
    { seed: SEED, numRuns: 150 },
  );
});

testRoutes("cycles, reactive proxies and other realms' values arrive", async (routes) => {
  const text = "({ list: [1], map: new Map([[1, new Set([new Date(0)])]]), e: TypeError('a') })";
  for (const route of routes) {
    const cyclic: any = Object.groupBy([1], String);
    cyclic.error = new Error("loop", { cause: cyclic });
    const back = await route(cyclic);
    assert(back.error.cause === back && !("constructor" in back));
    deepStrictEqual(await route(reactive(eval(text))), eval(text));
    deepStrictEqual(await route(runInNewContext(text)), eval(text));
  }
});

testRoutes("a host's own object arrives whole or is refused", async (routes) => {
  const hostObjects = [
    new Blob(["a"]),
    new DOMException("a", "AbortError"),
    new ImageData(1, 1),
    Object(1),
    await crypto.subtle.generateKey({ name: "HMAC", hash: "SHA-256" }, true, ["sign"]),
  ];
  for (const route of routes) {
    for (const value of hostObjects) {
      const { name } = value.constructor;
      const outcome = await route(value).then(
        (back) => back.constructor.name,
        (error) => error.message.match(/instance of (\w+)/)?.[1],
      );
      assertEquals(outcome, name);
    }
  }
});

Deno.test("a thrown error keeps its class, and its members their fields", async () => {
  const fail = () => {
    const member = Object.assign(new RangeError("one"), { code: 7, retry() {} });
    throw new AggregateError([member], "all");
  };
  await using pool = new WorkerPool({ size: 1 });
  await using box = await defineIsolated(`export const fail = ${fail};`);
  for (const call of [() => pool.run(fail), () => box.exports.fail!()]) {
    const error = await assertRejects(call, AggregateError, "all");
    const [member] = error.errors;
    assert(member instanceof RangeError);
    assertEquals([Object.keys(error), { ...member }], [[], {
      code: 7,
      retry: "a value of type function that cannot be cloned",
    }]);
  }
});

Deno.test("an object that holds functions follows the same rule", async () => {
  await using pool = new WorkerPool({ size: 1 });
  const bare = Object.assign(Object.create(null), { one: () => 1 });
  const read = portable((bare) => () => [bare.one(), "constructor" in bare], bare);
  assertEquals(await pool.run(read), [1, false]);
  const keyed = portable((tools) => tools.one, { one: () => 1, [Symbol("id")]: 2 });
  await assertRejects(() => pool.run(keyed), TypeError, "Symbol(id)");
});
