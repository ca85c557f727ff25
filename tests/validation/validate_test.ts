// deno-lint-ignore-file no-explicit-any
import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import * as v from "valibot";
import { z } from "zod";
import {
  matcher,
  matches,
  P,
  portable,
  record,
  schemaOf,
  sealed,
  validate,
  ValidationError,
  WorkerPool,
} from "../../mod.ts";
import { assertGenerates, bad, HOSTILE } from "../support/harness.ts";

function errorOf(value: unknown, pattern: unknown): ValidationError {
  const result = validate<any>(value, pattern);
  assert(result.kind === "Err");
  return result.error;
}

const issuesOf = (value: unknown, pattern: unknown) =>
  errorOf(value, pattern).issues.map(({ path, message }) => [path, message]);

function nested(depth: number, wrap: (inner: unknown) => unknown, innermost: unknown = null) {
  let value = innermost;
  for (let i = 0; i < depth; i++) value = wrap(value);
  return value;
}

const Op = sealed("Op", {
  Put: record(schemaOf({ size: P.number.gt(0) })),
  Tag: record(z.strictObject({ label: z.string().trim() })),
  Wait: record(v.object({ until: v.pipe(v.string(), v.transform((text) => new Date(text))) })),
  Move: record<{ to: string }>(({ to }) => to.startsWith("/")),
  Drop: record(),
});

const List: any = sealed("List", {
  Nil: record(),
  Cons: record(schemaOf({ head: P.number, tail: P.lazy((): any => List) })),
});

const chain: any = P.lazy(() => P.union(null, { next: chain }));

Deno.test("each kind of pattern says what it wanted and what came", () => {
  for (
    const [value, pattern, path, message] of [
      [2, 1, [], "expected 1: received 2"],
      [{ a: [0] }, { a: [P.string] }, ["a", 0], "expected a string: received 0"],
      [{}, { a: P.boolean }, ["a"], "expected a boolean: the field is missing"],
      [
        [],
        [P.any, ...P.array()],
        [],
        "expected an array of at least 1 item: received an empty array",
      ],
      [
        0.5,
        P.number.int().lt(9),
        [],
        "expected a number that is an integer and is below 9: received 0.5",
      ],
      ["b", P.string.regex(/a/), [], "expected a string that matches /a/: received another string"],
      [0n, P.bigint.positive(), [], "expected a bigint that is above 0n: received 0n"],
      ["c", P.union("a", "b", null), [], 'expected "a", "b" or null: received another string'],
      [null, P.nonNullable, [], "expected anything but null or undefined: received null"],
      [1, Date, [], "expected an instance of Date: received 1"],
      [1, P.when(Array.isArray), [], "expected a value that isArray accepts: received 1"],
      [new Set([1, "a"]), P.set(P.number), [1], "expected a number: received a string"],
      [new Map([["k", 1]]), P.map(P.any, P.string), ["k"], "expected a string: received 1"],
      [
        { a: 1 },
        P.record(P.number, P.any),
        ["a"],
        "expected a number as the key: received a string",
      ],
      [{ zip: 1 }, P.optional({ zip: P.string }), ["zip"], "expected a string: received 1"],
      [
        { t: "b" },
        P.union({ t: "a", x: 1 }, { t: "b", y: 2 }),
        ["y"],
        "expected 2: the field is missing",
      ],
      [
        { kind: "Pot" },
        Op,
        ["kind"],
        'expected "Put", "Tag", "Wait", "Move" or "Drop": received "Pot"',
      ],
    ] as const
  ) assertEquals(issuesOf(value, pattern), [[path, message]]);
});

Deno.test("a variant's schema or check runs at any depth, and patterns look at the tag alone", () => {
  const ops = [{ kind: "Drop" }, { kind: "Put", size: 0 }, { kind: "Tag" }, { kind: "Wait" }, {
    kind: "Move",
    to: "a",
  }, { kind: "Move" }];
  const { issues, message, isCutShort } = errorOf({ ops }, { ops: P.array(Op) });
  assertEquals(issues.map(({ path }) => path.join(".")), [
    "ops.1.size",
    "ops.2.label",
    "ops.3.until",
    "ops.4",
    "ops.5",
  ]);
  assert(message.startsWith("Cannot accept the value: ops[1].size: expected a number that is"));
  assert(message.endsWith("; and 2 more") && !isCutShort);
  assertEquals(
    issues[3]!.message,
    "expected fields that pass the check of Move: it returned false",
  );
  assert(issues[4]!.message.includes("startsWith"));
  assert(ops.every(Op.is) && matches(ops, P.array(Op)));
});

