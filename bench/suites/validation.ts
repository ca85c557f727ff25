// Counts the good rows among films with holes, as they come from JSON, and parses lists of them.
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import { matcher, P, record, schemaOf, sealed, validate } from "../../mod.ts";
import { compare, liveMegabytes, ownCopy, report, seededIntegers } from "../measure.ts";

const random = seededIntegers(8);
const asJson = (length: number, rowAt: (i: number) => object): unknown[] =>
  JSON.parse(JSON.stringify(Array.from({ length }, (_, i) => rowAt(i))));

/** One row in `badOneIn` has a year that is text. */
const films = (badOneIn: number, length = 10_000, more = {}) =>
  asJson(length, (i) => ({
    title: `film ${i}`,
    year: i % badOneIn === badOneIn - 1 ? "unknown" : 1950 + random(70),
    rating: random(5) ? random(100) / 10 : null,
    director: random(3) ? `director ${random(500)}` : undefined,
    genres: Array.from({ length: random(4) }, () => `genre ${random(12)}`),
    studio: { name: `studio ${random(40)}`, isMajor: random(2) === 0 },
    ...more,
  }));

const film = {
  title: P.string,
  year: P.number.int(),
  rating: P.number.between(0, 10).nullable(),
  director: P.string.optional(),
  genres: P.array(P.string),
  studio: { name: P.string, isMajor: P.boolean },
};
const Film = schemaOf(film);
const isFilm = matcher<unknown>().case(film, () => true).otherwise(() => false);
const zodFilm = z.object({
  title: z.string(),
  year: z.int(),
  rating: z.number().min(0).max(10).nullable(),
  director: z.string().optional(),
  genres: z.array(z.string()),
  studio: z.object({ name: z.string(), isMajor: z.boolean() }),
});
const valibotFilm = v.object({
  title: v.string(),
  year: v.pipe(v.number(), v.integer()),
  rating: v.nullable(v.pipe(v.number(), v.minValue(0), v.maxValue(10))),
  director: v.optional(v.string()),
  genres: v.array(v.string()),
  studio: v.object({ name: v.string(), isMajor: v.boolean() }),
});
const arktypeFilm = type({
  title: "string",
  year: "number.integer",
  rating: "0 <= number <= 10 | null",
  "director?": "string",
  genres: "string[]",
  studio: { name: "string", isMajor: "boolean" },
});

type Fields = Record<string, unknown>;

function isFilmByHand(row: unknown): boolean {
  if (typeof row !== "object" || row === null) return false;
  const { title, year, rating, director, genres, studio } = row as Fields;
  return typeof title === "string" && Number.isInteger(year) &&
    (rating === null || (typeof rating === "number" && rating >= 0 && rating <= 10)) &&
    (director === undefined || typeof director === "string") &&
    Array.isArray(genres) && genres.every((genre) => typeof genre === "string") &&
    typeof studio === "object" && studio !== null && typeof (studio as Fields).name === "string" &&
    typeof (studio as Fields).isMajor === "boolean";
}

// Unrelated work first, through every library.
for (const key of "abcdefghijkl") {
  const pattern = { [key]: P.number.gt(0), list: P.array(P.union(P.boolean, key)) };
  const schema = schemaOf(pattern, { unknownKeys: key < "g" ? "keep" : "drop" });
  const zodSchema = z.object({ [key]: z.number().gt(0), list: z.array(z.boolean()) });
  const valibotSchema = v.object({ [key]: v.number(), list: v.array(v.boolean()) });
  const arktypeSchema = type(
    { [key]: "number > 0", list: "boolean[]" } as never,
  ) as CallableFunction;
  for (let i = 0; i < 3000; i++) {
    const value = { [key]: i % 50, list: [true] };
    validate(value, pattern), validate(value, schema), zodSchema.safeParse(value);
    arktypeSchema(value), v.safeParse(valibotSchema, value);
  }
}

const tests: Record<string, (row: unknown) => boolean> = {
  "by hand, yes or no": isFilmByHand,
  "a matcher, yes or no": isFilm,
  "a schemaOf constant": (row) => validate(row, Film).kind === "Ok",
  "a pattern constant": (row) => validate(row, film).kind === "Ok",
  arktype: (row) => !(arktypeFilm(row) instanceof type.errors),
  valibot: (row) => v.safeParse(valibotFilm, row).success,
  zod: (row) => zodFilm.safeParse(row).success,
};

