import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { type Infer, matcher, matches, P, permit, record, Sealed, sealed } from "../../mod.ts";
import { deno, MOD_URL, tempFolder } from "../support/harness.ts";

interface NodeFields {
  value: number;
  left: Tree;
  right: Tree;
}
const Tree = sealed("Tree", { Leaf: record(), Node: record<NodeFields>() });
type Tree = Infer<typeof Tree>;
type Leaf = Infer<typeof Tree.Leaf>;
type Node = Infer<typeof Tree.Node>;

Deno.test("handlers get narrowed values, and the result is their union", () => {
  const describe = matcher<Tree>()
    .case(
      { kind: "Node", left: { kind: "Leaf" } },
      (n) => assertType<IsExact<typeof n.left, Leaf>>(true),
    )
    .case(Tree.Node, (n) => n.value > 9, (n) => n.value)
    .case({ value: P.when((v) => v > 1) }, () => null)
    .cases({ Node: (n) => n.kind, Leaf: (l) => (assertType<IsExact<typeof l, Leaf>>(true), true) })
    .exhaustive();
  assertType<IsExact<ReturnType<typeof describe>, void | number | null | "Node" | boolean>>(true);
  matcher<Tree>().case(Tree.Leaf, () => 0).otherwise((n) =>
    assertType<IsExact<typeof n, Node>>(true)
  );
});

Deno.test("extra arguments and a fixed result are typed", () => {
  const pad = matcher<string | number, [width: number], string>()
    .case(P.string, (s, width) => s.length < width, (s, width) => s.padEnd(width))
    .otherwise((x) => `${x}`);
  assertType<IsExact<typeof pad, (value: string | number, width: number) => string>>(true);
  // @ts-expect-error the result is fixed as a string
  matcher<number, [], string>().case(1, () => 1);
});

Deno.test("selections are typed", () => {
  type Input = { id: string | number; tags?: string[]; pairs: [number, string][] };
  matcher<Input>()
    .case({ id: P.select(P.number) }, (id) => assertType<IsExact<typeof id, number>>(true))
    .case(
      { tags: [P.select("first"), ...P.array(P.select("rest"))] },
      (s) => assertType<IsExact<typeof s, { first: string; rest: string[] }>>(true),
    )
    .case(
      { pairs: P.array([P.select("n"), "x"]) },
      (s) => assertType<IsExact<typeof s, { n: number[] }>>(true),
    )
    .case(
      { tags: P.optional(P.select("tags")) },
      (s) => assertType<IsExact<typeof s, { tags: [] | undefined }>>(true),
    );
});

Deno.test("exhaustive() sees through products, optional fields and arrays", () => {
  const no = () => 0;
  const pairs = matcher<[boolean, "a" | "b"]>().case([true, P.any], no).case([false, "a"], no);
  // @ts-expect-error [false, "b"] is missing
  pairs.exhaustive();
  pairs.case([P.any, "b"], no).exhaustive();

  const optional = matcher<{ a?: string; b: boolean }>().case({ a: P.any }, no).case(
    { b: true },
    no,
  );
  // @ts-expect-error a may be absent
  optional.exhaustive();
  optional.case({ a: undefined, b: false }, no).exhaustive();
  matcher<{ a?: 1 }>().case({ a: undefined }, no).case({ a: 1 }, no).exhaustive();
  matcher<{ a?: 1 }>().case({ a: P.optional(P.number) }, no).exhaustive();

  const nested = matcher<Tree>().case(Tree.Leaf, no).case({ left: Tree.Leaf }, no).case({
    right: Tree.Leaf,
  }, no);
  // @ts-expect-error two inner nodes are missing
  nested.exhaustive();
  nested.case({ left: Tree.Node, right: { kind: "Node" } }, no).exhaustive();

  const lists = matcher<number[]>().case([], no).case([P.any], no);
  // @ts-expect-error longer lists are missing
  lists.exhaustive();
  lists.case([P.any, P.any, ...P.array()], no).exhaustive();
  matcher<string[]>().case([...P.array(), P.string], no).case([], no).exhaustive();
  matcher<1 | 2 | null>().case(P.not(P.nullish), no).case(null, no).exhaustive();
  matcher<Set<1> | Map<1, 2> | 3 | 4>().case(P.set(1), no).case(P.map(1, P.any), no).case(
    P.union(3, 4),
    no,
  ).exhaustive();
});

Deno.test("what may fail covers nothing", () => {
  const no = () => 0;
  // @ts-expect-error a guard
  matcher<1>().case(1, no, no).exhaustive();
  // @ts-expect-error a refinement
  matcher<string>().case(P.string.minLength(1), no).exhaustive();
  // @ts-expect-error a variable
  matcher<string>().case("a" as string, no).exhaustive();
  // @ts-expect-error a variable of a union type
  matcher<{ a: boolean }>().case({ a: true as boolean }, no).exhaustive();
  // @ts-expect-error a key that may be absent
  matcher<Record<string, 1>>().case({ a: 1 }, no).exhaustive();
});

