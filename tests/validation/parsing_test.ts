// deno-lint-ignore-file no-explicit-any
// The options of schemaOf, messages, and the length rules of arrays.
import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import process from "node:process";
import { z } from "zod";
import { matcher, matches, P, record, schemaOf, sealed, validate } from "../../mod.ts";
import { bad, HOSTILE, testBothEngines } from "../support/harness.ts";
import { deepFreeze, outcomeOf, passes, pathsOf } from "./support.ts";

const Store = sealed("Store", {
  Disk: record(schemaOf({ size: P.number, dir: P.string })),
  Memory: record(),
});

testBothEngines("unknown keys are refused or dropped at every depth", () => {
  const tree: any = P.lazy(() => ({ kids: P.array(tree) }));
  const pattern = {
    user: P.intersection({ id: P.number }, P.union({ a: 1 }, { b: 2 })),
    stores: P.array(Store),
    byName: P.record(P.string, { n: 1 }),
    tree,
    open: schemaOf({}, { unknownKeys: "keep" }),
  };
  const value = (more: object) =>
    deepFreeze({
      user: { id: 1, b: 2, ...more },
      stores: [{ kind: "Disk", size: 1, dir: "/", ...more }, { kind: "Memory" }],
      byName: { x: { n: 1, ...more } },
      tree: { kids: [{ kids: [], ...more }] },
      open: { any: 1 },
      ...more,
    });
  const [clean, dirty] = [value({}), value({ isAdmin: true })];
  assertEquals(outcomeOf(dirty, schemaOf(pattern, { unknownKeys: "drop" })), clean);
  assertStrictEquals(outcomeOf(dirty, schemaOf(pattern)), dirty);
  const strict = schemaOf(pattern, { unknownKeys: "refuse" });
  assertStrictEquals(outcomeOf(clean, strict), clean);
  assertEquals(
    pathsOf(dirty, strict),
    ["user.", "stores.0.", "byName.x.", "tree.kids.0.", ""].map((path) => `${path}isAdmin`),
  );
});

testBothEngines("where unknown keys cannot be told, nothing slips through", () => {
  const Op = sealed("Op", {
    Bare: record<{ n: number }>(),
    Checked: record<{ n: number }>(() => true),
  });
  for (const unknownKeys of ["drop", "refuse"] as const) {
    for (const kind of ["Bare", "Checked"]) {
      assertEquals(outcomeOf({ kind, n: 1 }, schemaOf(Op, { unknownKeys })), [
        `n: cannot tell whether ${kind} has this field: declare that variant with a schema`,
      ]);
    }
    const mixed = P.intersection(z.object({ a: z.number() }), { b: 1 });
    assertThrows(() => schemaOf(mixed, { unknownKeys }), TypeError, 'unknownKeys: "keep"');
    const advised = schemaOf({ it: schemaOf(mixed, { unknownKeys: "keep" }) }, { unknownKeys });
    assert(passes({ it: { a: 1, b: 1 } }, advised));
  }
  const { Job } = sealed("Jobs", {
    Job: record(schemaOf({ store: Store }, { unknownKeys: "drop" })),
  });
  const store = Store.Disk(bad({ size: 1, dir: "/", isAdmin: true }));
  assertEquals(Job({ store }).store, Store.Disk({ size: 1, dir: "/" }));
});

