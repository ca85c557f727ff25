// deno-lint-ignore-file no-explicit-any
// Every form of matching against the naive one, call for call.
import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import {
  matcher,
  matches,
  matchValue,
  P,
  permit,
  schemaOf,
  Sealed,
  switchOn,
  validate,
} from "../../mod.ts";
import { assertGenerates, bad, ENGINES, SEED, withEngine } from "../support/harness.ts";
import { asked, type Model, model, value } from "./pattern_model.ts";

interface Arm {
  model: Model;
  guard: boolean | undefined;
}

const arms = fc.array(
  fc.record({ model, guard: fc.constantFrom(undefined, undefined, true, false) }),
  { maxLength: 6 },
);
const values = fc.array(value, { minLength: 40, maxLength: 40 });

/** Validation is stricter than a match only in that it takes none of these for an object. */
function hasCollection(v: unknown): boolean {
  if (v !== Object(v)) return false;
  return Object.prototype.toString.call(v) !== "[object Object]" ||
    Object.values(v as object).some(hasCollection);
}

/** What `run` gives, and what the impure predicates were asked meanwhile. */
function traced<T>(run: () => T): [T, unknown[]] {
  asked.length = 0;
  return [run(), [...asked]];
}

function naively(arms: Arm[], v: unknown): [number, unknown] | "none" {
  for (const [at, { model: { find, names }, guard }] of arms.entries()) {
    const found = find(v);
    if (!found || guard === false) continue;
    return [
      at,
      names.length > 0 ? Object.fromEntries(names.map((name) => [name, found[name]])) : v,
    ];
  }
  return "none";
}

function withCase(steps: any, { model, guard }: Arm, at: number): any {
  const guards = guard === undefined ? [] : [() => guard];
  return steps.case(model.pattern, ...guards, (input: unknown) => [at, input]);
}

for (const mode of ENGINES) {
  Deno.test(`matchers agree with a naive one, and refuse only dead cases (codegen ${mode})`, async () => {
    let refusals = 0;
    let questions = 0;
    const property = fc.property(arms, values, (arms, values) => {
      let builder = matcher();
      const kept: Arm[] = [];
      for (const arm of arms) {
        const next = withCase(builder, arm, kept.length);
        try {
          next.exhaustive();
        } catch (error) {
          const { message, stack } = error as Error;
          if (message.includes("no unguarded case takes")) continue;
          assert(message.includes("is dominated by"), stack);
          assert(values.every((v) => naively([...kept, arm], v)[0] !== kept.length));
          refusals++;
          continue;
        }
        builder = next;
        kept.push(arm);
      }
      const run = (builder as any).exhaustive(() => "none");
      for (const v of values) {
        assertEquals(traced(() => run(v)), traced(() => naively(kept, v)));
        questions += asked.length;
      }
    });
    const check = () => withEngine(mode, () => fc.assert(property, { seed: SEED, numRuns: 800 }));
    await assertGenerates(check, mode === "always" ? 300 : 0);
    assert(refusals > 30 && questions > 1000, `${refusals} refusals, ${questions} questions`);
  });
}

Deno.test("switchOn agrees with the naive matcher", () => {
  const property = fc.property(arms, values, (arms, values) => {
    for (const v of values) {
      const run = () => arms.reduce<any>(withCase, switchOn(v)).otherwise(() => "none");
      assertEquals(traced(run), traced(() => naively(arms, v)));
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 600 });
});

Deno.test("matches and validate agree with it too, and every issue's path leads into the value", () => {
  let issues = 0;
  const property = fc.property(model, values, ({ pattern, find }, values) => {
    for (const v of values) {
      const expected = traced(() => find(v) !== undefined);
      assertEquals(traced(() => matches(v, bad(pattern))), expected);
      const [result, questions] = traced(() => validate<any>(v, pattern));
      // To report more than one issue, it asks questions that a test does not.
      if (questions.length + expected[1].length > 0) continue;
      if (!hasCollection(v)) assertEquals(result.kind === "Ok", expected[0]);
      else assert(result.kind === "Err" || expected[0]);
      if (result.kind === "Ok") assertStrictEquals(result.value, v);
      for (const { path, message } of result.kind === "Err" ? result.error.issues : []) {
        assert(/^expected .+: (received .+|the field is missing)$/.test(message), message);
        assert(path.length === 0 || v === Object(v));
        issues++;
      }
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 1000 });
  assert(issues > 1000);
});

Deno.test("a schema's generated test accepts just what the naive one does", async () => {
  const property = fc.property(model, values, ({ pattern, find }, values) => {
    const schema = schemaOf<any>(pattern)["~standard"];
    for (const v of values) {
      const [matched, asked] = traced(() => find(v) !== undefined);
      const [result, questions] = traced(() => schema.validate(v));
      if (asked.length + questions.length > 0) continue;
      const walked = withEngine("off", () => validate<any>(v, pattern));
      assertEquals("value" in result, walked.kind === "Ok");
      if (!hasCollection(v)) assertEquals("value" in result, matched);
    }
  });
  const run = () => fc.assert(property, { seed: SEED, numRuns: 500 });
  await assertGenerates(() => withEngine("always", run), 100);
});

Deno.test("matchValue and casesBy pick the handler that a lookup picks", () => {
  const tags = [0, -0, 1, -1.5, NaN, true, false, "a", "1", "true", "toString", "_", ""];
  const tag = fc.constantFrom<unknown>(...tags, null, undefined);
  const property = fc.property(fc.subarray(tags), tag, (named, given) => {
    const names = [...named.map(String), "_"];
    const table = Object.fromEntries(names.map((name) => [name, () => name]));
    const expected = names.includes(String(given)) ? String(given) : "_";
    assertEquals<unknown>([
      matchValue(bad(given), bad(table)),
      (switchOn({ t: given }) as any).casesBy("t", table).exhaustive(),
      (matcher() as any).casesBy("t", table).exhaustive()({ t: given }),
    ], [expected, expected, expected]);
  });
  fc.assert(property, { seed: SEED, numRuns: 500 });
});

Deno.test("a matcher that handles every value with sealed classes builds", () => {
  abstract class Shape extends Sealed {}
  class Circle extends Shape {}
  class Square extends Shape {}
  permit(Shape, [Circle, Square]);
  const shapes = [new Circle(), new Square()];
  const errors = [new RangeError(), new TypeError()];
  const shape = fc.constantFrom<unknown>(Circle, Square, Shape, P.any, P.union(Circle, Square));
  const table = (others: unknown[], patterns: unknown[]) =>
    fc.record({
      others: fc.constant(others),
      rows: fc.array(fc.tuple(shape, fc.constantFrom(...patterns, P.any)), { maxLength: 5 }),
    });
  const tables = fc.oneof(
    table([true, false], [true, false, P.boolean, P.union(true, false), P.not(true)]),
    table([1, 2], [1, 2, P.number, P.number.gt(1), P.union(P.number, null)]),
    table(errors, [RangeError, TypeError, Error]),
  );
  let built = 0;
  const property = fc.property(tables, ({ others, rows }) => {
    const all = shapes.flatMap((shape) => others.map((other) => [shape, other]));
    fc.pre(all.every((v) => rows.some((row) => matches(v, bad(row)))));
    const steps = rows.reduce((steps: any, row) => steps.case(row, () => 1), matcher());
    try {
      assertEquals(all.map((v) => steps.exhaustive()(v)), [1, 1, 1, 1]);
      built++;
    } catch {
      assertThrows(() => steps.exhaustive(), TypeError, "is dominated by");
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 1500 });
  assert(built > 200);
});
