// Contexts that the language and the library supply themselves.
import {
  AsyncStream,
  Collectors,
  match,
  matchBy,
  matcher,
  matches,
  matchValue,
  Optional,
  P,
  ParallelStream,
  Result,
  Stream,
  switchOn,
  validate,
} from "@cortado/core";
import { type Action, exactly, type Failure, type Plain, State } from "./domain.js";

declare const plain: Plain;
declare const state: State;
declare const action: Action;
declare const word: "x" | "y";
declare const result: Result<{ id: number }, Failure>;
declare const optional: Optional<{ id: number }>;
declare const promise: Promise<Plain>;
declare const numbers: Stream<number>;

// Each kind of union, which must narrow with `strict` off as well.
exactly<string | number>()(match(plain, { a: (a) => a.n, b: (b) => b.text }));
exactly<string | number>()(match(state, { Loading: (s) => s.since, _: (s) => `${s.kind}` }));
exactly<number>()(match(result, { Ok: ({ value }) => value.id, Err: (e) => e.error.kind.length }));
exactly<number>()(match(optional, { Some: ({ value }) => value.id, None: () => 0 }));
exactly<number | string[]>()(
  matchBy("type", action, { Load: (a) => a.at, Finish: (a) => a.items }),
);
exactly<number>()(matchValue(word, { x: (x) => x.length, y: () => 0 }));
exactly<number>()(switchOn(state).cases({ Loading: (s) => s.since }).otherwise(() => 0));
exactly<number>()(
  matcher<Plain>().case({ n: P.select() }, (n) => n).case({ kind: "b" }, (b) => b.text.length)
    .exhaustive()(plain),
);
if (matches(plain, { kind: "a" })) exactly<number>()(plain.n);
exactly<Result<number, Failure>>()(result.map((value) => value.id));
exactly<Result<{ id: number }, string>>()(result.mapError((error) => `${error.kind}`));
exactly<Optional<number>>()(optional.flatMap((value) => Optional.some(value.id)));
exactly<number>()(validate(0, { id: P.number }).orElseThrow().id);
// @ts-expect-error b is missing
match(plain, { a: () => 0 });
// @ts-expect-error c is no tag
match(plain, { c: () => 0, _: () => 0 });
// @ts-expect-error an `a` has no text
match(plain, { a: (a) => a.text, b: () => 0 });
// @ts-expect-error Done is missing
switchOn(state).case(State.Idle, () => 0).case(State.Loading, () => 0).exhaustive();

// Generic and overloaded callbacks.
exactly<Promise<string | number>>()(
  promise.then((x) => match(x, { a: () => 1, b: async () => `${await promise}` })),
);
promise.then((x) => matchValue(x.kind, { a: () => 1, b: () => Promise.resolve("s") }));
promise.then((x) => switchOn(x).case({ kind: "a" }, () => 1).otherwise(() => Promise.resolve(2)));
exactly<number[]>()([plain].flatMap((x) => match(x, { a: (a) => a.n, b: () => [1, 2] })));
exactly<number>()([plain].reduce((sum, x) => match(x, { a: (a) => sum + a.n, b: () => sum }), 0));
exactly<Stream<string | number>>()(
  Stream.of(plain).map((x) => match(x, { a: (a) => a.n, b: (b) => b.text })),
);
exactly<Result<number, Failure | string>>()(
  result.flatMap(() => match(plain, { a: (a) => Result.ok(a.n), b: (b) => Result.err(b.text) })),
);
declare function overloaded(make: () => string): string;
declare function overloaded(make: () => number): number;
exactly<number>()(overloaded(() => match(plain, { a: () => 1, b: () => 2 })));

// Literal results, where the context wants them and only there.
declare function reply<Status extends 200 | 404 | 409>(status: Status): Status;
exactly<200 | 404>()(reply(match(plain, { a: () => 200, b: () => 404 })));
exactly<200 | 404>()(reply(matchBy("kind", plain, { a: () => 200, _: () => 404 })));
export const pair: [number, "n" | "text"] = match(plain, {
  a: (a) => [a.n, "n"],
  b: (b) => [b.text.length, "text"],
});
export const later = async (): Promise<"a" | "b"> =>
  await match(plain, { a: () => "a", b: () => Promise.resolve("b") });
export const generic = <T>(one: T, other: T): T => match(plain, { a: () => one, b: () => other });
export const side: "left" | "right" = switchOn(word).case("x", () => "left").otherwise(() =>
  "right"
);
exactly<number>()(match(plain, { a: () => 1, b: () => 2 }));
// @ts-expect-error 500 is not among them
reply(match(plain, { a: () => 200, b: () => 500 }));
// @ts-expect-error a number is no string
export const wrong: string = match(plain, { a: (a) => a.n, b: (b) => b.text });

// Reports.
type Row = { k: number; n: number };
const { counting } = Collectors;
export const rows: Stream<Row> = numbers.aggregate({ k: (x) => x % 2 }, { n: counting() });
export const asyncRows: AsyncStream<Row> = AsyncStream.of(1)
  .aggregate({ k: (x) => x % 2 }, { n: counting() });
export const parallelRows: Promise<Row[]> = ParallelStream.from([1])
  .aggregate({ k: (x) => x % 2 }, { n: counting() });
export const totals: { n: number; all: number[] } = numbers.collect(
  Collectors.combining({ n: counting(), all: Collectors.toArray() }),
);
// @ts-expect-error a count is no string
export const wrongRows: Stream<{ n: string }> = numbers.aggregate({}, { n: counting() });