testBothEngines("text is converted only if it spells the value exactly", () => {
  const read = (text: string, pattern: unknown): unknown =>
    validate(text, schemaOf(bad(pattern), { fromText: true })).orElse("issue");
  for (
    const [text, n] of Object.entries({ "80": 80, "-1.5": -1.5, "1e3": 1000, "007": 7, ".5": 0.5 })
  ) {
    assertEquals(read(text, P.number), n);
  }
  const refused = [
    "",
    " ",
    "80x",
    "1,5",
    " 1",
    "1\n",
    "0x10",
    "1_0",
    "Infinity",
    "NaN",
    "1e999",
    "1e-999",
  ];
  for (const text of [...refused, "9007199254740993", "9007199254740993e0", "1.", "+1", "٣"]) {
    assertEquals(read(text, P.number), "issue", text);
  }
  for (const text of [...refused, "1.0"]) assertEquals(read(text, P.bigint), "issue", text);
  for (const text of ["", "1", "TRUE", "on"]) assertEquals(read(text, P.boolean), "issue", text);
  assertEquals(read("9007199254740993", P.bigint.positive()), 9007199254740993n);
  assertEquals([read("false", P.boolean), read("2", P.union(1, 2))], [false, 2]);
  assertEquals(read("007", P.union(P.number, P.string)), "007");
  assertEquals(read("4", P.intersection(P.when((n: number) => n === 4), P.number)), 4);
  assertEquals(
    outcomeOf({ port: "" }, schemaOf({ port: P.number.optional() }, { fromText: true })),
    [
      "port: expected a number: received empty text",
    ],
  );
});

testBothEngines("forms and the environment are taken as they come", () => {
  const Query = schemaOf(
    { ids: P.array(P.number), tags: P.array(P.string).optional(), page: P.number.optional() },
    { fromText: true, unknownKeys: "drop" },
  );
  const read = (text: string) => outcomeOf(new URLSearchParams(text), Query);
  assertEquals(read("ids=1&ids=2&tags=a&page=3&x=1"), { ids: [1, 2], tags: ["a"], page: 3 });
  assertEquals(read(""), { ids: [] });
  assertEquals(read("page=1&page=2").length, 1);
  const form = new FormData();
  const file = new File([], "a.png");
  for (const [key, value] of Object.entries({ kind: "Disk", size: "2", dir: "/", file })) {
    form.append(key, value);
  }
  const Upload = schemaOf(P.intersection(Store, { file: File }), { fromText: true });
  assertEquals(outcomeOf(form, Upload).size, 2);
  const Either = schemaOf(P.union({ v: 1, a: P.number }, { v: 2, b: P.number }), {
    fromText: true,
  });
  assertEquals(outcomeOf(new URLSearchParams("v=2&b=3"), Either), { v: 2, b: 3 });
  assertEquals(pathsOf(new URLSearchParams("v=2&b=x"), Either), ["b"]);
  process.env.CORTADO_PORT = "8080";
  const Env = schemaOf({ CORTADO_PORT: P.number }, { fromText: true, unknownKeys: "drop" });
  assertEquals(outcomeOf(process.env, Env), { CORTADO_PORT: 8080 });
  delete process.env.CORTADO_PORT;
});

testBothEngines("defaults fill in absent fields, nested too, and are never shared", () => {
  const Config = schemaOf(
    {
      port: P.number,
      db: { host: P.string, pool: P.number },
      tags: P.array(P.string),
      store: Store,
    },
    {
      defaults: { port: 80, db: { pool: 5 }, tags: [], store: { kind: "Disk", size: 1, dir: "/" } },
    },
  );
  const store = { kind: "Disk", size: 1, dir: "/" };
  const config = outcomeOf(deepFreeze({ port: undefined, db: { host: "h" } }), Config);
  assertEquals(config, { port: 80, db: { host: "h", pool: 5 }, tags: [], store });
  config.tags.push("changed");
  const again = outcomeOf({ db: { host: "h" }, store: { dir: "/tmp" } }, Config);
  assertEquals([again.tags, again.store], [[], { ...store, dir: "/tmp" }]);
  assertEquals(outcomeOf({ db: config.db, store: Store.Memory() }, Config).store, Store.Memory());
  assertEquals(pathsOf({ port: null }, Config), ["port", "db.host"]);
});

