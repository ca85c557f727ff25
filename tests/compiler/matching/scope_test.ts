// Compiled sites mean the same wherever they stand.
import { assert, assertEquals } from "@std/assert";
import { bothWays, CORE } from "../both_ways.ts";
import { assertCompiles, IMPORTS } from "./same.ts";

Deno.test("a returned match becomes a switch with its handlers' bodies in it", async () => {
  const { compiled, code } = await bothWays(
    `${IMPORTS}
    function sum(tree) {
      return match(tree, { Leaf: ({ n }) => n, Node: (t) => { return sum(t.left) + sum(t.right); } });
    }
    const leaf = (n) => ({ kind: "Leaf", n });
    const node = (left, right) => ({ kind: "Node", left, right });
    export const result = sum(node(leaf(1), node(leaf(2), leaf(3))));`,
  );
  assertEquals(compiled.result, 6);
  const sum = code.slice(code.indexOf("function sum"), code.indexOf("const leaf"));
  assert(sum.includes("switch (") && !sum.includes("=>"), sum);
});

Deno.test("renamed, namespace and aliased imports are followed", () =>
  assertCompiles(
    4,
    `const { matches: fits, P: { number } } = C, Q = C.P;
    export const result = [
      pick({ kind: "a" }, { a: () => 1 }),
      C.matchValue("a", { a: () => 2 }),
      fits({ n: 3 }, { n: Q.number.gt(2) }),
      C["switchOn"](4).case(number, (n) => n).exhaustive(),
    ];`,
    [1, 2, true, 4],
    `import { match as pick } from ${CORE}; import * as C from ${CORE};`,
  ));

Deno.test("a name that hides an import is not the import", () =>
  assertCompiles(
    1,
    `const own = (match) => match({ kind: "a" }, { a: () => "theirs" });
    const ownP = (P) => matches(1, P.string);
    export const result = [own(() => "mine"), ownP({ string: 1 })];`,
    ["mine", true],
  ));

Deno.test("variables may hide the globals that tests use", () =>
  assertCompiles(
    4,
    `const Array = null, Number = null, Symbol = null, Reflect = null;
    const isEven = (n) => n % 2 === 0;
    const built = matcher().case([P.number.int()], () => "int").otherwise(() => "other");
    function test(undefined, NaN, value, field, item) {
      return [
        matches([1, 2], [P.number.int(), undefined]),
        switchOn({ a: 2 }).case({ b: P.optional(1), a: P.select() }, isEven, (a) => a + value + field + item)
          .exhaustive(),
        matchValue(0 / 0, { [NaN]: () => "key", NaN: () => "not a number" }),
      ];
    }
    for (let i = 0; i < 600; i++) built([1]);
    export const result = [...test(2, 3, 10, 100, 1000), built([1]), built([1.5])];`,
    [true, 1112, "not a number", "int", "other"],
  ));

Deno.test("this, arguments, new.target and super keep their meaning", () =>
  assertCompiles(
    5,
    `class Base { get size() { return 7; } }
    class Box extends Base {
      #key = "a";
      constructor() {
        super();
        this.seen = [matchValue("a", { b: () => 0, [this.#key]: () => [arguments[0], new.target.name] })];
      }
      read() {
        return switchOn(7).case(super.size, () => [this.seen, super.size, arguments.length]).exhaustive();
      }
    }
    const owner = { own() { return this; } };
    export const result = [
      new Box("first").read(1, 2),
      matchValue("a", { a: function () { return [this, arguments.length]; } }),
      matchValue("a", { a() { return this; } }),
      matchValue("a", { a: owner.own }),
    ];`,
    [[[["first", "Box"]], 7, 2], [undefined, 1], undefined, undefined],
  ));

Deno.test("arguments may await and yield", () =>
  assertCompiles(
    8,
    `async function waits() {
      const first = matchBy(await "type", await { type: "a" }, { a: async () => await 1 });
      const second = 1 + switchOn(await 1).case(1, (n) => n).exhaustive();
      const third = matches({ n: await 3 }, { n: P.number.gt(await 2) });
      return switchOn(4).case(await 4, async (n) => [await first, second, third, n]).exhaustive();
    }
    function* asks() {
      const first = matchValue(yield "value", { a: () => 1 });
      return matchValue("b", { [yield "key"]: () => first + 1, a: yield "handler" });
    }
    async function* streams() { return matchValue("a", { a: () => { return; } }); }
    const asking = asks();
    export const result = [
      await waits(),
      [undefined, "a", "b", String].map((answer) => asking.next(answer).value),
      await streams().next(),
      matchValue(await "a", { a: () => "top" }),
    ];`,
    [[1, 2, true, 4], ["value", "key", "handler", 2], { value: undefined, done: true }, "top"],
  ));

