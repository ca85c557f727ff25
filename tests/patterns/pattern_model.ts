// Random patterns, each beside a naive matcher that knows nothing of nodes, trees or dominance.
import * as fc from "fast-check";
import { P, permit, record, schemaOf, Sealed, sealed } from "../../mod.ts";
import { bad } from "../support/harness.ts";

class Animal {}
class Dog extends Animal {}

abstract class Shape extends Sealed {}
class Circle extends Shape {}
class Square extends Shape {}
permit(Shape, [Circle, Square]);

const Light = sealed("Light", { a: record(), ab: record() }, { tag: "x" });

/** What the impure predicates were asked. Each answer depends on how many came before it. */
export const asked: unknown[] = [];
function fickle(value: unknown): boolean {
  return asked.push(value) % 3 !== 1;
}
const FICKLE = P.when(fickle);

type Found = Record<string, unknown> | undefined;
/** A pattern as users write it, beside what it should select from a value, if it matches. */
export interface Model {
  pattern: unknown;
  find(value: unknown): Found;
  names: string[];
  mayBeMissing?: boolean;
}

const when = (holds: boolean): Found => holds ? {} : undefined;
/** Asks in order, and stops at the first that does not match. */
function all<T>(parts: T[], find: (part: T, index: number) => Found): Found {
  const found = {};
  for (const [index, part] of parts.entries()) {
    const more = find(part, index);
    if (!more) return undefined;
    Object.assign(found, more);
  }
  return found;
}

function first(options: Model[], value: unknown): Found {
  for (const option of options) {
    const found = option.find(value);
    if (found) return found;
  }
}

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
  const finds: Found[] = [];
  return all(values, (value, i) => finds[i] = item.find(value)) &&
    Object.fromEntries(item.names.map((name) => [name, finds.map((found) => found![name])]));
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
const symbol = Symbol("key");
let nextName = 0;

export const { model, value } = fc.letrec<{ model: Model; value: unknown }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    primitive,
    fc.constantFrom(new Animal(), new Dog(), new Circle(), new Square(), { [symbol]: 1 }),
    fc.array(fc.tuple(primitive, primitive), { maxLength: 2 }).map((entries) => new Map(entries)),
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
        leaf(Circle, (v) => v instanceof Circle),
        leaf(Shape, (v) => v instanceof Shape),
        leaf(Light, (v) => v === Object(v) && ["a", "ab"].includes(Object(v).x)),
        leaf(Light.a, (v) => v === Object(v) && Object(v).x === "a"),
        leaf(P.nonNullable, (v) => v !== null && v !== undefined),
        leaf(P.bigint.between(1n, 2n), (v) => v === 1n),
        leaf(P.number.negative().optional(), (v) => v === undefined, true),
        leaf(
          P.string.length(1).nullable(),
          (v) => v === null || (typeof v === "string" && v.length === 1),
        ),
        leaf(P.nullable(1), (v) => v === null || v === 1),
        leaf(P.set(), (v) => v instanceof Set),
        leaf(P.map(), (v) => v instanceof Map),
        leaf(schemaOf(P.string), (v) => typeof v === "string"),
        leaf({ [symbol]: 1 }, (v) => Object(v)[symbol] === 1),
      ),
      fc.constant(leaf(FICKLE, fickle)),
    ),
    {
      weight: 3,
      arbitrary: fc.uniqueArray(fc.tuple(key, tie("model")), { selector: ([k]) => k }).map((
        fields,
      ): Model => {
        // An object lists a key such as "0" first.
        const ordered = Object.entries(Object.fromEntries(fields));
        return {
          pattern: Object.fromEntries(ordered.map(([k, m]) => [k, m.pattern])),
          names: namesOf(ordered.map(([, m]) => m)),
          find: (v) =>
            v === Object(v)
              ? all(
                ordered,
                ([k, m]) => k in Object(v) || m.mayBeMissing ? m.find(Object(v)[k]) : undefined,
              )
              : undefined,
        };
      }),
    },
    fc.array(tie("model"), { maxLength: 2 }).map((items): Model => ({
      pattern: items.map((m) => m.pattern),
      names: namesOf(items),
      find: (v) =>
        Array.isArray(v) && v.length === items.length
          ? all(items, (m, i) => m.find(v[i]))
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
            ? all([
              ...head.map((m) => () => m.find(v[0])),
              () => each(rest, v.slice(head.length, v.length - tail.length)),
              ...tail.map((m) => () => m.find(v.at(-1))),
            ], (find) => find())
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
      find: (v) => first(options, v),
    })),
    fc.array(tie("model"), { minLength: 1, maxLength: 2 }).map((parts): Model => ({
      pattern: P.intersection(...parts.map((m) => bad(m.pattern))),
      names: namesOf(parts),
      find: (v) => all(parts, (m) => m.find(v)),
    })),
    tie("model").map((m): Model => ({
      pattern: P.map(P.any, bad(m.pattern)),
      names: m.names,
      find: (v) => v instanceof Map ? each(m, [...v.values()]) : undefined,
    })),
    tie("model").filter((m) => m.names.length === 0).map((m) =>
      leaf(P.lazy(() => bad(m.pattern)), (v) => m.find(v) !== undefined)
    ),
    tie("model").filter((m) => m.names.length === 0).map((m) =>
      leaf(P.not(bad(m.pattern)), (v) => !m.find(v))
    ),
    tie("model").map((m): Model => {
      const name = `n${nextName++}`;
      return {
        pattern: P.select(name, bad(m.pattern)),
        names: [name, ...m.names],
        mayBeMissing: m.mayBeMissing,
        find: (v) => all([{ [name]: v }, m.find(v)], (found) => found),
      };
    }),
  ),
}));