testBothEngines("__proto__ and any other key stay plain fields", () => {
  for (const key of HOSTILE) {
    const text = `{${JSON.stringify(key)}:{"n":"1"}}`;
    const expected = `{${JSON.stringify(key)}:{"n":1}}`;
    for (const unknownKeys of ["keep", "drop", "refuse"] as const) {
      for (const inner of [{ n: P.number }, P.optional({ n: P.number })]) {
        const options: any = { fromText: true, unknownKeys, defaults: JSON.parse(text) };
        for (const pattern of [{ [key]: inner }, P.record(P.string, inner)]) {
          for (const value of [JSON.parse(text), {}]) {
            const output = outcomeOf(value, schemaOf(pattern, options));
            assertEquals(JSON.stringify(output), expected);
            assertStrictEquals(Object.getPrototypeOf(output), Object.prototype);
          }
        }
      }
    }
  }
  const form = outcomeOf(new URLSearchParams("__proto__=1"), schemaOf({}, { fromText: true }));
  assertEquals(Object.keys(form), ["__proto__"]);
});

Deno.test("a check runs on the output, once the fields hold", () => {
  const seen: unknown[] = [];
  const Range = schemaOf({ from: P.number, to: P.number }, {
    fromText: true,
    check: (
      range,
    ) => (seen.push(range), range.to < range.from ? [{ path: ["to"], message: "Early" }] : []),
  });
  assertEquals(outcomeOf([{ from: "2", to: "1" }, { from: 1 }], P.array(Range)), [
    "0.to: Early",
    "1.to: expected a number: the field is missing",
  ]);
  assert(passes({ kind: "Of", from: 1, to: 1 }, sealed("Span", { Of: record(Range) })));
  assertEquals(seen, [{ from: 2, to: 1 }, { from: 1, to: 1 }]);
  for (const answer of [undefined, false, ["text"], Promise.resolve([])]) {
    assertThrows(() => validate(1, schemaOf(1, { check: bad(() => answer) })), TypeError, "check");
  }
});

Deno.test("a wrong option is refused by name", () => {
  const cyclic: any = {};
  cyclic.a = cyclic;
  for (
    const [options, text] of [
      [{ unknownKey: "drop" }, "unknownKey"],
      [{ unknownKeys: "strip" }, '"keep" or "drop" or "refuse"'],
      [{ fromText: 1 }, "fromText"],
      [{ defaults: [] }, "plain object"],
      [{ defaults: cyclic }, "cyclic"],
      [{ check: async () => await [] }, "must not be async"],
    ] as const
  ) assertThrows(() => schemaOf({}, bad(options)), Error, text);
});

testBothEngines("a message stands for the rules before it, and for a missing field", () => {
  const form = schemaOf({
    name: P.string.minLength(1).message("Name?").maxLength(3).message("Short!").optional(),
    age: P.number.message("A number").gte(18).message("Adults"),
    hosts: P.array(P.string).minLength(1).message("Name a host").maxLength(2),
    plan: P.union({ t: "a" }, { t: "b", n: 1 }).message("Pick a plan"),
  });
  assertEquals(outcomeOf({ name: "", age: 3, hosts: [], plan: { t: "c" } }, form), [
    "name: Name?",
    "age: Adults",
    "hosts: Name a host",
    "plan.t: Pick a plan",
  ]);
  assertEquals(
    outcomeOf({ name: "long", age: "x", hosts: ["a", 1, "c"], plan: { t: "b" } }, form),
    [
      "name: Short!",
      "age: A number",
      "hosts.1: expected a string: received 1",
      "hosts: expected an array of at most 2 items: received an array of 3 items",
      "plan.n: expected 1: the field is missing",
    ],
  );
  assertEquals(outcomeOf({ name: 1 }, form), [
    "name: Name?",
    "age: A number",
    "hosts: Name a host",
    "plan: Pick a plan",
  ]);
  const members = [P.boolean, P.bigint, P.symbol, P.nullish, P.not(1), P.set(), P.map(), P.array()];
  const more = [P.record(P.any, 2), P.instanceOf(Date), P.when(() => false), P.lazy(() => 2)];
  for (const member of [...members, ...more, P.optional(z.string()), P.select(2)]) {
    assertEquals(outcomeOf(1, member.message("No")), [": No"]);
  }
  assertEquals(outcomeOf({ a: 1 }, P.record(P.number.message("Key"), P.any)), ["a: Key"]);
});

