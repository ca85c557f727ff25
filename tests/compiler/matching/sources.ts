// Random values, patterns, tables and chains, as source text.
import * as fc from "fast-check";
import { CORE } from "../both_ways.ts";

/** What the random sources can name. All that could be noticed goes into `log`. */
export const PRELUDE = `
import { match, matchBy, matcher, matches, matchValue, P, record, schemaOf, sealed, switchOn }
  from ${CORE};
export const log = [];
const seen = (label, value) => (log.push(label), value);
const called = (label) => function (...args) { log.push([label, this, ...args]); return label; };
const fickle = (...args) => log.push(["fickle", ...args]) % 3 !== 1;
const promises = () => Promise.resolve(true);
const waits = async () => true;
class Animal {}
class Dog extends Animal {}
class Missing { static [Symbol.hasInstance](value) { return seen("hasInstance", value === undefined); } }
const Light = sealed("Light", { a: record(), ab: record() }, { tag: "x" });
const Level = { Low: 0, High: 1, Name: "a", Rest: "_", Digit: "1", Odd: NaN, Yes: true };
const symbol = Symbol.for("key");
const spelled = { toString: () => seen("toString", "ab") };
const schema = schemaOf(P.string);
const optional = P.optional(1);
const picked = P.select("picked");
const shape = { x: P.number };
const changing = (...values) => { let at = 0; return () => values[at++ % values.length]; };
const nextPattern = changing(1, Dog, Light.a, undefined, picked, shape, Light.ab, "a", Number);
const nextBound = changing(0, 0, 1, -1, "no", 0, NaN, undefined);
`;

const oneOf = (...texts: string[]) => fc.constantFrom(...texts);
const list = (item: fc.Arbitrary<string>, maxLength: number, minLength = 0) =>
  fc.array(item, { minLength, maxLength }).map((items) => items.join(", "));

const primitive = oneOf(
  ...`0 -0 1 -1 NaN Infinity "a" "ab" "1" "true" "_" null undefined true false 1n`.split(" "),
);
const key = oneOf("x", "x", "x", "y", "y", "length", "0", "kind");
const fieldsOf = (value: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(fc.tuple(key, value), { maxLength })
    .map((fields) => `{ ${fields.map(([k, v]) => `${k}: ${v}`).join(", ")} }`);

export const { value } = fc.letrec<{ value: string }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    primitive,
    oneOf("new Animal()", "new Dog()", "Light.a()", "Light.ab()", "symbol", "{ [symbol]: 1 }"),
    list(tie("value"), 3).map((items) => `[${items}]`),
    list(primitive, 2).map((items) => `new Set([${items}])`),
    { weight: 2, arbitrary: fieldsOf(tie("value"), 3) },
  ),
}));

export const tagged = fc.oneof(
  { weight: 6, arbitrary: primitive.map((tag) => `{ kind: ${tag}, x: ${tag} }`) },
  { weight: 3, arbitrary: primitive },
  value,
  oneOf(`Object.assign(seen.bind(), { kind: "a" })`, `{ kind: "toString" }`, `{ kind: ["a"] }`),
);

const writtenOut = oneOf(
  "P.any",
  "P.any",
  "P.string",
  "P.number",
  "P.nullish",
  "P.nonNullable",
  `P.string.endsWith("b")`,
  "P.string.regex(/^a/g).length(2)",
  "P.number.gt(0).int()",
  "P.bigint.between(1n, 2n)",
  "P.number.negative().optional()",
  "P.string.length(1).nullable()",
  "P.set()",
  "P.array()",
  "P.select()",
  "P.when((v) => fickle(v))",
);

const atRunTime = oneOf(
  "Animal",
  "Dog",
  "Missing",
  "Light",
  "Light.a",
  "Level.High",
  "Level.Odd",
  "symbol",
  "schema",
  "optional",
  "picked",
  "shape",
  "nextPattern()",
  `seen("part", undefined)`,
  `seen("part", "a")`,
  "P.when(fickle)",
  "P.instanceOf(Dog)",
  "P.instanceOf(Missing)",
  "P.select(Level.Name)",
  `P.number.gte(seen("bound", 0))`,
  `P.string.startsWith(Level.Name)`,
  `P.lazy(() => seen("lazy", P.number))`,
  "{ [symbol]: 1 }",
  "{ ...shape }",
);

const refused = oneOf(
  "Number",
  "new Date(0)",
  "P.when(promises)",
  "P.when(waits)",
  "P.when(async () => true)",
  "P.number.gt(nextBound())",
  `P.number.between(nextBound(), seen("max", 1))`,
  "P.instanceOf(Level.Low)",
);

