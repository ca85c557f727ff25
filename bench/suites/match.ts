// Each contender classifies the same 1,000 values in a loop of its own.
import * as Match from "effect/Match";
import { match as tsMatch, P as TsP } from "ts-pattern";
import {
  defineHidden,
  match,
  matcher,
  matches,
  P,
  record,
  schemaOf,
  sealed,
  switchOn,
  validate,
} from "../../mod.ts";
import { compare, liveMegabytes, ownCopy, report, seededIntegers } from "../measure.ts";

/** A weak table takes a while to reach the size that the collector's pace gives it. */
function reportMemory(name: string, callThousand: () => unknown): void {
  let calls = 0;
  const values = Object.fromEntries([100_000, 1_000_000, 5_000_000].map((total) => {
    for (; calls < total; calls += 1000) callThousand();
    return [`${total.toLocaleString("en")} calls`, liveMegabytes()];
  }));
  report({ table: "Live memory after many calls", name, unit: "MB", values });
}

const TABLE = "Matching 1,000 values";
const random = seededIntegers(3);
const range = (length: number) => Array.from({ length }, (_, i) => i);

/** The choices repeat, since mispredicted branches would slow the baseline and flatter the rest. */
function sample<T>(make: (n: number) => T, choices: number): T[] {
  const period = range(200).map(() => random(choices));
  return range(1000).map((i) => make(period[i % period.length]!));
}

function over(values: unknown[], classify: (value: never) => number): () => number {
  return ownCopy(
    { values, classify },
    `() => { let total = 0; for (let i = 0; i < values.length; i++) total += classify(values[i]); return total; }`,
  );
}

function bench(
  name: string,
  values: unknown[],
  contenders: Record<string, (value: never) => number>,
) {
  return compare(
    TABLE,
    name,
    Object.fromEntries(Object.entries(contenders).map(([who, fn]) => [who, over(values, fn)])),
  );
}

// Unrelated work first, through every library.
for (const key of "abcdefghijkl") {
  const handler = new Function("v", `return v.${key}`) as () => number;
  const built = matcher<Record<string, unknown>>().case({ [key]: 1, kind: "x" }, handler).case({
    kind: P.string,
  }, handler).otherwise(handler);
  const effect = Match.type<Record<string, unknown>>().pipe(
    Match.when({ [key]: 1 }, handler),
    Match.orElse(handler),
  );
  for (let i = 0; i < 5000; i++) {
    const value = { kind: key, [key]: i % 3 };
    built(value), effect(value), match(value, { [key]: handler, _: handler } as never);
    matcher<object>().case({ [key]: 1 }, handler).otherwise(handler)(value);
    tsMatch(value).with({ [key]: 1 }, handler).with({ kind: TsP.string }, handler).otherwise(
      handler,
    );
  }
}

for (const ways of [4, 50]) {
  // Fifty arms are written by a template, the same way for every contender.
  const arms = (arm: (i: number, result: string) => string, separator = "") =>
    range(ways).map((i) => arm(i, `v.f${i % 4} + ${i}`)).join(separator);
  const cases = arms((i, result) => `.case({ kind: "k${i}" }, (v) => ${result})`);
  using module = await defineHidden<{ default: Record<string, (value: never) => number> }>(
    `const { Match, tsMatch, match, matcher } = import.meta.data;
    export default {
      "by hand": (v) => { switch (v.kind) { ${
      arms((i, result) => `case "k${i}": return ${result};`)
    } } },
      Cortado: matcher()${cases}.exhaustive(),
      "Cortado, inline match": (value) => match(value, { ${
      arms((i, result) => `k${i}: (v) => ${result},`)
    } }),
      "Cortado, rebuilt": (value) => matcher()${cases}.exhaustive()(value),
      "ts-pattern": (value) => tsMatch(value)${cases.replaceAll(".case(", ".with(")}.exhaustive(),
      Effect: Match.type().pipe(Match.discriminatorsExhaustive("kind")({ ${
      arms((i, result) => `k${i}: (v) => ${result},`)
    } })),
    };`,
    { data: { Match, tsMatch, match, matcher } },
  );
  const values = JSON.parse(
    JSON.stringify(sample((i) => ({ kind: `k${i}`, [`f${i % 4}`]: i }), ways)),
  );
  await bench(`${ways}-way tag switch`, values, module.exports.default);
  if (ways > 4) continue;
  const rebuild = over(values, module.exports.default["Cortado, rebuilt"]!);
  reportMemory("a matcher rebuilt on every call", rebuild);
}

