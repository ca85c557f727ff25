// Untrusted JSON with holes, checked against patterns and sealed variants, and read as a Result.
import { match, Optional, P, record, schemaOf, sealed, Stream, validate } from "../mod.ts";
import { lesson, say, show, thrownBy } from "./support/lesson.ts";

lesson(
  import.meta.url,
  "validate(value, pattern) gives a Result: the value with a type, or its faults.",
);

say(`film = { title: P.string, rating: P.number.between(0, 10).nullable() } allows a hole for a
  rating. An Err lists every fault with its path, not just the first.`);
const film = { title: P.string, rating: P.number.between(0, 10).nullable() } as const;
const rows: unknown[] = JSON.parse(`[
  { "title": "Alien", "rating": 8.5 },
  { "title": "Shorts", "rating": null },
  { "title": 1776, "rating": "good" }
]`);
for (const row of rows) {
  const verdict = match(validate(row, film), {
    Ok: ({ value }) => `Ok: ${value.title}`,
    Err: ({ error }) => `Err: ${error.issues.map((i) => `${i.path} ${i.message}`).join("; ")}`,
  });
  show(`validate(${JSON.stringify(row)}, film)`, verdict);
}

say(`A Result is iterable, so flatMap keeps the good rows and drops the bad. Optional.ofNullable
  then lets a hole pass through map, until orElse fills it.`);
const films = Stream.from(rows).flatMap((row) => validate(row, film));
show("Stream.from(rows).flatMap((row) => validate(row, film)).count()", films.count());
for (const { rating } of films) {
  const stars = Optional.ofNullable(rating).map((n) => `${n / 2} stars`).orElse("unrated");
  show(`Optional.ofNullable(${rating}).map(…).orElse("unrated")`, stars);
}

say(`A variant declared as record(schemaOf({ cents: P.number.int().positive() })) gets its type from
  that schema. Its constructor checks it, and so does validate, wherever in the data the variant
  is.`);
const Payment = sealed("Payment", {
  Cash: record(schemaOf({ cents: P.number.int().positive() })),
  Voucher: record(schemaOf({ code: P.string.length(4) })),
});
show("Payment.Cash({ cents: 250 })", Payment.Cash({ cents: 250 }));
show("Payment.Cash({ cents: -1 })", thrownBy(() => Payment.Cash({ cents: -1 })));
const stored = JSON.parse('[{ "kind": "Voucher", "code": "X" }, { "kind": "Cheque" }]');
show(
  `validate(${JSON.stringify(stored)}, P.array(Payment)).orElseThrow()`,
  thrownBy(() => validate(stored, P.array(Payment)).orElseThrow()),
);