for (
  const [name, rows] of Object.entries({ "all good": films(Infinity), "a tenth bad": films(10) })
) {
  const counters = Object.entries(tests).map(([contender, isGood]) => [
    contender,
    ownCopy(
      { rows, isGood },
      "() => { let count = 0; for (const row of rows) if (isGood(row)) count++; return count; }",
    ),
  ]);
  await compare("Checking 10,000 rows, one at a time", name, Object.fromEntries(counters));
}

const LISTS = "Parsing one array";

const Op = sealed("Op", {
  Put: record(schemaOf({ key: P.string, size: P.number.gt(0) })),
  Move: record(schemaOf({ key: P.string, to: P.string })),
  Drop: record(schemaOf({ key: P.string })),
});
const Ops = schemaOf(P.array(Op));
const zodOps = z.array(z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("Put"), key: z.string(), size: z.number().gt(0) }),
  z.object({ kind: z.literal("Move"), key: z.string(), to: z.string() }),
  z.object({ kind: z.literal("Drop"), key: z.string() }),
]));
const valibotOps = v.array(v.variant("kind", [
  v.object({ kind: v.literal("Put"), key: v.string(), size: v.pipe(v.number(), v.gtValue(0)) }),
  v.object({ kind: v.literal("Move"), key: v.string(), to: v.string() }),
  v.object({ kind: v.literal("Drop"), key: v.string() }),
]));
const arktypeOps = type({ kind: "'Put'", key: "string", size: "number > 0" })
  .or({ kind: "'Move'", key: "string", to: "string" }).or({ kind: "'Drop'", key: "string" })
  .array();

function isOpByHand(op: Fields): boolean {
  if (typeof op !== "object" || op === null || typeof op.key !== "string") return false;
  if (op.kind === "Put") return typeof op.size === "number" && op.size > 0;
  return op.kind === "Move" ? typeof op.to === "string" : op.kind === "Drop";
}

for (const length of [10_000, 100_000]) {
  const ops = asJson(
    length,
    (i) =>
      [
        { kind: "Put", key: `k${i}`, size: 1 + random(99) },
        { kind: "Move", key: `k${i}`, to: "there" },
        { kind: "Drop", key: `k${i}` },
      ][random(3)]!,
  ) as Fields[];
  await compare(LISTS, `${length.toLocaleString("en")} values of a sealed union`, {
    "by hand"() {
      for (let i = 0; i < ops.length; i++) if (!isOpByHand(ops[i]!)) throw new Error("A bad value");
      return ops;
    },
    Cortado: () => validate(ops, Ops).orElseThrow(),
    arktype: () => arktypeOps(ops),
    valibot: () => v.parse(valibotOps, ops),
    zod: () => zodOps.parse(ops),
  });
}

const Films = schemaOf(P.array(film), { unknownKeys: "drop" });
const [zodFilms, valibotFilms] = [z.array(zodFilm), v.array(valibotFilm)];
const arktypeFilms = arktypeFilm.onDeepUndeclaredKey("delete").array();

function cleanFilmByHand(row: unknown): Fields {
  if (!isFilmByHand(row)) throw new Error("A bad row");
  const { title, year, rating, director, genres, studio } = row as Fields;
  const { name, isMajor } = studio as Fields;
  const clean: Fields = { title, year, rating, genres, studio: { name, isMajor } };
  if (director !== undefined) clean.director = director;
  return clean;
}

for (const length of [10_000, 100_000]) {
  const rows = films(Infinity, length, { isAdmin: true });
  const name = `${length.toLocaleString("en")} rows, dropping a key`;
  const contenders: Record<string, () => unknown> = {
    "by hand": () => rows.map(cleanFilmByHand),
    Cortado: () => validate(rows, Films).orElseThrow(),
    arktype: () => arktypeFilms(rows),
    valibot: () => v.parse(valibotFilms, rows),
    zod: () => zodFilms.parse(rows),
  };
  await compare(LISTS, name, contenders);
  const held = Object.entries(contenders).map(([contender, parse]) => {
    const before = liveMegabytes();
    const outputs = [parse()];
    const megabytes = liveMegabytes() - before;
    outputs.pop();
    return [contender, megabytes];
  });
  report({
    table: "Memory that the output holds",
    name,
    values: Object.fromEntries(held),
    unit: "MB",
  });
}