const Op = sealed("Op", { Put: record(schemaOf({ size: P.number })), Drop: record() });
const builtOnce = matcher<{ size: number }>().case({ size: 1 }, () => 1).otherwise(() => 0);
const calls: Record<string, (n: number) => unknown> = {
  "a matcher built once": (size) => builtOnce({ size }),
  "`matches`": (size) => matches({ size }, { size: P.number.gt(size - 1) }),
  "`switchOn`": (size) =>
    switchOn({ size }).case({ size: P.number.lt(size) }, () => 0).otherwise(() => size),
  "a constructor with a schema": (size) => Op.Put({ size }),
  "`validate`": (size) => validate([{ kind: "Put", size }], P.array(Op)),
};
for (const [name, call] of Object.entries(calls)) {
  let n = 0;
  reportMemory(name, () => range(1000).forEach(() => call(n++)));
}

type State = { kind: "idle" } | { kind: "loading"; since: number } | { kind: "done"; size: number };
type Event = { kind: "fetch" } | { kind: "data"; size: number } | { kind: "cancel" };
type Step = [State, Event];
const states: State[] = [{ kind: "idle" }, { kind: "loading", since: 5 }, {
  kind: "done",
  size: 7,
}];
const events: Event[] = [{ kind: "fetch" }, { kind: "data", size: 9 }, { kind: "cancel" }];
await bench(
  "(state, event) reducer",
  sample((i) => [states[i % 3], events[Math.floor(i / 3)]], 9),
  {
    "by hand"(step: Step) {
      const state = step[0], event = step[1];
      if (state.kind === "loading") {
        if (event.kind === "data") return event.size;
        if (event.kind === "cancel") return state.since;
      } else if (event.kind === "fetch") return state.kind === "idle" ? 1 : state.size;
      return 0;
    },
    Cortado: matcher<Step>()
      .case([{ kind: "loading" }, { kind: "data" }], (step) => step[1].size)
      .case([{ kind: "loading" }, { kind: "cancel" }], (step) => step[0].since)
      .case([{ kind: "idle" }, { kind: "fetch" }], () => 1)
      .case([{ kind: "done" }, { kind: "fetch" }], (step) => step[0].size)
      .otherwise(() => 0),
    "ts-pattern": (value: Step) =>
      tsMatch(value)
        .with([{ kind: "loading" }, { kind: "data" }], (step) => step[1].size)
        .with([{ kind: "loading" }, { kind: "cancel" }], (step) => step[0].since)
        .with([{ kind: "idle" }, { kind: "fetch" }], () => 1)
        .with([{ kind: "done" }, { kind: "fetch" }], (step) => step[0].size)
        .otherwise(() => 0),
    Effect: Match.type<Step>().pipe(
      Match.when([{ kind: "loading" }, { kind: "data" }], (step) => step[1].size),
      Match.when([{ kind: "loading" }, { kind: "cancel" }], (step) => step[0].since),
      Match.when([{ kind: "idle" }, { kind: "fetch" }], () => 1),
      Match.when([{ kind: "done" }, { kind: "fetch" }], (step) => step[0].size),
      Match.orElse(() => 0),
    ),
  },
);

type Tree = { color: "R" | "B"; left: Tree | null; key: number; right: Tree | null };
const grow = (depth: number): Tree | null =>
  depth === 0 ? null : {
    color: random(2) ? "R" : "B",
    left: grow(depth - 1),
    key: random(100),
    right: grow(depth - 1),
  };
/** Makes the rotated subtree, and gives a number that depends on all of it. */
function rotate(low: Tree, middle: Tree, high: Tree): number {
  rotated = {
    color: "R",
    left: { color: "B", left: low.left, key: low.key, right: middle.left },
    key: middle.key,
    right: { color: "B", left: middle.right, key: high.key, right: high.right },
  };
  return rotated.key + 2 * rotated.left!.key + 3 * rotated.right!.key;
}
let rotated: Tree;
const leftLeft = (t: Tree) => rotate(t.left!.left!, t.left!, t),
  leftRight = (t: Tree) => rotate(t.left!, t.left!.right!, t);
const rightLeft = (t: Tree) => rotate(t, t.right!.left!, t.right!),
  rightRight = (t: Tree) => rotate(t, t.right!, t.right!.right!);
