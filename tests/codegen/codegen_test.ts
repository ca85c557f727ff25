import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { codegenStatus, configureCodegen, portable, Stream } from "../../mod.ts";
import { code, textOf } from "../../src/codegen/code.ts";
import { bad, HOSTILE, runScript, SEED, withEngine } from "../support/harness.ts";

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
  assertEquals(codegenStatus().generated, before + 1);
  Stream.range(0, 20_000).map((x) => x + 1).sum();
  assertEquals(codegenStatus().generated, before + 2);
});

Deno.test("short and cold work generates nothing, and hot work does", () => {
  const before = codegenStatus().generated;
  const run = () => Stream.range(0, 100).map((x) => x - 17).count();
  run();
  assertEquals(codegenStatus().generated, before);
  for (let i = 0; i < 200; i++) run();
  assertEquals(codegenStatus().generated, before + 1);
});

Deno.test("generated frames are named", () => {
  const fail = () => Stream.of(1).forEach(() => assert(false));
  const error = withEngine("always", () => assertThrows(fail, Error));
  assertMatch(error.stack!, /streamLoop \(cortado\/stream-\d+\.js/);
});

Deno.test("past the limit, work runs on closures", async () => {
  const { out } = await runScript(`
    C.configureCodegen({ mode: "always", limit: 3 });
    let total = 0;
    for (let i = 0; i < 500; i++) total += C.Stream.of(1).map(new Function("return " + i)).sum();
    console.log(total, C.codegenStatus().generated);`);
  assertEquals(out, "124750 3\n");
});

Deno.test("where evaluation is forbidden, work runs on closures", async () => {
  const { out } = await runScript(
    `console.log(C.Stream.range(0, 50000).map((x) => x * 2).sum(), C.codegenStatus().forbidden);`,
    ["--v8-flags=--disallow-code-generation-from-strings"],
  );
  assertEquals(out, "2499950000 true\n");
});

Deno.test("configureCodegen() and portable() refuse bad arguments", () => {
  assertThrows(() => configureCodegen({ mode: bad("on") }), RangeError, 'received "on"');
  assertThrows(() => configureCodegen({ limit: -1 }), RangeError, "limit");
  assertThrows(() => portable(bad(() => 1)), TypeError, "function or object");
});