Deno.test("the result has what the constructors would make, and the input stays as it was", () => {
  const text =
    '{"__proto__":[{"kind":"Wait","until":"2026-01-01"},{"kind":"Tag","label":" a "}],"kept":[{"kind":"Put","size":1}]}';
  const input = JSON.parse(text);
  const output: any = validate<any>(input, P.record(P.string, P.array(Op))).orElseThrow();
  assertEquals(Object.values(output)[0], [
    Op.Wait({ until: "2026-01-01" }),
    Op.Tag({ label: "a" }),
  ]);
  assertStrictEquals(output.kept, input.kept);
  assertEquals(JSON.stringify(input), text);
  const [raw, made] = [{ kind: "Tag", label: " a" }, Op.Tag({ label: "a" })];
  for (
    const [wrap, pattern] of [
      [(op: unknown) => new Set([op]), P.set(Op)],
      [(op: unknown) => new Map([[1, op]]), P.map(1, Op)],
      [(op: unknown) => ({ ["__proto__"]: op }), { ["__proto__"]: schemaOf(Op) }],
    ] as const
  ) assertEquals(validate<any>(wrap(raw), pattern).orElseThrow(), wrap(made));
  assertEquals(validate(" a", z.string().trim()).orElseThrow(), " a");
});

Deno.test("the parts of an intersection hold for what its variants have made, in any order", () => {
  const Money = sealed("Money", {
    Usd: record(z.object({ n: z.number().transform((n) => 100 * n) })),
  });
  const usd = { kind: "Usd", n: 1, id: 7 };
  assertEquals(validate(usd, P.intersection(Money, Money.Usd)).orElseThrow().n, 100);
  for (const parts of [[{ id: P.number }, Money], [Money, { id: P.number }]]) {
    const made = validate<any>({ ...usd, more: 1 }, P.intersection(...parts as any)).orElseThrow();
    assertEquals(made, { kind: "Usd", n: 100, id: 7 });
  }
  const both = validate({ a: usd, b: usd }, P.intersection({ a: Money }, { b: Money }))
    .orElseThrow();
  assertEquals([both.a.n, both.b.n], [100, 100]);
});

Deno.test("an instance is not copied to hold a new value, but passes if it needs none", () => {
  const errorWith = (label: string) => new Error("boom", { cause: { kind: "Tag", label } });
  assert(errorOf(errorWith(" a"), { cause: Op }).message.includes("expected a plain object"));
  assertEquals(validate(errorWith("a"), { cause: Op }).kind, "Ok");
});

Deno.test("a schema that calls validate itself stays within the same limits", () => {
  let calls = 0;
  const inner = z.any().refine((value) => ++calls < 2000 && validate(value, Tree).kind === "Ok");
  const Tree: any = sealed("Tree", {
    Leaf: record(),
    Node: record(z.object({ a: inner, b: inner })),
  });
  const knot: any = { kind: "Node" };
  knot.a = knot.b = knot;
  const shared = (depth: number) => nested(depth, (a) => ({ kind: "Node", a, b: a }), Tree.Leaf());
  for (const [value, kind] of [[knot, "Err"], [shared(90), "Ok"], [shared(450), "Err"]]) {
    calls = 0;
    assertEquals([validate(value, Tree).kind, calls < 2000], [kind, true]);
  }
});

Deno.test("a constructor checks its fields by the schema, and keeps format 1", () => {
  const error = assertThrows(
    () => Op.Put({ size: 0 }),
    ValidationError,
    "Cannot make Op.Put: size:",
  );
  assertEquals(error.issues[0]!.path, ["size"]);
  assertEquals(
    JSON.stringify(Op.Tag({ ...Op.Tag({ label: " a" }) })),
    '{"kind":"Tag","label":"a"}',
  );
  const Odd: any = sealed("Odd", {
    Text: record(bad(z.any().transform(() => "text"))),
    Later: record(z.object({}).refine(() => Promise.resolve(true))),
    Promised: record(bad(() => Promise.resolve(true))),
  });
  for (
    const [kind, message] of [
      ["Text", "schema must give an object"],
      ["Later", "validates asynchronously"],
      ["Promised", "returned a promise"],
    ] as const
  ) {
    assertThrows(() => Odd[kind]({}), TypeError, message);
    assertThrows(() => validate({ kind }, Odd), TypeError, message);
  }
});