testBothEngines("messages change no match, and length rules work in one", () => {
  const pair = P.array(P.number.select()).minLength(1).message("m").maxLength(2);
  const sum = matcher<unknown>().case(pair, (ns) => ns.reduce((a, b) => a + b)).otherwise(() => -1);
  assertEquals([[], [1], [1, 2], [1, 2, 3], "ab"].map((value) => sum(value)), [-1, 1, 3, -1, -1]);
  assert(matches([1], P.array().length(1)) && !matches([1, 2], P.array().length(1)));
  assertThrows(
    () => matcher().case(P.string.message("m"), String).case(bad("a"), String).otherwise(String),
    TypeError,
    "dominated",
  );
  assertThrows(() => [...bad(pair) as []], TypeError, "length rule");
  assertThrows(() => P.array().minLength(NaN), TypeError, "minLength");
  assertThrows(() => P.string.message(bad(1)), TypeError, "message");
});

testBothEngines("the parts of an intersection agree on nested fields, records and forms", () => {
  const read = (value: unknown, options: object, ...parts: unknown[]) =>
    outcomeOf(value, schemaOf<any>(P.intersection(...parts as any), options));
  const mixed = P.union({ a: P.number }, Error, P.array());
  assertEquals(read({ a: 1, id: 1, isAdmin: 1 }, { unknownKeys: "drop" }, mixed, { id: 1 }), {
    a: 1,
    id: 1,
  });
  const byName = P.record(P.string, { a: P.number });
  for (const parts of [[byName, { x: { b: 2 } }], [{ x: { b: 2 } }, byName]]) {
    assertEquals(
      read({ x: { a: 1, b: 2, c: 3 }, y: { a: 1, b: 2 } }, { unknownKeys: "drop" }, ...parts),
      { x: { a: 1, b: 2 }, y: { a: 1 } },
    );
  }
  const Zod = sealed("Zod", {
    N: record(z.object({ list: z.array(z.object({ a: z.number() })).optional() })),
  });
  const list = [{ a: 1, b: 2 }];
  assertEquals(
    read({ kind: "N", list }, {}, Zod, { list: P.array({ b: P.optional(2) }) }).list,
    list,
  );
  const fromText = { fromText: true };
  assertEquals(read(new URLSearchParams("kind=N&l=a"), fromText, Zod, { l: P.array(P.string) }).l, [
    "a",
  ]);
  assertEquals(read("1", fromText, P.lazy(() => P.not(1)), P.number).length, 1);
  assertEquals(read({ a: "1" }, fromText, P.record(P.string, P.string), { a: P.number }).length, 1);
});

Deno.test("defaults reach the values of a record, and other libraries' schemas", () => {
  const filled = (value: unknown, pattern: unknown, defaults: object) =>
    outcomeOf(value, schemaOf<any, any>(pattern, { defaults }));
  assertEquals(filled({ a: {} }, P.record(P.string, { n: 1 }), { a: { n: 1 }, b: undefined }), {
    a: { n: 1 },
  });
  const inner = z.strictObject({ n: z.number().optional() });
  assertEquals(filled({ it: {} }, { it: inner }, { it: { n: 1 } }), { it: { n: 1 } });
  const Op = sealed("Op", { Has: record(inner), Lacks: record(z.strictObject({})) });
  assertEquals(filled({ kind: "Has" }, Op, { n: 1 }), { kind: "Has", n: 1 });
  assertEquals(filled({ kind: "Lacks" }, Op, { n: 1 }), { kind: "Lacks" });
});
