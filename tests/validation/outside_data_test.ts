// deno-lint-ignore-file no-explicit-any
// What outside data can do to validation: pass for an object, hide its fault, leak, or cost too much.
import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { inspect } from "node:util";
import * as v from "valibot";
import { z } from "zod";
import {
  matches,
  P,
  record,
  Result,
  schemaOf,
  sealed,
  validate,
  ValidationError,
  WorkerPool,
} from "../../mod.ts";
import { bad, ENGINES, testBothEngines, withEngine } from "../support/harness.ts";
import { outcomeOf, passes, pathsOf } from "./support.ts";

testBothEngines("a collection or a promise is no object, but an instance of a class is", () => {
  const pattern = { page: P.number.optional() };
  const schema = schemaOf(pattern);
  for (
    const [value, received] of [
      [[1, 2], "an array of 2 items"],
      [new Map(), "an instance of Map"],
      [new URLSearchParams("page=x"), "an instance of URLSearchParams"],
      [Promise.resolve({}), "a promise: await it first"],
      [new Date(), "an instance of Date"],
      [new Uint8Array(1), "an instance of Uint8Array"],
      [() => {}, "a function"],
    ] as const
  ) {
    assertEquals(outcomeOf(value, schema), [`: expected an object: received ${received}`]);
    assert(matches(value as unknown, pattern));
  }
  class Own {}
  class Tagged {
    [Symbol.toStringTag] = "Tagged";
  }
  for (const value of [new Own(), new Tagged(), new Error(), Object.create(null)]) {
    assertStrictEquals(outcomeOf(value, schema), value);
  }
  assert(passes(new File([], "a.txt"), schemaOf({ name: P.string })));
  assert(!passes([1], schemaOf({ length: P.number })));
  assert(passes([1], schemaOf(P.intersection(P.array(), { length: 1 }))));
  assert(passes(new Map(), schemaOf(P.intersection(Map, { size: 0 }))));
});

testBothEngines("a name that every object inherits is no field", () => {
  for (const key of ["valueOf", "constructor", "toString", "__proto__"]) {
    assert(passes({}, schemaOf({ [key]: P.number.optional() })), key);
    assertEquals(pathsOf({}, schemaOf({ [key]: P.any })), [key]);
    assert(passes({ [key]: 1 }, schemaOf({ [key]: 1 })), key);
  }
  class Money {
    valueOf() {}
  }
  assert(passes(new Money(), schemaOf({ valueOf: P.any })));
});

Deno.test("a union blames the alternative that the tag names, wherever the tag is", () => {
  const [get, put] = [{ ok: true, op: "get" }, { ok: true, op: "put", key: P.string }];
  const value = { ok: true, op: "put", key: 1 };
  for (
    const options of [
      [get, put],
      [P.intersection(get, {}), P.intersection({ ok: true }, put)],
      [P.lazy(() => get), P.lazy(() => put)],
      [schemaOf(get), P.select("it", put)],
      [P.union(get, { op: "del" }), P.nullable(put)],
    ]
  ) assertEquals(pathsOf(value, P.union(...options as any)), ["key"]);
  const inside = P.union({ head: { op: "get" } }, { head: { op: "put" }, a: 1, b: 2 });
  assertEquals(pathsOf({ head: { op: "put" } }, inside), ["a", "b"]);
  const tuples = P.union(["get", P.any, P.any], ["put", P.string, P.string]);
  assertEquals(pathsOf(["put", 1, 2], tuples), ["1", "2"]);
  assertEquals(outcomeOf(["pot", 1, 2], tuples), ['0: expected "get" or "put": received "pot"']);
});

Deno.test("an unknown tag is named, however many fields and variants there are", () => {
  const fields = Object.fromEntries(Array.from({ length: 150 }, (_, i) => [`f${i}`, P.number]));
  const many = P.union(...Array.from({ length: 200 }, (_, i) => ({ ...fields, op: `op${i}` })));
  const [issue, ...others] = outcomeOf({ op: "nope" }, many);
  assert(/^op: expected "op0", .*: received "nope"$/.test(issue) && others.length === 0, issue);
  const withUntagged = P.union({ op: "a" }, { op: "b" }, { error: P.string });
  assertEquals(pathsOf({ op: "c" }, withUntagged), ["op"]);
  assertEquals(pathsOf({ error: 1 }, withUntagged), ["error"]);
  assertEquals(pathsOf({ v: "x", n: "" }, P.union({ v: 1 }, { v: 2 }, { v: P.string, n: 1 })), [
    "n",
  ]);
});

