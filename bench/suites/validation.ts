// Counts the good rows among films with holes, as they come from JSON.
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import { matcher, P, validate } from "../../mod.ts";
import { compare, ownCopy, seededIntegers } from "../measure.ts";

const random = seededIntegers(8);

/** One row in `badOneIn` has a year that is text. */
const films = (badOneIn: number): unknown[] =>
  JSON.parse(JSON.stringify(Array.from({ length: 10_000 }, (_, i) => ({
    title: `film ${i}`,
    year: i % badOneIn === badOneIn - 1 ? "unknown" : 1950 + random(70),
    rating: random(5) ? random(100) / 10 : null,
    director: random(3) ? `director ${random(500)}` : undefined,
    genres: Array.from({ length: random(4) }, () => `genre ${random(12)}`),
  }))));

const film = {
  title: P.string,
  year: P.number.int(),
  rating: P.number.between(0, 10).nullable(),
  director: P.string.optional(),
  genres: P.array(P.string),
};
const isFilm = matcher<unknown>().case(film, () => true).otherwise(() => false);
const zodFilm = z.object({
  title: z.string(),
  year: z.int(),
  rating: z.number().min(0).max(10).nullable(),
  director: z.string().optional(),
  genres: z.array(z.string()),
});
const valibotFilm = v.object({
  title: v.string(),
  year: v.pipe(v.number(), v.integer()),
  rating: v.nullable(v.pipe(v.number(), v.minValue(0), v.maxValue(10))),
  director: v.optional(v.string()),
  genres: v.array(v.string()),
});
const arktypeFilm = type({
  title: "string",
  year: "number.integer",
  rating: "0 <= number <= 10 | null",
  "director?": "string",
  genres: "string[]",
});

function isFilmByHand(row: unknown): boolean {
  if (typeof row !== "object" || row === null) return false;
  const { title, year, rating, director, genres } = row as Record<string, unknown>;
  return typeof title === "string" && Number.isInteger(year) &&
    (rating === null || (typeof rating === "number" && rating >= 0 && rating <= 10)) &&
    (director === undefined || typeof director === "string") &&
    Array.isArray(genres) && genres.every((genre) => typeof genre === "string");
}

// Unrelated work first, through every library.
for (const key of "abcdefghijkl") {
  const pattern = { [key]: P.number.gt(0), list: P.array(P.union(P.boolean, key)) };
  const zodSchema = z.object({ [key]: z.number().gt(0), list: z.array(z.boolean()) });
  const valibotSchema = v.object({ [key]: v.number(), list: v.array(v.boolean()) });
  const arktypeSchema = type(
    { [key]: "number > 0", list: "boolean[]" } as never,
  ) as CallableFunction;
  for (let i = 0; i < 3000; i++) {
    const value = { [key]: i % 50, list: [true] };
    validate(value, pattern), zodSchema.safeParse(value), arktypeSchema(value);
    v.safeParse(valibotSchema, value);
  }
}

const tests: Record<string, (row: unknown) => boolean> = {
  "by hand, yes or no": isFilmByHand,
  "a matcher, yes or no": isFilm,
  validate: (row) => validate(row, film).kind === "Ok",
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