Deno.test("impossible and dominated cases do not compile", () => {
  const no = () => 0;
  // @ts-expect-error no such tag
  matcher<Tree>().case({ kind: "Nod" }, no);
  // @ts-expect-error no such field
  matcher<Tree>().case({ kind: "Node", colour: 1 }, no);
  // @ts-expect-error a repeat
  matcher<Tree>().case(Tree.Node, no).case({ kind: "Node", value: 1 }, no);
  // @ts-expect-error after a wildcard
  matcher<unknown>().case(P.any, no).case(P.any, no);
  matcher<boolean>().case(true, no).case(false, no).case(P.any, no).exhaustive();
});

Deno.test("combinators know the type that they apply to", () => {
  const no = () => 0;
  matcher<number>().case(P.when((n) => n > 5), no);
  const items = matcher<{ tag: "x" | "y"; a?: number; list: { n: number }[] }>();
  items.case(
    { a: P.optional(P.when((n) => n > 0)), tag: P.not(P.when((tag) => tag.length > 1)) },
    no,
  );
  items.case(
    { list: P.array({ n: P.select(P.when((n) => n > 0)) }) },
    (all) => assertType<IsExact<typeof all, number[]>>(true),
  );
  items.case({ list: P.array({ n: P.union(0, P.when((n) => n > 9)) }) }, no);
  // @ts-expect-error no such tag
  items.case({ tag: P.not("z") }, no);
  // @ts-expect-error no such tag
  items.case({ tag: P.union("x", "z") }, no);
  // @ts-expect-error no such field
  items.case({ list: P.array({ m: 1 }) }, no);
  // @ts-expect-error the predicate takes another type
  items.case({ a: P.select(P.when((s: string) => s === "")) }, no);
});

Deno.test("classes of one shape can each have a case", () => {
  abstract class Base extends Sealed {}
  class A extends Base {
    size = 1;
  }
  class B extends Base {
    size = 2;
  }
  class C extends Base {
    other = 3;
  }
  const classes = permit(Base, [A, B, C]);
  assertType<IsExact<Infer<typeof classes>, A | B | C>>(true);
  const some = matcher<Infer<typeof classes>>().case(A, (a) => a.size).case(B, (b) => b.size);
  // @ts-expect-error C is missing
  assertThrows(() => some.exhaustive(), TypeError, "takes C");
  assertEquals(some.case(C, (c) => c.other).exhaustive()(new B()), 2);
});

Deno.test("a type is inferred from a pattern, and matches() narrows to it", () => {
  const post = {
    id: P.number,
    tags: P.array(P.string),
    at: P.optional(Date),
    pair: [1, P.boolean],
  } as const;
  type Post = { id: number; tags: string[]; pair: [1, boolean]; at?: Date };
  assertType<IsExact<P.Infer<typeof post>, Post>>(true);
  const input: unknown = { id: 1, tags: [], pair: [1, true] };
  assert(matches(input, post));
  assertType<IsExact<typeof input, Post>>(true);
});

Deno.test("compile errors name the missing case, and big tables compile", async () => {
  const range = (length: number) => Array.from({ length }, (_, i) => i);
  const digit = range(9).join(" | ");
  using folder = tempFolder();
  Deno.writeTextFileSync(
    `${folder.path}/missing.ts`,
    `import { match, matcher } from "${MOD_URL}";
    declare const light: { kind: "red" } | { kind: "amber" };
    match(light, { red: () => 1 });
    match(light, { blue: () => 1, _: () => 2 });
    matcher<[boolean, "go" | "halt"]>().case([true, "halt"], () => 1).case([true, "go"], () => 1)
      .case([false, "go"], () => 1).exhaustive();
    matcher<{ a: ${digit}; b: ${digit}; other: string }>()
      ${
      range(81).map((i) =>
        `.case({ a: ${i % 9}, b: ${(i + Math.floor(i / 9)) % 9} }, (v) => v.other)`
      ).join("\n")
    }.exhaustive();
    matcher<${range(200).map((i) => `{ kind: "k${i}"; f${i}: number }`).join(" | ")}>()
      ${
      range(200).map((i) => `.case({ kind: "k${i}" }, (v) => v.f${i})`).join("\n")
    }.exhaustive();`,
  );
  const { err } = await deno(["check", `${folder.path}/missing.ts`]);
  for (
    const text of [
      "'amber' is missing",
      "Unknown tag: blue",
      'MissingCases<[false, "halt"]>',
      "Found 3 errors",
    ]
  ) {
    assertStringIncludes(err, text);
  }
});