Deno.test("a constructor does not check made values again, but validate does", () => {
  const long: any = nested(5000, (tail) => List.Cons({ head: 1, tail }), List.Nil());
  assertEquals(long.tail.head, 1);
  const forged = { kind: "Cons", head: "1", tail: List.Nil() };
  assertThrows(() => List.Cons({ head: 1, tail: forged }), ValidationError, "tail.head");
  const { Batch } = sealed("Job", { Batch: record(schemaOf({ ops: P.array(Op) })) });
  const wait = Op.Wait({ until: "2026-01-01" });
  assertStrictEquals(Batch({ ops: [wait] }).ops[0], wait);
  const changed = Object.assign(Op.Put({ size: 1 }), { size: -1 });
  assertEquals(errorOf(changed, Op).issues[0]!.path, ["size"]);
});

Deno.test("schemaOf gives a Standard Schema", () => {
  const { version, vendor, validate } = schemaOf({ op: Op })["~standard"];
  assertEquals([version, vendor], [1, "cortado"]);
  assertEquals<unknown>(validate({ op: Op.Drop() }), { value: { op: { kind: "Drop" } } });
  assertEquals<unknown>(validate({ op: 1 }), {
    issues: [{
      path: ["op"],
      message:
        'expected an object whose kind is "Put", "Tag", "Wait", "Move" or "Drop": received 1',
    }],
  });
});

Deno.test("data is followed 500 levels deep, and no further", () => {
  const cons = (tail: unknown) => ({ kind: "Cons", head: 1, tail });
  for (
    const [pattern, wrap, end] of [[chain, (next: unknown) => ({ next }), null], [
      List,
      cons,
      List.Nil(),
    ]]
  ) {
    assertEquals(validate(nested(499, wrap, end), pattern).kind, "Ok");
    for (const depth of [500, 100_000]) {
      const { issues, isCutShort, message } = errorOf(nested(depth, wrap, end), pattern);
      assertEquals([issues.length, issues[0]!.path.length, isCutShort], [1, 500, true]);
      assert(message.includes("at most 500 levels") && message.length < 300, message);
    }
  }
  assertThrows(() => matches(nested(500, (next) => ({ next })), chain), RangeError, "500 levels");
  const byZod: z.ZodType = z.lazy(() => z.array(byZod));
  assert(errorOf(nested(100_000, (inner) => [inner], []), byZod).message.includes("too deeply"));
});

Deno.test("cyclic data is refused at the place where it comes round", () => {
  const tree: any = P.lazy(() => ({ left: P.optional(tree), right: P.optional(tree) }));
  const knot: any = { left: {} };
  knot.left.left = knot.left.right = knot.right = knot;
  assertEquals(issuesOf(knot, tree), [
    [["left", "left"], "expected data without cycles: received a value that contains itself"],
  ]);
  assertEquals(errorOf(knot, P.not(tree)).issues.length, 1);
  assertThrows(() => matches(knot, tree), RangeError, "without cycles");
  assertThrows(
    () => matcher().case(tree, bad(String)).otherwise(String)(knot),
    RangeError,
    "cycles",
  );
  const endless: any = P.lazy(() => P.union(endless, 1));
  assertThrows(() => validate(2, endless), TypeError, "comes back to itself");
  assertThrows(() => matches(1, P.lazy(bad(() => P.select()))), TypeError, "inside P.lazy");
});

Deno.test("shared parts, and alternatives that look at the same part, take few steps", () => {
  let steps = 0;
  const counted = P.when(() => ++steps < 20_000 || assertEquals(steps, 0));
  const tree: any = P.lazy(() => P.intersection(counted, P.union(null, [tree, tree])));
  const shared = nested(200, (inner) => [inner, inner]);
  assert(validate(shared, tree).kind === "Ok" && matches(shared, tree));
  steps = 0;
  const either: any = P.lazy(() => P.intersection(counted, P.union([either, 1], [either, 2])));
  const neither = nested(100, (inner) => [inner, 3]);
  assert(validate(neither, either).kind === "Err" && !matches(neither, either));
});

Deno.test("millions of bad items give the first hundred issues", () => {
  let looks = 0;
  const never = P.when(() => ++looks < 0);
  const row = new Array(3_000_000);
  for (const [value, pattern] of [[row, P.array(never)], [[row, row], P.array(P.array(never))]]) {
    looks = 0;
    const { issues, isCutShort, message } = errorOf(value, pattern);
    assertEquals([issues.length, looks, isCutShort], [100, 101, true]);
    assert(message.endsWith("and at least 97 more"));
  }
  assertEquals(errorOf(new Array(100), P.array(1)).isCutShort, false);
  assertEquals(errorOf(new Array(500), z.array(z.string())).issues.length, 100);
});

