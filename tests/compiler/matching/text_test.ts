// What becomes of the text in and around a site.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { compile } from "../../../compiler/mod.ts";
import { HOSTILE, MOD_URL } from "../../support/harness.ts";
import { assertCompiles, IMPORTS } from "./same.ts";

Deno.test("code without semicolons keeps its statements apart", () =>
  assertCompiles(
    6,
    `export const result = []
    const push = (x) => result.push(x)
    matchValue("a", { a: () => push(1) })
    matches(push(2), 2) && push(3)
    switchOn(4).otherwise(push)
    function f(x) {
      if (x) return matchValue(x, { _: () => { push(5) } })
      else push(6)
      const g = () => matchValue(x, { _: () => push(7) })
      g()
      return matchValue(x, { _: push })
    }
    f(1)
    f(0)`,
    [1, 2, 3, 4, 5, 6, 7, 0],
  ));

Deno.test("comments and line breaks in a site leave every handler on its line", () =>
  assertCompiles(
    2,
    `const line = () => Number(new Error().stack.split("\\n")[2].match(/:(\\d+):\\d+\\)?$/)[1]);
    function lines(key) {
      return matchValue( // the key
        key, /* and
        the table */ {
          a: (
            _, // unused
          ) =>
            // a comment
            line(),
          "b\u2028": () => 0,
          b: () => { // another
            return line(); // and one more
          },
        },
      );
    }
    const chained = switchOn(1)\r
      // first\r
      .case({\r
        n: \`two
        lines\`,
      }, () => 0)
      .otherwise(
        () => line()
      );
    export const result = [lines("a"), lines("b") - lines("a"), chained - lines("b"), line() - chained];`,
    [11, 4, 12, 2],
  ));

Deno.test("hostile keys, names and strings stay text", async () => {
  for (const text of [...HOSTILE, "c$value1", "outside0", "undefined", "Array", "$&"]) {
    const quoted = JSON.stringify(text);
    await assertCompiles(
      4,
      `const value = { [${quoted}]: ${quoted} };
      const built = matcher().casesBy(${quoted}, { [${quoted}]: () => 3 })
        .case(P.select(${quoted}, P.string.includes(${quoted})), Object.entries).exhaustive();
      for (let i = 0; i < 600; i++) built(value);
      export const result = [
        matchBy(${quoted}, value, { [${quoted}]: () => 1 }),
        switchOn([${quoted}]).case([P.select(${quoted}, ${quoted})], Object.entries).exhaustive(),
        matches(${quoted}, P.string.startsWith(${quoted})),
        built(value),
        built(${quoted}),
      ];`,
      [1, [[text, text]], true, 3, [[text, text]]],
    );
  }
});

async function runTyped(source: string, filename: string, type: string): Promise<unknown> {
  const { code, sites } = compile(`${IMPORTS}\n${source}`, { filename, specifiers: [MOD_URL] });
  assert(sites.length > 0);
  assertEquals(sites.filter(({ leftAlone }) => leftAlone), []);
  const url = URL.createObjectURL(new Blob([code], { type }));
  try {
    return (await import(url)).result;
  } finally {
    URL.revokeObjectURL(url);
  }
}

Deno.test("TypeScript's syntax may be anywhere in a site", async () => {
  const source = `enum Level { Low, High }
    type Box = { kind: "box"; n: number };
    const size = (box: Box): number => (match<Box, "box", never>(box!, {
      box: <T,>({ n }: Box): number => n as number,
      other: (box?: Box) => 0,
      typed(this: void, box: Box): number { return box.n; },
    } satisfies object) as number);
    const built = (matcher<Level, [by: number]>().case(<Level>Level.Low, (_, by) => by) as any)!.exhaustive();
    export const result = [
      size({ kind: "box", n: 1 }),
      matchValue(Level.High as Level, { [Level.Low]: () => 0, [Level.High as 1]: (): 2 => 2 }),
      switchOn<[number, string]>([3, "a"] as const)
        .case([P.number, "a" as const], ([n]: [number, string]) => n).exhaustive(),
      built(Level.Low, 4),
      matches!(5, P.when<number>((n): n is 5 => n === 5)),
    ];`;
  assertEquals(await runTyped(source, "a.ts", "text/typescript"), [1, 2, 3, 4, true]);
});

Deno.test("handlers may give JSX, and sites may stand in it", async () => {
  const source =
    `const React = { createElement: (tag, props, ...children) => [tag, props, ...children] };
    const view = (state) => match(state, { Done: ({ n }) => <b title="it's">{n}</b> });
    export const result = <p>{view({ kind: "Done", n: 1 })}{matchValue(2, { 2: () => <i /> })}</p>;`;
  assertEquals(await runTyped(source, "a.jsx", "text/jsx"), [
    "p",
    null,
    ["b", { title: "it's" }, 1],
    ["i", null],
  ]);
});

Deno.test("a site that is left alone is unchanged, and says why", () => {
  const reasons = [
    ["match(v, table)", "not an object literal"],
    ["match(v, { ...table })", "a spread"],
    ["match(v, { get a() {} })", "a getter"],
    ["match(v, { a: f, a: g })", '"a" twice'],
    ["match(v, { __proto__: f })", "__proto__"],
    ["match(v, { a() { return super.a; } })", "uses super"],
    ["match(...args)", "are spread"],
    ["matchBy(v, {})", "has 2 arguments"],
    ["f(match(v, { [await key]: f }))", "await or yield"],
    ["class A { @match(v, { a: f }) b() {} }", "decorator"],
    ["const p = { a: 1 }; matches(v, p)", "in a variable"],
    ["matches(v, { [key]: 1 })", "computed key"],
    ["matches(v, [...rest])", "a rest that is not written out"],
    ["matches(v, [a, ...P.array(P.select())])", "selects from its rest"],
    ["matches(v, { a: () => true })", "P.when"],
    ['matches(v, P.number.gt("1"))', "expected a number"],
    ['matches(v, [P.select("a"), P.select("a")])', "selected twice"],
    [`matches(v, [${"a, ".repeat(400)}])`, "too large"],
    ["(Array, globalThis) => matches(v, [P.when(f)])", "hide the globals"],
    ["switchOn(v).case(1, f)", "does not reach"],
    ["switchOn(v).case(1).exhaustive()", "case has 1 argument"],
    ["matcher().case(P.any, f).case(1, f).exhaustive()", "dominated"],
    [`matcher().case([${"1, ".repeat(2000)}], f).exhaustive()`, "over 2000 parts"],
  ];
  for (const [site, reason] of reasons) {
    const source = `${IMPORTS}\n${site}`;
    const { code, sites } = compile(source, { specifiers: [MOD_URL] });
    assertEquals(code, source);
    assertEquals(sites.length, 1);
    assertStringIncludes(sites[0]!.leftAlone ?? "", reason!);
  }
});
