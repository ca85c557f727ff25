import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { deno, MOD_URL, tempFolder } from "../support/harness.ts";

const range = (length: number) => Array.from({ length }, (_, i) => i);
const wide = range(30).map((i) => `aLongFieldName${i}: { inner${i}: string }`).join("; ");
const many = range(60);
const allBut41 = many.filter((i) => i !== 41);

const PREAMBLE =
  `import { match, matchBy, matcher, matches, matchValue, P, record, sealed, switchOn, type Infer }
  from "${MOD_URL}";
  const no = () => 0;
  const State = sealed("State", { Idle: record(), Busy: record<{ since: number }>() });
  type State = Infer<typeof State>;
  declare const state: State;
  const Act = sealed("Act", { Go: record(), Stop: record() }, { tag: "type" });
  declare const act: Infer<typeof Act>;
  enum Color { Red = "red", Blue = "blue" }
  declare const color: Color;
  declare const wide: { ${wide}; kind: "red" } | { ${wide}; own: string; kind: "amber" };
  declare const deep: { ${wide}; inner: { ${wide}; on: "go" | "halt" } };
  declare const many: ${many.map((i) => `{ f${i}: number; kind: "k${i}" }`).join(" | ")};
  declare const word: ${many.map((i) => `"k${i}"`).join(" | ")};
  declare const typed: { type: "a" } | { type: "b" };
  declare const car: { paint: { color: string }; wheels: { size: number }[]; seat?: { row: 1 } };`;

const table = `{ ${allBut41.map((i) => `k${i}: (v) => v`)} }`;
const cases = allBut41.map((i) => `.case({ kind: "k${i}" }, no)`).join("");

const MISSING = "Field 'since' of Busy is missing";
const PRINTED = `'{ readonly kind: "Idle"; } | { readonly kind: "Busy"; readonly since: number; }'`;

/** The commonest slips, whose whole error must be short too. */
const SLIPS: [source: string, words: string][] = [
  [`const printed: 0 = state`, PRINTED],
  [`match(state, { Idle: no })`, "Case 'Busy' is missing"],
  [`State.Busy({})`, "Property 'since' is missing"],
  [`State.Busy({ since: "now" })`, "'string' is not assignable to type 'number'"],
  [`State.Idle({ n: 1 })`, "'n' does not exist in type 'NoFields"],
  [`(): State => match(state, { Idle: () => ({ kind: "Busy" }), _: () => state })`, MISSING],
  [`(): State => matchValue(color, { red: () => ({ kind: "Busy" }), _: () => state })`, MISSING],
  [
    `(): State => switchOn(1 + 1).case(2, () => ({ kind: "Busy" })).otherwise(() => state)`,
    MISSING,
  ],
  [`matcher<State, [], State>().cases({ Idle: () => ({ kind: "Busy" }) })`, MISSING],
  [
    `(): State => matchBy("type", act, { Go: () => ({ kind: "Busy", since: "" }), _: () => state })`,
    "Field 'since' of Busy has the wrong type",
  ],
];

/** Each line of source, with what the first 200 characters of its error must say. */
const EARLY: [source: string, words: string][] = [
  [`match(wide, { red: (v) => v })`, "Case 'amber' is missing"],
  [`match(many, ${table})`, "Case 'k41' is missing"],
  [`matchBy("type", typed, { a: no })`, "Case 'b' is missing"],
  [`matchValue(word, ${table})`, "Case 'k41' is missing"],
  [`matchValue(color, { [Color.Red]: no })`, "Case 'blue' is missing"],
  [`matchValue(color as Color | null, { red: no, blue: no })`, "Case 'null' is missing"],
  [`matchValue(String(word), { k1: no })`, "Case '_' is missing"],
  [`matchValue(color, { green: no, _: no })`, "Unknown tag: green"],
  [`match(word, ${table})`, "use matchValue"],
  [`match(color, { red: no, blue: no })`, "use matchValue"],
  [`match(typed, { a: (v) => v, b: no })`, "use matchBy"],
  [`match(wide as typeof wide | null, { _: no })`, "Not always an object"],
  [`matcher<typeof wide>().case({ kind: "red" }, no).exhaustive()`, '{ kind: "amber"; }'],
  [`matcher<typeof many>()${cases}.exhaustive()`, '{ kind: "k41"; }'],
  [`switchOn(many).cases(${table}).exhaustive()`, '{ kind: "k41"; }'],
  [`switchOn(word).case(P.not("k41"), no).exhaustive()`, '"k41"'],
  [`switchOn(deep).case({ inner: { on: "go" } }, no).exhaustive()`, '{ inner: { on: "halt"; }; }'],
  [
    `switchOn([deep, wide]).case([P.any, { kind: "red" }], no).exhaustive()`,
    '[object, { kind: "amber"; }]',
  ],
  [`matcher<typeof car>().case({ colour: "red" }, no)`, "Misspelt field: colour"],
  [`matcher<typeof wide>().case({ kind: "red", onw: "a" }, (v) => 1)`, "Misspelt field: onw"],
  [`switchOn(car).case({ paint: { colour: "red" } }, no, no)`, "Misspelt field: colour"],
  [`switchOn([car, 1]).case([{ pain: P.any }, 1], no)`, "Misspelt field: pain"],
  [`switchOn(car).case({ wheels: P.array({ sise: 1 }) }, no)`, "Misspelt field: sise"],
  [`switchOn(car).case({ seat: P.optional({ rwo: 1 }) }, no)`, "Misspelt field: rwo"],
  [`matches(car, { colour: "red" })`, "Misspelt field: colour"],
  [`matches(car, P.not({ paint: { color: "a", glos: true } }))`, "Misspelt field: glos"],
  [`matches(car as typeof car | null, { whels: P.when(no) })`, "Misspelt field: whels"],
  [`switchOn(car).case({ paint: P.select(), seat: P.select() }, no)`, "must be the only one"],
  [`switchOn(color).case(Color.Red, no).case(Color.Red, no)`, "UnreachableCase<Color.Red>"],
  [`switchOn([state, act]).case([Act.Go, State.Idle], no)`, "A variant of another union"],
  [`matches(state, Act.Go)`, "A variant of another union"],
  ...SLIPS,
];

Deno.test("each mistake gets one compile error, which names it early", async () => {
  using folder = tempFolder();
  const path = `${folder.path}/mistakes.ts`;
  Deno.writeTextFileSync(path, [PREAMBLE, ...EARLY.map(([source]) => `${source};`)].join("\n"));
  const { err } = await deno(["check", path]);
  const errors = err.split(/^(?=TS\d+ )/m).slice(1);
  const firstLine = PREAMBLE.split("\n").length + 1;
  EARLY.forEach(([source, words], i) => {
    const own = errors.filter((error) => error.includes(`mistakes.ts:${firstLine + i}:`));
    assertEquals(own.length, 1, `${source}\n${own.join("")}`);
    assertStringIncludes(own[0]!.slice(0, 200), words);
    if (!SLIPS.some(([slip]) => slip === source)) return;
    const message = own[0]!.slice(0, own[0]!.indexOf(source)).trim();
    assert(message.length < 500 && message.split("\n").length <= 2, message);
  });
  assertMatch(err, new RegExp(`Found ${EARLY.length} errors`));
});