Deno.test("keys stay text in a message", () => {
  for (const key of HOSTILE.filter((key) => key !== "__proto__")) {
    assert(errorOf({ [key]: 1 }, { [key]: 2 }).message.includes(`[${JSON.stringify(key)}]`));
  }
  assert(errorOf({ ["k".repeat(1e6)]: 1 }, P.record(P.any, 2)).message.length < 200);
});

Deno.test("a variant with a schema travels to a worker if the schema does", async () => {
  const schema = portable(() => ({
    "~standard": {
      version: 1 as const,
      vendor: "test",
      validate: (value: any) => value.n > 0 ? { value } : { issues: [{ message: "too small" }] },
    },
  }));
  const Size: any = sealed("Size", { Of: record(schema) });
  await using pool = new WorkerPool({ size: 1 });
  assertEquals(await pool.run(Size.Of, { n: 1 }), { kind: "Of", n: 1 });
  const error = await pool.run(Size.Of, { n: 0 }).catch((error: unknown) => error);
  assert(error instanceof ValidationError);
  assertEquals(error.issues, [{ path: [], message: "too small" }]);
});

Deno.test("a pattern that is used again gets generated code, and gives the same answers", async () => {
  const film = { title: P.string.length(2), cast: [{ age: P.number.nullable() }] } as const;
  const rows = [
    { title: "Up", cast: [{ age: null }] },
    { title: "Up", cast: [{ age: "8" }] },
    { title: "Big", cast: [] },
    null,
  ];
  const outcomes = () =>
    rows.map((row) =>
      validate(row, film).map((value) => value === row).orElseGet((e) => e.message)
    );
  const expected = [
    true,
    "Cannot accept the value: cast[0].age: expected null or a number: received a string",
    outcomes()[2],
    "Cannot accept the value: expected an object: received null",
  ];
  assertStringIncludes(
    String(expected[2]),
    "a string that has a length of 2: received another string",
  );
  await assertGenerates(() => {
    for (let i = 0; i < 300; i++) assertEquals(outcomes(), expected);
  });
});

Deno.test("a pattern that is changed after many uses is read again", () => {
  const symbol = Symbol();
  const changes: ((pattern: any) => unknown)[] = [
    (pattern) => pattern.id = P.string,
    (pattern) => pattern.more = P.any,
    (pattern) => pattern[symbol] = P.any,
    (pattern) => pattern.inner.pair[0] = 2,
    (pattern) => pattern.inner.pair[1].n = 2,
    (pattern) => pattern.inner.pair.length = 3,
  ];
  for (const change of changes) {
    const pattern = { id: P.number, inner: { pair: [1, { n: 1 }] } };
    const value = { id: 7, inner: { pair: [1, { n: 1 }] } };
    for (let i = 0; i < 600; i++) assertEquals(validate(value, pattern).kind, "Ok");
    change(pattern);
    assertEquals(validate(value, pattern).kind, "Err", String(change));
  }
});

Deno.test("a list of choices is cut only where the mark stands for several", () => {
  const wanted = (...choices: number[]) =>
    validate(0, P.union(...choices)).orElseGet((error) => error.issues[0]!.message);
  assertEquals(wanted(1, 2, 3, 4, 5, 6, 7), "expected 1, 2, 3, 4, 5, 6 or 7: received 0");
  assertEquals(wanted(1, 2, 3, 4, 5, 6, 7, 8), "expected 1, 2, 3, 4, 5, 6 or …: received 0");
});

Deno.test("a constant pattern is kept, whatever patterns in place come between its uses", async () => {
  for (const between of [0, 1, 2, 3, 7, 15]) {
    const constant = { [`after ${between}`]: P.number };
    await assertGenerates(() => {
      for (let i = 0; i < 1000; i++) {
        validate({}, constant);
        for (let j = 0; j < between; j++) validate({}, { inPlace: P.number });
      }
    });
  }
});

Deno.test("an overflow of the stack in a plain test is an issue too", () => {
  const endless = {
    get a(): unknown {
      return this.a;
    },
  };
  const pattern = { a: P.number };
  assertStringIncludes(errorOf(endless, pattern).message, "the call stack ran out");
  assert("issues" in schemaOf(pattern)["~standard"].validate(endless));
});