Deno.test("paths lead through nullable, and every part of an intersection is heard", () => {
  const at = P.nullable({ x: P.number, y: P.union(0, 1) });
  assertEquals(pathsOf({ at: { x: "1", y: 3 } }, { at }), ["at.x", "at.y"]);
  assertEquals(pathsOf({}, P.intersection({ a: P.number }, { b: P.number })), ["a", "b"]);
  assertEquals(pathsOf({}, P.intersection({ a: P.number }, P.optional({ b: 1 }))), ["a", "b"]);
  assertEquals(pathsOf(1, P.intersection({ a: 1 }, P.optional({ b: 1 }))), [""]);
});

Deno.test("no message quotes text from the data", () => {
  const token = "sk-12345";
  const Form = sealed("Form", { Login: record<{ token: string }>(() => false) });
  for (
    const [value, pattern] of [
      [{ token }, { token: P.string.startsWith("pk-") }],
      [{ token }, P.when(() => false)],
      [{ kind: "Login", token }, Form],
      [[token], P.string],
      [{ token }, P.union({ token: P.string.length(1) }, { token: "none" }, { token: false })],
      [{ token }, P.union({ token: undefined }, { token: "" })],
      [{ token }, { token: P.union("a", "b") }],
      [{ token }, schemaOf({ token: P.number }, { fromText: true })],
      [{ constructor: { name: token } }, P.string],
      [Symbol(token), P.string],
      [new Set([token]), P.set(P.number)],
    ]
  ) assert(!JSON.stringify(outcomeOf(value, pattern)).includes(token));
  assert(!assertThrows(() => Form.Login({ token }), RangeError).message.includes(token));
});

Deno.test("a constructor trusts only what the same variant has made", () => {
  const A = sealed("A", { Set: record(schemaOf({ to: P.number })) });
  const B = sealed("B", { Set: record(schemaOf({ to: P.string })) });
  const Log = sealed("Log", { Line: record(schemaOf({ b: B })) });
  for (const mode of ENGINES) {
    withEngine(
      mode,
      () => assertThrows(() => Log.Line({ b: bad(A.Set({ to: 1 })) }), ValidationError),
    );
  }
});

Deno.test("every part of an intersection is checked, whatever the others drop", () => {
  const Own = sealed("Own", { It: record(schemaOf({ a: P.number }, { unknownKeys: "drop" })) });
  const Zod = sealed("Zod", { It: record(z.object({ b: z.string().trim() })) });
  const value = { kind: "It", a: 1, b: " x ", id: 7, extra: true };
  const made = (...parts: unknown[]) => outcomeOf(value, P.intersection(...parts as any));
  assertEquals(made(Own, { id: P.number }), { kind: "It", a: 1, id: 7 });
  assertEquals(made({ id: P.number }, Zod), { kind: "It", b: "x", id: 7 });
  assertEquals(made(Zod, Own), { kind: "It", a: 1, b: "x" });
  assertEquals(made(Own, Zod), { kind: "It", a: 1, b: "x" });
  assertEquals(pathsOf({ ...value, a: "1" }, P.intersection(Zod, Own)), ["a"]);
  assertEquals(pathsOf({ ...value, b: 1 }, P.intersection(Own, Zod)), ["b"]);
  const Loud = sealed("Loud", { It: record(z.object({ b: z.string().toUpperCase() })) });
  assert(made(Zod, Loud)[0].startsWith("b: two variants"));
});

testBothEngines("shared parts are looked at a few times, with or without P.lazy", () => {
  let looks = 0;
  let value: unknown = {
    get n() {
      return ++looks < 1e5 || assertEquals(looks, 0);
    },
  };
  let pattern: any = { n: true };
  for (let i = 0; i < 28; i++) [value, pattern] = [[value, value], P.array(pattern)];
  assert(passes(value, schemaOf(pattern)));
  assert(!passes(value, schemaOf(P.array(pattern))));
});

Deno.test("a P.lazy that is made anew is refused where its work would multiply", () => {
  const tree = (): any => P.lazy(() => P.union(null, [tree(), tree()]));
  let shared: unknown = null;
  for (let i = 0; i < 60; i++) shared = [shared, shared];
  assertThrows(() => validate(shared, tree()), RangeError, "keep the P.lazy in a constant");
  assertThrows(() => matches(shared, tree()), RangeError, "keep the P.lazy in a constant");
  const full = (depth: number): unknown => depth === 0 ? null : [full(depth - 1), full(depth - 1)];
  assert(passes(full(12), tree()));
});

