import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { ref } from "@vue/reactivity";
import { defineHidden, defineIsolated } from "../../mod.ts";
import { bad, collectGarbage, runScript } from "../support/harness.ts";

const COUNTER = "let n = 0; export const next = () => ++n; export const url = import.meta.url;";
type Counter = { next(): number; url: string };

Deno.test("defineHidden() makes distinct modules and leaves no trace", async () => {
  const globals = Reflect.ownKeys(globalThis);
  const [a, b] = await Promise.all([
    defineHidden<Counter>(COUNTER),
    defineHidden<Counter>(COUNTER),
  ]);
  assertEquals([a.exports.next(), a.exports.next(), b.exports.next()], [1, 2, 1]);
  assertEquals(Reflect.ownKeys(globalThis), globals);
  await assertRejects(() => fetch(a.exports.url), TypeError);
});

Deno.test("defineHidden() hands over live data, such as access to private members", async () => {
  class Account {
    #balance = 7;
    static readonly nest = { balanceOf: (account: Account) => account.#balance };
  }
  using audit = await defineHidden<{ read(account: Account): number }>(
    "\uFEFF#!/bin/x\nconst { balanceOf } = import.meta.data; export const read = (a: object) => balanceOf(a);",
    { lang: "ts", data: Account.nest },
  );
  assertEquals(audit.exports.read(new Account()), 7);
});

Deno.test("initialize: false checks the source and defers its top-level code", async () => {
  const runs: string[] = [];
  using module = await defineHidden("import.meta.data.push('ran'); export const x = 1;", {
    data: runs,
    initialize: false,
  });
  assertEquals(runs, []);
  assertThrows(() => module.exports, TypeError, "initialize()");
  await Promise.all([module.initialize(), module.initialize()]);
  assertEquals([runs, module.exports.x], [["ran"], 1]);
  await assertRejects(() => defineHidden("let = ;", { initialize: false }), SyntaxError);
});

Deno.test("unload() lets go of the data, and later use throws", async () => {
  const define = async (data = {}) =>
    [await defineHidden(COUNTER, { name: "c", data }), new WeakRef(data)] as const;
  const [module, data] = await define();
  module.unload();
  module.unload();
  await collectGarbage();
  assertEquals(data.deref(), undefined);
  assertThrows(() => module.exports, TypeError, '"c": it has been unloaded');
  await assertRejects(() => module.initialize(), TypeError, "unloaded");
});

Deno.test("a syntax error names the module, line and column", async () => {
  for (
    const [source, lang, place] of [
      ["let b = ;", "js", "calc:1:9"],
      ["let a = 1;\nlet b: = 3;", "ts", "calc:2:8"],
      ["let a; let a;", "js", "calc:1:12"],
      ["type A = 1;\n\nlet a: A;\n  let a;", "ts", "calc:4:7"],
    ] as const
  ) {
    const error = await assertRejects(
      () => defineHidden(source, { name: "calc", lang }),
      SyntaxError,
    );
    assert(
      error.message.endsWith(` at ${place}`) && !error.message.includes("blob:"),
      error.message,
    );
  }
});

Deno.test("an error from top-level code arrives as it was thrown", async () => {
  const error = await assertRejects(() => defineHidden("JSON.parse('{')"), SyntaxError);
  assert(!error.message.includes("Cannot define"));
});

Deno.test("defineHidden() refuses bad input", async () => {
  const error = await assertRejects(() => defineHidden('import "./x.js";'), TypeError, "relative");
  assertStringIncludes(error.message, "absolute URL");
  await assertRejects(() => defineHidden(" ".repeat(10_000_001)), RangeError, "at most 10000000");
  for (const source of ["export function then() {}", "const f = () => {}; export { f as then };"]) {
    await assertRejects(() => defineHidden(source), TypeError, '"then"');
  }
  await assertRejects(() => defineHidden(bad(1)), TypeError, "must be a string");
  await assertRejects(() => defineHidden("", { lang: bad("py") }), RangeError, "lang");
});

Deno.test("each form of an export named then is refused, with the reason", async () => {
  for (
    const source of [
      "export async function then() {}",
      "export function* then() {}",
      "export const then = () => {};",
      "export let then;",
      "export class then {}",
      'export * as then from "data:text/javascript,";',
      "const then = () => {}, a = 1; export{then,a}",
    ]
  ) await assertRejects(() => defineHidden(source), TypeError, "look like a promise");
});

Deno.test("a source that only mentions then is accepted", async () => {
  for (
    const [source, name] of [
      ["// export this and then call it\nexport const a = 1", "a"],
      ['export const a = "export it then"', "a"],
      ["const then = 1; export default then", "default"],
      ["const then = 1; export { then as a }", "a"],
      ["const $then = 1; export { $then }", "$then"],
      ["export const thenable = 1", "thenable"],
      ["export const then$ = 1", "then$"],
    ] as const
  ) {
    using module = await defineHidden(source);
    assertEquals(Object.keys(module.exports), [name]);
  }
});

Deno.test("defineHidden() needs no permission and no eval", async () => {
  const { out } = await runScript(
    `console.log((await C.defineHidden("export const x: number = 4", { lang: "ts" })).exports.x)`,
    ["--v8-flags=--disallow-code-generation-from-strings"],
  );
  assertEquals(out, "4\n");
});

const DEFINERS = [
  (source: string) => defineHidden(source),
  (source: string) => defineHidden(source, { lang: "ts" }),
  (source: string) => defineHidden(source, { initialize: false }),
  (source: string) => defineIsolated(source),
];

Deno.test("the engine, not the look of the text, tells whether then is exported", async () => {
  for (const define of DEFINERS) {
    for (
      const source of [
        "export const a = 1, then = () => {};",
        "export const { a: [then] } = { a: [() => {}] };",
        "export /* a comment */ function then() {}",
        "export function th\\u0065n() {}",
        'const f = () => {}; export { f as "then" };',
        'export { default as then } from "data:text/javascript,export default () => {}";',
      ]
    ) await assertRejects(() => define(source), TypeError, "look like a promise");
    const module = await define(
      '// export function then() {}\nconst then = "export { then }"; export const a = () => then;',
    );
    if ("initialize" in module) await module.initialize();
    assertEquals(Object.keys(module.exports), ["a"]);
    await module.unload();
  }
});

Deno.test("a then that comes by export * is never awaited", async () => {
  const source = 'export * from "data:text/javascript,export function then() {}";';
  await assertRejects(() => defineHidden(source), TypeError, "look like a promise");
  await using isolated = await defineIsolated(source);
  assertEquals(Object.keys(isolated.exports), []);
});

Deno.test("the advice on a relative import works", async () => {
  const url = import.meta.resolve("../../mod.ts");
  using byUrl = await defineHidden(`export { defineHidden } from ${JSON.stringify(url)};`);
  using byData = await defineHidden("export const defineHidden = import.meta.data;", {
    data: defineHidden,
  });
  assert(byUrl.exports.defineHidden === defineHidden);
  assert(byData.exports.defineHidden === defineHidden);
});

Deno.test("a hidden module works inside Vue's ref()", async () => {
  const held = ref(await defineHidden<Counter>(COUNTER, { initialize: false }));
  await held.value.initialize();
  assertEquals([held.value.exports.next(), held.value.exports.next()], [1, 2]);
  held.value.unload();
  assertThrows(() => held.value.exports, TypeError, "unloaded");
});