Deno.test("closures made in loops keep their own values", () =>
  assertCompiles(
    2,
    `const closures = [];
    for (let i = 0; i < 2; i++) {
      closures.push(match({ kind: "a", i }, { a: (v) => () => v.i + i }));
      closures.push(switchOn({ n: i * 10 }).case({ n: P.select() }, (n) => () => n++).exhaustive());
    }
    export const result = [...closures, ...closures].map((closure) => closure());`,
    [0, 0, 2, 10, 0, 1, 2, 11],
  ));

Deno.test("sites stand in default parameters, class fields, static blocks and heritage", () =>
  assertCompiles(
    5,
    `const f = (a, b = matchValue(a, { 1: (a) => a + 1 })) => b;
    class Own extends matchValue("map", { map: () => Map }) {
      first = 3;
      second = switchOn(this).case({ first: P.select() }, (n) => n + this.first).exhaustive();
      static third = matches(this, P.instanceOf(Function));
      static { this.fourth = matchValue(true, { true: () => this.name }); }
    }
    export const result = [f(1), f.length, new Own().second, Own.third, Own.fourth];`,
    [2, 1, 6, true, "Own"],
  ));

Deno.test("a site can run again within its own predicate, or before its module has run", () =>
  assertCompiles(
    1,
    `class A {} class B {}
    export const result = test([1, new A()], A, () => test([1, new B()], B, () => true));
    function test(pair, type, inner) {
      return matches(pair, [P.when(inner), type]);
    }`,
    true,
  ));

Deno.test("a handler's labels, vars and functions stay its own", () =>
  assertCompiles(
    1,
    `const total = "outer";
    function run(key, same = "parameter") {
      search: for (;;) {
        try {
          return matchValue(key, {
            label: () => { search: for (;;) { for (;;) break search; } return total; },
            hoists: () => { { var total = 1; } return total; },
            twice: () => { function f() { return 1; } function f() { return 2; } return f(); },
            breaks: () => { for (;;) break; switch (key) { default: break; } },
            hides: (same) => { same += "!"; const key = same; return key; },
            _: () => same,
          });
        } finally { if (key === "leave") break search; }
      }
      return "left";
    }
    export const result = ["label", "hoists", "twice", "breaks", "hides", "x", "leave"].map((key) => run(key));`,
    ["outer", 1, 2, undefined, "hides!", "parameter", "left"],
  ));

Deno.test("sites nest in values, keys, patterns, guards and handlers", () =>
  assertCompiles(
    9,
    `const run = (n) =>
      matchValue(matches(n, P.number.gt(0)), {
        true: () =>
          switchOn(n)
            .case(1, (n) => matches(n, 1), (n) => matchValue(n, { 1: () => "one" }))
            .case(matchValue(n, { _: () => 2 }), () => "two")
            .otherwise((n) => matchValue(n, { [matchValue(n, { _: () => 3 })]: () => "three" })),
        false: matcher().case(0, () => "zero").otherwise(() => "not positive"),
      });
    export const result = [1, 2, 3, 0].map((n) => run(n));`,
    ["one", "two", "three", "not positive"],
  ));

Deno.test("functions that pass through a site take no name from it", () =>
  assertCompiles(
    2,
    `const one = 1;
    export const result = [
      switchOn(() => {}).otherwise((f) => f.name),
      switchOn(0).case(0, () => () => {}).case(one, () => 1).exhaustive().name,
    ];`,
    ["", ""],
  ));

Deno.test("later arguments are evaluated after the handler that decides a switch", () =>
  assertCompiles(
    1,
    `export const result = [];
    const note = (text, value) => (result.push(text), value);
    switchOn(note("value", 1))
      .case(note("first", 1), () => note("handler"))
      .case(P.number.gt(note("bound", 0)), note("guard", Boolean), note("second", String))
      .cases({ [note("key", "a")]: () => note("never") })
      .otherwise(note("last", String));`,
    ["value", "first", "handler", "bound", "guard", "second", "key", "last"],
  ));