await bench("red-black balancing", sample((i) => grow(2 + i), 2), {
  "by hand"(t: Tree) {
    if (t.color !== "B") return 0;
    if (t.left?.color === "R") {
      if (t.left.left?.color === "R") return leftLeft(t);
      if (t.left.right?.color === "R") return leftRight(t);
    }
    if (t.right?.color === "R") {
      if (t.right.left?.color === "R") return rightLeft(t);
      if (t.right.right?.color === "R") return rightRight(t);
    }
    return 0;
  },
  Cortado: matcher<Tree>()
    .case({ color: "B", left: { color: "R", left: { color: "R" } } }, leftLeft)
    .case({ color: "B", left: { color: "R", right: { color: "R" } } }, leftRight)
    .case({ color: "B", right: { color: "R", left: { color: "R" } } }, rightLeft)
    .case({ color: "B", right: { color: "R", right: { color: "R" } } }, rightRight)
    .otherwise(() => 0),
  "ts-pattern": (tree: Tree) =>
    tsMatch(tree)
      .with({ color: "B", left: { color: "R", left: { color: "R" } } }, leftLeft)
      .with({ color: "B", left: { color: "R", right: { color: "R" } } }, leftRight)
      .with({ color: "B", right: { color: "R", left: { color: "R" } } }, rightLeft)
      .with({ color: "B", right: { color: "R", right: { color: "R" } } }, rightRight)
      .otherwise(() => 0),
  Effect: Match.type<Tree>().pipe(
    Match.when({ color: "B", left: { color: "R", left: { color: "R" } } }, leftLeft),
    Match.when({ color: "B", left: { color: "R", right: { color: "R" } } }, leftRight),
    Match.when({ color: "B", right: { color: "R", left: { color: "R" } } }, rightLeft),
    Match.when({ color: "B", right: { color: "R", right: { color: "R" } } }, rightRight),
    Match.orElse(() => 0),
  ),
});

type Visitor = { age: number; address: { country: string } | null } | null;
const visitors = sample(
  (n): Visitor =>
    n === 0
      ? null
      : { age: random(80), address: n < 3 ? null : { country: random(3) ? "NO" : "SE" } },
  10,
);
await bench("untagged: null, a nested field, a guard", visitors, {
  "by hand"(visitor: Visitor) {
    if (visitor === null) return 0;
    if (visitor.address === null) return 1;
    return visitor.address.country === "NO" && visitor.age >= 18 ? visitor.age : 2;
  },
  Cortado: matcher<Visitor>()
    .case(null, () => 0)
    .case({ address: null }, () => 1)
    .case({ address: { country: "NO" } }, (v) => v.age >= 18, (v) => v.age)
    .otherwise(() => 2),
  "ts-pattern": (visitor: Visitor) =>
    tsMatch(visitor)
      .with(null, () => 0)
      .with({ address: null }, () => 1)
      .with({ address: { country: "NO" } }, (v) => v.age >= 18, (v) => v.age)
      .otherwise(() => 2),
});

type Reply = { error: { code: number } } | { data: { count: number } } | { next: string } | null;
const replies = sample(
  (n): Reply =>
    [null, { error: { code: 400 + random(200) } }, { data: { count: random(9) } }, {
      next: "b",
    }][n]!,
  4,
);
await bench("untagged: three shapes, told by their fields", replies, {
  "by hand"(reply: Reply) {
    if (reply === null) return 0;
    if ("error" in reply) return reply.error.code >= 500 ? 1 : 2;
    return "data" in reply ? reply.data.count : 3;
  },
  Cortado: matcher<Reply>()
    .case(null, () => 0)
    .case({ error: { code: P.number } }, (r) => r.error.code >= 500, () => 1)
    .case({ error: { code: P.number } }, () => 2)
    .case({ data: { count: P.select() } }, (count) => count)
    .otherwise(() => 3),
  "ts-pattern": (reply: Reply) =>
    tsMatch(reply)
      .with(null, () => 0)
      .with({ error: { code: TsP.number } }, (r) => r.error.code >= 500, () => 1)
      .with({ error: { code: TsP.number } }, () => 2)
      .with({ data: { count: TsP.select() } }, (count) => count)
      .otherwise(() => 3),
});

class Circle {
  radius = 1;
}
class Square {
  side = 2;
}
class Line {
  length = 3;
}
class Dot {
  size = 4;
}
type Shape = Circle | Square | Line | Dot;
await bench("class dispatch", sample((i) => new [Circle, Square, Line, Dot][i]!(), 4), {
  "by hand": (s: Shape) =>
    s instanceof Circle
      ? s.radius
      : s instanceof Square
      ? s.side
      : s instanceof Line
      ? s.length
      : s.size,
  Cortado: matcher<Shape>().case(Circle, (s) => s.radius).case(Square, (s) => s.side).case(
    Line,
    (s) => s.length,
  ).case(Dot, (s) => s.size).exhaustive(),
  "ts-pattern": (shape: Shape) =>
    tsMatch(shape).with(TsP.instanceOf(Circle), (s) => s.radius).with(
      TsP.instanceOf(Square),
      (s) => s.side,
    )
      .with(TsP.instanceOf(Line), (s) => s.length).with(TsP.instanceOf(Dot), (s) => s.size)
      .exhaustive(),
  Effect: Match.type<Shape>().pipe(
    Match.when(Match.instanceOf(Circle), (s) => s.radius),
    Match.when(Match.instanceOf(Square), (s) => s.side),
    Match.when(Match.instanceOf(Line), (s) => s.length),
    Match.when(Match.instanceOf(Dot), (s) => s.size),
    // Effect's types take no class away for `instanceOf`, so `exhaustive` would not compile.
    Match.orElseAbsurd,
  ),
});
