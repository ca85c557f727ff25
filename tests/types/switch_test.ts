import { assertEquals, assertThrows } from "@std/assert";
import { MatchError, P, type Switch, switchOn } from "../../mod.ts";
import { exactly, no } from "./exact.ts";

type Idle = { kind: "Idle" };
type Loading = { kind: "Loading"; since: number };
type Done = { kind: "Done"; ok: boolean; log: { level: "info" | "warn" }[] };
type State = Idle | Loading | Done;
type Load = { type: "load"; at: number };
type Action = Load | { type: "finish" };

Deno.test("switchOn() narrows each step, and gives the union of the results", () => {
  const run = (state: State) =>
    switchOn(state)
      .case({ since: P.select() }, (since) => since > 9, (since) => exactly<number>()(since))
      .case({ kind: "Idle" }, (idle) => (exactly<Idle>()(idle), null))
      .cases({ Loading: (loading) => [exactly<Loading>()(loading).since] })
      .casesBy("ok", { true: () => 1n })
      .otherwise((rest) => `${exactly<false>()(rest.ok)}`.length);
  const result = exactly<number | null | number[] | bigint>()(run({ kind: "Loading", since: 1 }));
  assertEquals(result, [1]);
  exactly<Switch<number>>()(switchOn(Number("1")));
});

Deno.test("switchOn() checks coverage and dominance", () => {
  const flag = Boolean(0);
  const some = switchOn(flag).case(true, no);
  // @ts-expect-error false is missing
  assertThrows(() => some.exhaustive(), MatchError);
  // @ts-expect-error a guard covers nothing
  assertThrows(() => some.case(false, no, no).exhaustive(), MatchError);
  // @ts-expect-error a repeat
  some.case(true, no);
  // @ts-expect-error after a wildcard
  some.case(P.any, no).case(P.any, no);
  exactly<number>()(some.case(false, no).exhaustive());
  exactly<number | null>()(some.case(false, no).exhaustive(() => null));
});

Deno.test("an array literal is a mutable tuple of its items' own types", () => {
  const run = (state: State, action: Action) =>
    switchOn([state, action])
      .case([{ kind: "Idle" }, { type: "load" }], (pair) => exactly<[Idle, Load]>()(pair).length)
      .case([P.any, { type: "finish" }], no)
      .case([P.not({ kind: "Idle" }), { at: P.select() }], (at) => exactly<number>()(at))
      .exhaustive();
  assertEquals(run({ kind: "Loading", since: 0 }, { type: "load", at: 7 }), 7);
  switchOn([1, "a", { n: 2 }]).otherwise((all) => exactly<[number, string, { n: number }]>()(all));
  switchOn({ n: 1, list: [2] }).otherwise((all) => exactly<{ n: number; list: number[] }>()(all));
  ((value: unknown) => switchOn(value).otherwise((same) => exactly<unknown>()(same)));
});

Deno.test("handlers' literals fit the type that is expected of the result", () => {
  const reduce = (state: State, action: Action): State =>
    switchOn([state, action])
      .case([{ kind: "Idle" }, { type: "load" }], ([, { at }]) => ({ kind: "Loading", since: at }))
      .case(
        [{ kind: "Loading" }, P.any],
        () => ({ kind: "Done", ok: true, log: [{ level: "info" }] }),
      )
      .case([{ kind: "Done" }, { type: "load" }], () => ({ kind: "Idle" }))
      .otherwise(() => state);
  assertEquals(reduce({ kind: "Idle" }, { type: "load", at: 3 }), { kind: "Loading", since: 3 });
  ((action: Action): State =>
    switchOn(action).casesBy("type", {
      load: () => ({ kind: "Loading", since: 0 }),
      finish: () => ({ kind: "Idle" }),
    }).exhaustive());
  ((n: number): "low" | "high" => switchOn(n).case(0, () => "low").otherwise(() => "high"));
  // @ts-expect-error no such state
  ((state: State): State => switchOn(0).case(0, () => ({ kind: "Idel" })).otherwise(() => state));
  ((n: number) => switchOn(n).case(0, () => {}).case(1, (): unknown => n).otherwise(no));
  (<R>(n: number, result: R): R => switchOn(n).case(0, () => result).otherwise(() => result));
});

Deno.test("a second type argument fixes the result", () => {
  const code = (n: number) =>
    switchOn<number, [200 | 404]>(n).case(0, () => [404]).otherwise(() => [200]);
  assertEquals(exactly<[200 | 404]>()(code(0)), [404]);
  // @ts-expect-error the result is fixed as a string
  switchOn<number, string>(1).case(1, no);
  // @ts-expect-error the result is fixed as a string
  switchOn<Idle, string>({ kind: "Idle" }).cases({ Idle: no });
});

Deno.test("a type parameter is switched on as its constraint", () => {
  const since = <T extends State>(state: T) =>
    switchOn<State>(state).case({ since: P.select() }, (since) => since).otherwise(no);
  assertEquals(since({ kind: "Loading", since: 2 }), 2);
});
