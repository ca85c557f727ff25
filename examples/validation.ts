// Untrusted JSON, a config file, the environment and a form, each checked and read as a Result.
// Permissions: --allow-read --allow-env
import { FieldApi, FormApi } from "@tanstack/form-core";
import { readFileSync } from "node:fs";
import process from "node:process";
import { attempt, match, Optional, P, record, schemaOf, sealed, Stream, validate } from "../mod.ts";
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

say(`A schema's options parse as well as check. This config comes from support/config.json, and
  APP_PORT or APP_DEBUG in the environment override it. fromText reads their text, defaults fill the
  gaps, and unknownKeys: "refuse" catches a misspelt key.`);
const Config = schemaOf({
  port: P.number.int().between(1, 65535),
  debug: P.boolean,
  hosts: P.array(P.string).minLength(1).message("Name a host"),
  db: { url: P.string.startsWith("postgres://"), pool: P.number.int().positive() },
}, {
  fromText: true,
  unknownKeys: "refuse",
  defaults: { port: 80, debug: false, db: { pool: 5 } },
});

function configFrom(text: string, env: Record<string, string | undefined>) {
  const overrides = Object.entries({ port: env.APP_PORT, debug: env.APP_DEBUG })
    .filter(([, value]) => value !== undefined);
  // An editor on Windows may start the file with a byte order mark, which JSON does not allow.
  return attempt(() => JSON.parse(text.trimStart()))
    .flatMap((file) => validate({ ...file, ...Object.fromEntries(overrides) }, Config))
    .orElseGet((error) => error.message);
}

const file = readFileSync(new URL("support/config.json", import.meta.url), "utf8");
show("configFrom(file, process.env)", configFrom(file, process.env));
show('configFrom(file, { APP_PORT: "80x" })', configFrom(file, { APP_PORT: "80x" }));
const misspelt = '{ "hosts": [], "prot": 1, "db": { "url": "postgres://db" } }';
show(`configFrom('${misspelt}', {})`, configFrom(misspelt, {}));

say(`A schema is a Standard Schema, so TanStack Form takes it as it is. The check runs once the
  fields hold, and its path puts the message at the second field.`);
const SignUp = schemaOf(
  { password: P.string.minLength(8).message("Use 8 characters or more"), again: P.string },
  {
    check: ({ password, again }) =>
      password === again ? [] : [{ path: ["again"], message: "The passwords differ" }],
  },
);
const form = new FormApi({
  defaultValues: { password: "", again: "" },
  validators: { onChange: SignUp },
});
const unmount = form.mount();
const password = new FieldApi({ form, name: "password" });
const again = new FieldApi({ form, name: "again" });
for (const field of [password, again]) field.mount();
for (
  const [field, text] of [[password, "short"], [password, "long enough"], [
    again,
    "long enough",
  ]] as const
) {
  field.handleChange(text);
  const shown = [password, again].flatMap(({ name, state }) =>
    state.meta.errors.map((error) => `${name}: ${error?.message}`)
  );
  show(`typing "${text}" into ${field.name}`, shown.join("; ") || "no messages");
}
unmount();

say("It describes itself as JSON Schema too, for an OpenAPI body or a model's tool.");
const { properties } = Config["~standard"].jsonSchema.input({ target: "draft-2020-12" });
show('Config["~standard"].jsonSchema.input(…).properties.port', Object(properties).port);
