// Random patterns against a naive matcher that knows nothing of nodes, trees or dominance.
import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { matcher, P } from "../../mod.ts";
import { bad, ENGINES, SEED, withEngine } from "../support/harness.ts";

class Animal {}
class Dog extends Animal {}

type Found = Record<string, unknown> | undefined;
/** A pattern as users write it, beside what it should select from a value, if it matches. */
interface Model {
  pattern: unknown;
  find(value: unknown): Found;
  names: string[];
  mayBeMissing?: boolean;
}

const when = (holds: boolean): Found => holds ? {} : undefined;
const merged = (all: Found[]): Found =>
  all.includes(undefined) ? undefined : Object.assign({}, ...all);
const namesOf = (models: Model[]) => models.flatMap((model) => model.names);
const leaf = (
  pattern: unknown,
  test: (value: unknown) => boolean,
  mayBeMissing = false,
): Model => ({
  pattern,
  find: (value) => when(test(value)),
  names: [],
  mayBeMissing,
});

function each(item: Model, values: unknown[]): Found {
  const all = values.map(item.find);
  return merged(all) &&
    Object.fromEntries(item.names.map((name) => [name, all.map((found) => found![name])]));
}

const primitive = fc.constantFrom<unknown>(
  0,
  -0,
  1,
  NaN,
  "a",
  "ab",
  null,
  undefined,
  true,
  1n,
  Symbol.iterator,
);
const key = fc.constantFrom("x", "x", "y", "y", "length", "0");
let nextName = 0;

const { model, value } = fc.letrec<{ model: Model; value: unknown }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    primitive,
    fc.constantFrom(new Animal(), new Dog()),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.array(primitive, { maxLength: 2 }).map((items) => new Set(items)),
    fc.dictionary(key, tie("value")),
  ),
  model: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(
      primitive.map((p) => leaf(p, (v) => [p].includes(v), p === undefined)),
      fc.constantFrom(
        leaf(P.any, () => true),
        leaf(P.string, (v) => typeof v === "string"),
        leaf(P.string.endsWith("b"), (v) => v === "ab"),
        leaf(P.number, (v) => typeof v === "number"),
        leaf(P.number.gt(0), (v) => v === 1),
        leaf(P.nullish, (v) => v === null || v === undefined, true),
        leaf(P.when(Boolean), Boolean),
        leaf(Animal, (v) => v instanceof Animal),
        leaf(Dog, (v) => v instanceof Dog),
      ),
    ),
    {
      weight: 3,
      arbitrary: fc.uniqueArray(fc.tuple(key, tie("model")), { selector: ([k]) => k }).map((
        fields,
      ): Model => ({
        pattern: Object.fromEntries(fields.map(([k, m]) => [k, m.pattern])),
        names: namesOf(fields.map(([, m]) => m)),
        find(v) {
          if (v !== Object(v)) return undefined;
          return merged(
            fields.map(([k, m]) =>
              k in Object(v) || m.mayBeMissing ? m.find(Object(v)[k]) : undefined
            ),
          );
        },
      })),
    },
    fc.array(tie("model"), { maxLength: 2 }).map((items): Model => ({
      pattern: items.map((m) => m.pattern),
      names: namesOf(items),
      find: (v) =>
        Array.isArray(v) && v.length === items.length
          ? merged(items.map((m, i) => m.find(v[i])))
          : undefined,
    })),
    fc.tuple(
      fc.array(tie("model"), { maxLength: 1 }),
      tie("model"),
      fc.array(tie("model"), { maxLength: 1 }),
    )
      .map(([head, rest, tail]): Model => ({
        pattern: [
          ...head.map((m) => m.pattern),
          ...P.array(bad(rest.pattern)),
          ...tail.map((m) => m.pattern),
        ],
        names: namesOf([...head, rest, ...tail]),
        find: (v) =>
          Array.isArray(v) && v.length >= head.length + tail.length
            ? merged([
              ...head.map((m) => m.find(v[0])),
              each(rest, v.slice(head.length, v.length - tail.length)),
              ...tail.map((m) => m.find(v.at(-1))),
            ])
            : undefined,
      })),
    tie("model").map((m): Model => ({
      pattern: P.set(bad(m.pattern)),
      names: m.names,
      find: (v) => v instanceof Set ? each(m, [...v]) : undefined,
    })),
    fc.array(tie("model"), { maxLength: 2 }).map((options): Model => ({
      pattern: P.union(...options.map((m) => bad(m.pattern))),
      names: namesOf(options),
      mayBeMissing: options.some((m) => m.mayBeMissing),
      find: (v) => options.map((m) => m.find(v)).find(Boolean),
    })),
    fc.array(tie("model"), { minLength: 1, maxLength: 2 }).map((parts): Model => ({
      pattern: P.intersection(...parts.map((m) => bad(m.pattern))),
      names: namesOf(parts),
      find: (v) => merged(parts.map((m) => m.find(v))),
    })),
    tie("model").filter((m) => m.names.length === 0).map((m) =>
      leaf(P.not(bad(m.pattern)), (v) => !m.find(v))
    ),
    tie("model").map((m): Model => {
      const name = `n${nextName++}`;
      return {
        pattern: P.select(name, bad(m.pattern)),
        names: [name, ...m.names],
        mayBeMissing: m.mayBeMissing,
        find: (v) => merged([{ [name]: v }, m.find(v)]),
      };
    }),
  ),
}));

const arms = fc.array(
  fc.record({ model, guard: fc.constantFrom(undefined, undefined, true, false) }),
  { maxLength: 6 },
);

for (const mode of ENGINES) {
  Deno.test(`matchers agree with a naive one, and refuse only dead cases (codegen ${mode})`, () => {
    let refusals = 0;
    const property = fc.property(
      arms,
      fc.array(value, { minLength: 40, maxLength: 40 }),
      (arms, values) => {
        const winner = (v: unknown) =>
          arms.findIndex(({ model, guard }) => guard !== false && model.find(v));
        const expected = (v: unknown) => {
          const at = winner(v), { names, find } = arms[at]?.model ?? {};
          return at < 0
            ? "none"
            : [at, names!.length ? Object.fromEntries(names!.map((n) => [n, find!(v)![n]])) : v];
        };
        // deno-lint-ignore no-explicit-any
        let builder: any = matcher();
        for (const [at, { model, guard }] of arms.entries()) {
          const next = builder.case(
            model.pattern,
            ...guard === undefined ? [] : [() => guard],
            (input: unknown) => [at, input],
          );
          try {
            next.exhaustive();
            builder = next;
          } catch (error) {
            assert((error as Error).message.includes("is dominated by"), (error as Error).stack);
            assert(values.every((v) => !model.find(v) || (winner(v) >= 0 && winner(v) < at)));
            refusals++;
          }
        }
        const run = builder.exhaustive(() => "none");
        for (const v of values) assertEquals(run(v), expected(v));
      },
    );
    withEngine(mode, () => fc.assert(property, { seed: SEED, numRuns: 800 }));
    assert(refusals > 50);
  });
}
