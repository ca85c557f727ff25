import { assert, assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { codegenStatus, configureCodegen, portable, Stream } from "../../mod.ts";
import { code, identifier, textOf } from "../../src/codegen/code.ts";
import {
  bad,
  HOSTILE,
  plainOrCompiled,
  ROOT,
  runScript,
  SEED,
  withEngine,
} from "../support/harness.ts";

Deno.test("code writes every primitive as a literal of the same value", () => {
  const values = fc.oneof(
    fc.constantFrom(...HOSTILE, null, undefined, true, -0),
    fc.string({ unit: "binary" }),
    fc.double(),
    fc.bigInt(),
  );
  fc.assert(
    fc.property(values, (value) => Object.is(new Function(textOf(code`return ${value}`))(), value)),
    { seed: SEED, numRuns: 300 },
  );
});

Deno.test("code refuses what is not a fragment or a primitive", () => {
  assertThrows(() => code(bad(["evil()"])), TypeError, "template tag");
  assertThrows(() => code`${bad({ toString: () => "evil()" })}`, TypeError, "code or a primitive");
  assertThrows(() => code`${bad(() => 1)}`, TypeError, "code or a primitive");
  assertThrows(() => textOf(bad("evil()")), TypeError, "code fragment");
  assertThrows(() => Reflect.construct(code``.constructor, [null, "evil()"]), TypeError);
});

Deno.test("a call site is generated once, and each run uses its own captured values", () => {
  const before = codegenStatus().generated;
  const scaled = (k: number) => Stream.range(0, 20_000).map((x) => x * k).sum();
  assertEquals([scaled(1), scaled(2)], [199_990_000, 399_980_000]);
  assertEquals(codegenStatus().generated, before + plainOrCompiled(1, 0));
  Stream.range(0, 20_000).map((x) => x + 1).sum();
  assertEquals(codegenStatus().generated, before + plainOrCompiled(2, 0));
});

Deno.test("short and cold work generates nothing, and hot work does", () => {
  const before = codegenStatus().generated;
  const run = () => Stream.range(0, 100).map((x) => x - 17).count();
  run();
  assertEquals(codegenStatus().generated, before);
  for (let i = 0; i < 200; i++) run();
  assertEquals(codegenStatus().generated, before + plainOrCompiled(1, 0));
});

Deno.test("generated frames are named", () => {
  const fail = () => Stream.of(1).forEach(() => assert(false));
  const error = withEngine("always", () => assertThrows(fail, Error));
  assertMatch(
    error.stack!,
    plainOrCompiled(/streamLoop \(cortado\/stream-\d+\.js/, /streamLoop \(\S+codegen_test\.ts/),
  );
});

Deno.test("past the limit, work runs on closures", async () => {
  const { out } = await runScript(`
    C.configureCodegen({ mode: "always", limit: 3 });
    let total = 0;
    for (let i = 0; i < 500; i++) total += C.Stream.of(1).map(new Function("return " + i)).sum();
    console.log(total, C.codegenStatus().generated);`);
  assertEquals(out, plainOrCompiled("124750 3\n", "124750 0\n"));
});

Deno.test("where evaluation is forbidden, work runs on closures", async () => {
  const { out } = await runScript(
    `console.log(C.Stream.range(0, 50000).map((x) => x * 2).sum(), C.codegenStatus().forbidden);`,
    ["--v8-flags=--disallow-code-generation-from-strings"],
  );
  assertEquals(out, plainOrCompiled("2499950000 true\n", "2499950000 false\n"));
});

Deno.test("configureCodegen() and portable() refuse bad arguments", () => {
  assertThrows(() => configureCodegen({ mode: bad("on") }), RangeError, 'received "on"');
  assertThrows(() => configureCodegen({ limit: -1 }), RangeError, "limit");
  assertThrows(() => portable(bad(() => 1)), TypeError, "function or object");
});

Deno.test("cold work generates nothing, however many plans there are", async () => {
  const { out, err } = await runScript(`
    function* one() { yield 1; }
    for (let i = 0; i < 30_000; i++) {
      const callback = new Function("x", "return x + " + i);
      C.Stream.from(one()).map(callback).sum();
      C.Stream.range(0, Infinity).map(callback).find();
      C.Stream.of(1).flatMap((x) => [x]).map(callback).count();
      [...C.Stream.from(one()).map(callback)];
    }
    console.log(C.codegenStatus().generated);
    C.Stream.range(0, 20_000).map((x) => x * 3).sum();
    console.log(C.codegenStatus().generated);`);
  assertEquals(out, plainOrCompiled("0\n1\n", "0\n0\n"), err);
});

Deno.test("a long run of unknown size goes on in a generated loop", () => {
  const frames = new Set<boolean>();
  const total = Stream.from(Stream.range(0, 30_000).toArray().values()).map((x, i) => {
    if (x % 29_999 === 0) frames.add(new Error().stack!.includes("streamLoop"));
    return x + i;
  }).sum();
  assertEquals([total, [...frames]], [899_970_000, plainOrCompiled([false, true], [true])]);
});

Deno.test("short runs of one shape share one loop, whatever their callbacks", async () => {
  const { out, err } = await runScript(`
    let total = 0;
    for (let i = 0; i < 5000; i++) total += C.Stream.of(1, 2).map(new Function("return " + i)).sum();
    console.log(total, C.codegenStatus().generated);`);
  assertEquals(out, plainOrCompiled("24995000 1\n", "24995000 0\n"), err);
});

Deno.test("a name that could hold a statement is refused", () => {
  for (const text of HOSTILE) assertThrows(() => identifier(text), TypeError, "letters and digits");
});

Deno.test("the loop that the docs show is the one that is generated", async () => {
  const { out } = await runScript(`
    globalThis.Function = new Proxy(Function, {
      construct: (target, [text]) => (console.log(text), new target(text)),
    });
    // Through a parameter, where the compiler does not follow it.
    ((stream) => stream.filter((x) => x > 1).map((x) => x * 2).toArray())(
      C.Stream.from(Array(20_000).fill(1)),
    );`);
  const shown = Deno.readTextFileSync(`${ROOT}docs/architecture.md`).match(
    /```js ignore(.*?)```/s,
  )!;
  const squeezed = (text: string) => text.replace(/\s+/g, " ").trim();
  assertStringIncludes(squeezed(out), squeezed(shown[1]!));
});

Deno.test("loops that break at once cannot use up the budget", async () => {
  const { out, err } = await runScript(`
    C.configureCodegen({ limit: 40 });
    for (let i = 0; i < 100; i++) {
      for (const _ of C.Stream.range(0, 1e6).map(new Function("return " + i))) break;
    }
    console.log(C.codegenStatus().generated);`);
  assertEquals(out, plainOrCompiled("10\n", "0\n"), err);
});