export const { pattern } = fc.letrec<{ pattern: string }>((tie) => {
  const inner = tie("pattern");
  const name = oneOf(`"a"`, `"b"`, `"c"`, `"d"`, `"__proto__"`);
  return {
    pattern: fc.oneof(
      { maxDepth: 3, depthSize: "medium" },
      {
        weight: 4,
        arbitrary: fc.oneof(
          { weight: 3, arbitrary: primitive },
          { weight: 6, arbitrary: writtenOut },
          { weight: 6, arbitrary: atRunTime },
          refused,
        ),
      },
      { weight: 4, arbitrary: fieldsOf(inner, 2) },
      list(inner, 2).map((items) => `[${items}]`),
      fc.tuple(fc.array(inner, { maxLength: 1 }), inner, fc.array(inner, { maxLength: 1 }))
        .map(([head, rest, tail]) => `[${[...head, `...P.array(${rest})`, ...tail].join(", ")}]`),
      fc.tuple(oneOf("array", "set", "not", "optional", "nullable", "select"), inner)
        .map(([combinator, child]) => `P.${combinator}(${child})`),
      fc.tuple(oneOf("union", "union", "intersection"), list(inner, 3))
        .map(([combinator, children]) => `P.${combinator}(${children})`),
      fc.tuple(name, inner).map(([name, child]) => `P.select(${name}, ${child})`),
      fc.tuple(inner, inner).map(([key, child]) => `P.record(P.union(${key}, P.string), ${child})`),
    ),
  };
});

const label = fc.nat(99).map((number) => `"h${number}"`);

const handler = label.chain((name) =>
  fc.oneof(
    {
      weight: 20,
      arbitrary: oneOf(
        `(input) => called(${name})(input)`,
        `(input) =>\n called(${name})(input)`,
        `() => ${name}`,
        `(input) => { if (fickle(input)) return ${name}; }`,
        `(input) => { var kept = input; return [${name}, kept]; }`,
        `(input, extra) => [${name}, input, extra]`,
        `(input = ${name}) => [input]`,
        `function () { return [${name}, this, ...arguments]; }`,
        `(input) => matchValue(typeof input, { object: () => ${name}, _: (type) => type })`,
        `called(${name})`,
        `seen(${name}, String)`,
        "fickle",
      ),
    },
    oneOf("undefined", `seen("handler", 3)`, `() => { throw new RangeError(${name}); }`),
  )
);

const guard = fc.oneof(
  { weight: 8, arbitrary: oneOf("(input) => fickle(input)", "fickle", "(v) => { return v; }") },
  oneOf("promises", "waits", "async () => true", "null", `seen("guard", fickle)`),
);

const namedKey = oneOf(
  ...`a ab _ _ 0 1 "-1" true false NaN Infinity null undefined ["__proto__"]`.split(" "),
);
const computedKey = oneOf(
  ...["Low", "High", "Name", "Rest", "Digit", "Odd", "Yes"].map((name) => `[Level.${name}]`),
  "[symbol]",
  "[spelled]",
  `[seen("key", 1)]`,
);

export const table = fc.oneof(
  fc.uniqueArray(namedKey, { maxLength: 6 }),
  fc.uniqueArray(fc.oneof(namedKey, computedKey), { maxLength: 5 }),
).chain((keys) =>
  fc.tuple(...keys.map((key) =>
    fc.oneof(
      { weight: 8, arbitrary: handler.map((text) => `${key}: ${text}`) },
      fc.constant(`${key}(input) { return [this, input]; }`),
    )
  ))
).map((entries) => `{ ${entries.join(",\n")} }`);

export const tagKey = oneOf(`"kind"`, `"x"`, `"length"`, `seen("by", "x")`);

const step = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(pattern, handler).map((args) => `.case(${args.join(", ")})`) },
  {
    weight: 2,
    arbitrary: fc.tuple(pattern, guard, handler).map((args) => `.case(${args.join(", ")})`),
  },
  fc.oneof(
    table.map((text) => `.cases(${text})`),
    fc.tuple(tagKey, table).map((args) => `.casesBy(${args.join(", ")})`),
  ),
);

/** The last two can change the pair. */
const pairStep = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.tuple(list(fc.oneof(pattern, writtenOut), 2, 2), handler)
      .map(([items, text]) => `.case([${items}], ${text})`),
  },
  fc.tuple(
    list(writtenOut.filter((text) => text !== "P.select()"), 2, 2),
    oneOf("[a, b]", "[, b]", "[a, b, c]", "[b = 1]", "[a, ...b]"),
  )
    .map(([items, parameter]) => `.case([${items}], (${parameter}) => [b])`),
  step,
  fc.constant(".case([P.any, P.any], (pair) => !pair.reverse(), String)"),
  fc.constant(".case(P.when((pair) => !pair.push(1)), String)"),
);

const chainOf = (step: fc.Arbitrary<string>) =>
  fc.tuple(
    fc.array(step, { maxLength: 4 }),
    fc.oneof(
      handler.map((text) => `.otherwise(${text})`),
      handler.map((text) => `.exhaustive(${text})`),
      fc.constant(".exhaustive()"),
    ),
  ).map(([cases, end]) => [...cases, end].join("\n"));

export const steps = chainOf(step);
export const pairSteps = chainOf(pairStep);

/** Makes a function of `value` from a site, in each place for which other code is written. */
export const placing = fc.constantFrom<(site: string) => string>(
  (site) => `(value) => ${site}`,
  (site) => `function (value) { return ${site}\n}`,
  (site) => `(value) => [${site}]`,
);
