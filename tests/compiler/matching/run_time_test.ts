// What compiled sites need of the core and the platform when they run.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { compile } from "../../../compiler/mod.ts";
import { COMPILER_PROTOCOL } from "../../../src/entries/compiler_support.ts";
import { MOD_URL, runScript } from "../../support/harness.ts";
import { bothWays, CORE } from "../both_ways.ts";
import { assertCompiles, IMPORTS } from "./same.ts";

const compiled = (source: string) => compile(source, { specifiers: [MOD_URL] }).code;

/** Exports the names of the functions that called a hot matcher's handler and tested a class. */
const CALLERS = `${IMPORTS}
  const caller = () => new Error().stack.split("\\n")[3].trim().split(" ")[1];
  let tester;
  class Probe { static [Symbol.hasInstance]() { tester = caller(); return true; } }
  const Shape = sealed("Shape", { Dot: record(), Box: record() });
  const built = matcher().case(Shape.Dot, () => 0).case(Shape.Box, () => caller()).exhaustive();
  for (let i = 0; i < 600; i++) built(Shape.Dot());
  export const result = [built(Shape.Box()), matches({ a: 1 }, { a: Probe }) && tester];`;

Deno.test("with eval forbidden, a matcher runs on its compiled tree, and nothing tries eval", async () => {
  const script = `${compiled(CALLERS)}\nconsole.log(...result, C.codegenStatus().forbidden);`;
  const { out, err } = await runScript(script, [
    "--v8-flags=--disallow-code-generation-from-strings",
  ]);
  assert(/^\S*matchCases c\$matches\d+ false$/.test(out.trim()), out + err);
});

Deno.test("code that was compiled for another core makes the plain calls", async () => {
  const code = compiled(CALLERS)
    .replace(`"~protocol": ${COMPILER_PROTOCOL}`, `"~protocol": 0`)
    .replace(`?.(${COMPILER_PROTOCOL},`, "?.(0,");
  const script = `C.configureCodegen({ mode: "off" });\n${code}\nconsole.log(...result);`;
  const { out, err } = await runScript(script);
  assertEquals(out.trim(), "Dispatcher.run InstanceNode.test", err);
});

Deno.test("a compiled matcher keeps its checks of parts that are known only at run time", async () => {
  const { plain, compiled, sites } = await bothWays(`${IMPORTS}
    import { permit, Sealed } from ${CORE};
    class Shape extends Sealed {}
    class Circle extends Shape {}
    class Square extends Shape {}
    permit(Shape, [Circle, Square]);
    export const messages = [
      () => matcher().case(Shape, String).case(Circle, String).exhaustive(),
      () => matcher().case(Circle, String).exhaustive(),
    ].map((build) => { try { build(); } catch (error) { return error.message; } });`);
  assertEquals(sites.map(({ leftAlone }) => leftAlone), [undefined, undefined]);
  assertEquals(compiled.messages, plain.messages);
  assertStringIncludes(compiled.messages[0], "is dominated by");
  assertStringIncludes(compiled.messages[1], "no unguarded case takes Square");
});

Deno.test("matchers from one site keep their own parts, whatever those select or allow", () =>
  assertCompiles(
    1,
    `const make = (part, limit) =>
      matcher().case({ a: part, n: P.number.gt(limit) }, (input, extra) => [input, extra]).otherwise(() => "no");
    const matchers = [make(1, 0), make(1, 5), make(P.optional(2), 0), make(P.select(), 0), make({}, 0)];
    for (let i = 0; i < 600; i++) for (const built of matchers) built(0);
    export const result = matchers.map((built) => [built({ a: 1, n: 1 }, "x"), built({ n: 1 })]);`,
    [
      [[{ a: 1, n: 1 }, "x"], "no"],
      ["no", "no"],
      ["no", [{ n: 1 }, undefined]],
      [[1, "x"], "no"],
      ["no", "no"],
    ],
  ));

Deno.test("a field may be missing if a part in a variable allows that", () =>
  assertCompiles(
    4,
    `const fits = (part) => [
      matches({}, { a: part }),
      matches({}, { a: P.union(1, part) }),
      matches({}, { a: P.select("a", part) }),
      matches({}, { a: P.intersection(part) }),
    ];
    export const result = [undefined, P.nullish, P.any].map(fits);`,
    [[true, true, true, false], [true, true, true, false], [false, false, false, false]],
  ));

Deno.test("a pattern in a variable is read anew on each call", () =>
  assertCompiles(
    1,
    `const inner = { n: 1 };
    const fits = (value) => matches(value, { inner });
    const before = fits({ inner: { n: 1 } });
    inner.n = 2;
    export const result = [before, fits({ inner: { n: 1 } })];`,
    [true, false],
  ));

Deno.test("callbacks fail and work in a worker as they do uncompiled", () =>
  assertCompiles(
    6,
    `import { portable, WorkerPool } from ${CORE};
    const pool = new WorkerPool({ size: 1 });
    const callbacks = [
      () => match({ kind: "a" }, { a: () => 1 }),
      () => [matchValue(1, { [Math.abs(1)]: () => 1 })],
      async () => [matchBy("a", await { a: 1 }, { 1: () => 1 })],
      () => matches(1, P.number),
      () => switchOn(1).case(Error, () => 1).otherwise(() => 2),
      () => matcher().otherwise(() => 1)(0),
      portable((match) => () => match({ kind: "a" }, { a: () => "works" }), match),
    ];
    export const result = [];
    for (const callback of callbacks) {
      result.push(await pool.run(callback).catch((error) => error.message.match(/it uses (\\S+)/)[1]));
    }
    await pool[Symbol.asyncDispose]();`,
    ["match", "matchValue", "matchBy", "matches", "switchOn", "matcher", "works"],
  ));