Deno.test("an object with many converted fields is copied once", () => {
  const keys = Array.from({ length: 1500 }, (_, i) => `k${i}`);
  let listings = 0;
  const value = new Proxy(Object.fromEntries(keys.map((key) => [key, "1"])), {
    ownKeys: (target) => (listings++, Reflect.ownKeys(target)),
  });
  const schema = schemaOf(Object.fromEntries(keys.map((key) => [key, P.number])), {
    fromText: true,
  });
  assertEquals([outcomeOf(value, schema).k1499, listings], [1, 1]);
});

Deno.test("a copy that would lose its class is an issue", () => {
  class Prices {
    tea = "3";
  }
  class Bag extends Set<string> {}
  for (
    const [value, pattern] of [
      [new Prices(), P.record(P.string, P.number)],
      [new Prices(), { tea: P.number }],
      [new Bag(["3"]), P.set(P.number)],
    ]
  ) assert(outcomeOf(value, schemaOf(bad(pattern), { fromText: true }))[0].includes("a copy"));
});

Deno.test("a faulty schema gets our own message, and valibot's paths are positions", () => {
  for (const standard of [{}, null, { validate: () => undefined }]) {
    const schema = { "~standard": standard };
    assertThrows(() => validate(1, schema), TypeError, "Cannot match against the schema");
    assertThrows(
      () => sealed("S", { A: record(bad(schema)) }).A(bad({})),
      TypeError,
      "Cannot make",
    );
  }
  assertEquals(pathsOf(new Set([1, "a"]), v.set(v.number())), ["1"]);
  assertEquals(
    pathsOf(new Map<unknown, unknown>([[{}, 1], [null, "a"]]), v.map(v.any(), v.number())),
    ["1"],
  );
});

Deno.test("on a nearly full stack, validate gives an issue or the stack's own RangeError", () => {
  const errors = new Set<string>();
  const patterns = Array.from(
    { length: 3002 },
    (_, n) => ({ key: P.string.regex(new RegExp(`^(a|b){${n}}$`)) }),
  );
  let tries = 0;
  function descend(): void {
    try {
      descend();
    } catch {
      // This is the deepest frame; those above it have a little more room each.
    }
    if (tries++ > 3000) return;
    try {
      validate({ key: "c" }, patterns[tries]!).orElseGet((error) => error.message);
    } catch (error) {
      errors.add((error as Error).name);
    }
  }
  descend();
  assert(!errors.has("SyntaxError"));
});

Deno.test("a huge bigint is not written out", () => {
  assertEquals(outcomeOf(1n << 20000000n, P.string), [
    ": expected a string: received a huge bigint",
  ]);
});

Deno.test("an error is made when it is first read, and the Err is then like any other", () => {
  let words = 0;
  const named = Object.defineProperty(() => false, "name", { get: () => `test${++words}` });
  const result = validate(1, P.when(named));
  assert(result.kind === "Err" && words === 0);
  assertStrictEquals(result.error, result.error);
  assert(result.error instanceof ValidationError && Number(words) === 1);
  assertEquals(result, Result.err(result.error));
  assertEquals(Reflect.ownKeys(result), ["kind", "error"]);
  const frozen = Object.freeze(validate(1, 2));
  assertStrictEquals(frozen.orElseGet((error) => error), frozen.orElseGet((error) => error));
  assertEquals(Object.keys({ ...result }), ["kind", "error"]);
  assertEquals(JSON.stringify(result), JSON.stringify(Result.err(result.error)));
  assert(inspect(validate(1, 2)).includes("expected 2: received 1"));
});

Deno.test("a variant with schemaOf travels to a worker, recursion and options included", async () => {
  const List: any = sealed("List", {
    Nil: record(),
    Cons: record(schemaOf({
      head: P.number.gt(0).message("Too small"),
      at: P.optional(Date),
      tags: P.array(P.union("a", P.when((tag) => tag === "b"))).maxLength(2),
      tail: P.lazy((): any => List),
    }, { fromText: true, defaults: { tags: ["b"] } })),
  });
  await using pool = new WorkerPool({ size: 1 });
  const fields = { head: "1", at: new Date(0), tail: { kind: "Cons", head: 2, tail: List.Nil() } };
  assertEquals(await pool.run(List.Cons, fields), List.Cons(fields));
  const error = await assertRejects(
    () => pool.run(List.Cons, { ...fields, head: 0 }),
    ValidationError,
  );
  assertEquals(error.issues, [{ path: ["head"], message: "Too small" }]);
});
