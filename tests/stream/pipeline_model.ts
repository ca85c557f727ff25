// Random pipelines, and what they should do, written with plain generators.
// deno-lint-ignore-file no-explicit-any
import * as fc from "fast-check";
import { Collectors, Gatherers } from "../../mod.ts";

/** What a pipeline under test gets from its surroundings. */
export class World {
  log: string[] = [];
  calls = 0;
  /** `wrap` can make callbacks async. */
  constructor(
    readonly plan: Pick<Pipeline, "failAt" | "arity">,
    readonly wrap = (result: unknown, _call: number) => result,
  ) {}

  /** Logs its calls. Call number `failAt` throws. */
  variadic(name: string, fn: (...args: any[]) => unknown) {
    return (...args: any[]): any => {
      this.log.push(`${name}(${args.filter((arg) => typeof arg === "number")})`);
      if (++this.calls === this.plan.failAt) throw new Error(`planned in ${name}`);
      return this.wrap(fn(...args), this.calls);
    };
  }

  /** Like `variadic`, for a callback that gets no index, and so cannot be async. */
  atOnce(name: string, fn: (x: number) => unknown) {
    return (x: number): any => {
      this.log.push(`${name}(${x})`);
      if (++this.calls === this.plan.failAt) throw new Error(`planned in ${name}`);
      return fn(x);
    };
  }

  /** Generated code counts no index for an arrow function that has no parameter for it. */
  callback(name: string, fn: (...args: any[]) => unknown) {
    const logged = this.variadic(name, fn);
    if (this.plan.arity === 1) return (x: unknown) => logged(x, 0);
    return this.plan.arity === 2 ? (x: unknown, i: unknown) => logged(x, i) : logged;
  }

  source(name: string, items: number[]): IterableIterator<number> {
    let at = 0;
    return {
      [Symbol.iterator]() {
        return this;
      },
      next:
        () => (this.log.push(`${name} next`),
          { done: at >= items.length, value: items[at++] } as any),
      return: () => (this.log.push(`${name} close`), { done: true, value: undefined }),
    };
  }
}

type Numbers = Iterable<number>;
/** A stage, as a call on a stream and as a generator. `f` is a logged callback. */
interface Stage {
  callback?: (k: number) => (...args: any[]) => unknown;
  apply(stream: any, f: any, k: number, world: World): any;
  model(input: Numbers, f: any, k: number, world: World): Numbers;
}

function* indexed(input: Numbers) {
  let i = 0;
  for (const x of input) yield [x, i++] as const;
}
const below = (k: number) => (x: number, i: number) => (x + i) % 5 < k + 1;
const inner = (k: number) => (x: number) => Array.from({ length: (x + k) % 3 }, (_, i) => x + i);

const parity = (x: number) => x % 2;
const digest = (xs: number[]) => xs.reduce((total, x) => (3 * total + x) % 23, xs.length);
const OTHERS = [3, 9, 4, 5, 6, 10, 11, 14, 3];

/** A key that is often missing: a number, or for some `k` a date. */
const holed = (k: number) => (x: number) => {
  if (x % 7 > 4) return [null, undefined, NaN][x % 3];
  return k > 2 ? new Date(x % 7) : x % 7;
};

const INNER_ENDINGS: ((stream: any) => unknown)[] = [
  (s) => s,
  (s) => s.map((y: number) => y),
  (s) => s.flatMap((y: number) => s.constructor.of(y)),
  (s) => s.distinct(),
  (s) => s.sorted(),
];

const STAGES: Record<string, Stage> = {
  map: {
    callback: (k) => (x, i) => x * 2 + i + k,
    apply: (s, f) => s.map(f),
    *model(input, f) {
      for (const [x, i] of indexed(input)) yield f(x, i);
    },
  },
  filter: {
    callback: below,
    apply: (s, f) => s.filter(f),
    *model(input, f) {
      for (const [x, i] of indexed(input)) if (f(x, i)) yield x;
    },
  },
  peek: {
    callback: below,
    apply: (s, f) => s.peek(f),
    *model(input, f) {
      for (const [x, i] of indexed(input)) f(x, i), yield x;
    },
  },
  flatMap: {
    callback: inner,
    apply: (s, f) => s.flatMap(f),
    *model(input, f) {
      for (const [x, i] of indexed(input)) yield* f(x, i);
    },
  },
  flatMapIterators: {
    apply: (s, _, k, world) => s.flatMap((x: number) => world.source("inner", inner(k)(x))),
    *model(input, _, k, world) {
      for (const x of input) for (const y of world.source("inner", inner(k)(x))) yield y;
    },
  },
  flatMapStreams: {
    callback: below,
    apply: (s, f, k, world) =>
      s.flatMap((x: number) =>
        s.constructor.from(world.source("inner", inner(k)(x))).filter(f).pipe(INNER_ENDINGS[k]!)
      ),
    *model(input, f, k, world) {
      for (const x of input) {
        const kept = STAGES.filter!.model(world.source("inner", inner(k)(x)), f, k, world);
        for (const y of k === 4 ? [...kept].sort((a, b) => a - b) : kept) yield y;
      }
    },
  },
  // Some of its inner streams have the shape that a generated loop expects, and some do not.
  flatMapFlatStreams: {
    callback: below,
    apply: (s, f, k) =>
      s.flatMap((x: number) => {
        if (x % 7 === 6) return new Set([x]);
        const kept = s.constructor.from([x, x + 1, x + k]).filter(f);
        return x % 7 === 5 ? kept : kept.take(2);
      }),
    *model(input, f, k, world) {
      for (const x of input) {
        const kept = STAGES.filter!.model([x, x + 1, x + k], f, k, world);
        yield* x % 7 === 6 ? [x] : x % 7 === 5 ? kept : STAGES.take!.model(kept, f, 1, world);
      }
    },
  },
  mapMulti: {
    apply: (s, _, k, world) =>
      s.mapMulti(world.variadic("multi", (x, emit) => inner(k)(x).forEach((y) => emit(y)))),
    *model(input, _, k, world) {
      for (const x of input) yield* world.variadic("multi", inner(k))(x);
    },
  },
  mapMultiCatching: {
    apply: (s, _, k) =>
      s.mapMulti((x: number, emit: any) => {
        for (const y of inner(k)(x)) {
          try {
            emit(y);
          } catch (error) {
            if (k % 2) throw new Error("the mapper's own", { cause: error });
          }
        }
      }),
    *model(input, _, k) {
      for (const x of input) yield* inner(k)(x);
    },
  },
  gatherCatching: {
    apply: (s, _, k) =>
      s.gather({
        init: () => ({ seen: 0 }),
        integrate(state: any, x: number, emit: any) {
          try {
            emit(x);
          } catch { /* The run must fail all the same. */ }
          return ++state.seen < 3 * k;
        },
        finish: (state: any, emit: any) => emit(state.seen),
      }),
    *model(input, _, k) {
      let seen = 0;
      for (const x of input) {
        yield x;
        if (++seen >= 3 * k) break;
      }
      yield seen;
    },
  },
  scanAndFold: {
    apply: (s, _, k) =>
      s.gather((k % 2 ? Gatherers.scan : Gatherers.fold)(() => k, (a, x: number) => (a + x) % 23)),
    *model(input, _, k) {
      let total = k;
      for (const x of input) {
        total = (total + x) % 23;
        if (k % 2) yield total;
      }
      if (k % 2 === 0) yield total;
    },
  },
  slidingWindows: {
    apply: (s, _, k) =>
      s.gather(Gatherers.windowSliding(k + 1)).map((w: number[]) => w.length + w[0]!),
    *model(input, _, k) {
      const all: number[] = [];
      for (const x of input) if (all.push(x) > k) yield k + 1 + all.at(-k - 1)!;
      if (all.length > 0 && all.length <= k) yield all.length + all[0]!;
    },
  },
  take: {
    apply: (s, _, k) => s.take(k + 1),
    model: (input, _, k) => ({
      *[Symbol.iterator]() {
        for (const [x, i] of indexed(input)) if ((yield x, i === k)) return;
      },
    }),
  },
  drop: {
    apply: (s, _, k) => s.drop(k),
    *model(input, _, k) {
      for (const [x, i] of indexed(input)) if (i >= k) yield x;
    },
  },
  takeWhile: {
    callback: below,
    apply: (s, f) => s.takeWhile(f),
    *model(input, f) {
      for (const [x, i] of indexed(input)) {
        if (!f(x, i)) return;
        yield x;
      }
    },
  },
  dropWhile: {
    callback: below,
    apply: (s, f) => s.dropWhile(f),
    *model(input, f) {
      let dropping = true;
      for (const [x, i] of indexed(input)) if (!(dropping &&= f(x, i))) yield x;
    },
  },
  distinctBy: {
    callback: (k) => (x) => x % (k + 2),
    apply: (s, f) => s.distinct().distinctBy(f),
    *model(input, f) {
      const items = new Set(), keys = new Set();
      for (const x of input) {
        if (items.size < items.add(x).size && keys.size < keys.add(f(x, items.size - 1)).size) {
          yield x;
        }
      }
    },
  },
  sorted: {
    apply: (s, _, k) => s.sorted((a: number, b: number) => a % (k + 2) - b % (k + 2)),
    *model(input, _, k) {
      yield* [...input].sort((a, b) => a % (k + 2) - b % (k + 2));
    },
  },
  zip: {
    callback: () => (x, y) => x + y,
    apply: (s, f, k) => s.zip(k % 2 ? [3, 1, 4, k] : new Set([3, 1, 4, k + 5]), f),
    *model(input, f, k) {
      for (const [x, i] of indexed(input)) {
        if (i === 4) return;
        yield f(x, [3, 1, 4, k % 2 ? k : k + 5][i]);
      }
    },
  },
  membership: {
    apply: (s, _, k) => s.removeAll([k]).retainAll([0, 1, 2], (x: number) => x % 4),
    *model(input, _, k) {
      for (const x of input) if (x !== k && x % 4 < 3) yield x;
    },
  },
  mapNotNullish: {
    callback: (k) => (x, i) => [null, undefined, 0, x][(x + i + k) % 4],
    apply: (s, f) => s.mapNotNullish(f),
    *model(input, f) {
      for (const [x, i] of indexed(input)) yield* [f(x, i)].filter((y) => typeof y === "number");
    },
  },
  chunkBy: {
    callback: (k) => (x) => k === 0 ? new Date(x % 2) : k === 1 ? [NaN, 0][x % 2] : x % k,
    apply: (s, f) => s.chunkBy(f).map(digest),
    *model(input, f) {
      let chunk: number[] = [], lastKey;
      for (const [x, i] of indexed(input)) {
        const key = String(+f(x, i));
        const done = i > 0 && key !== lastKey ? chunk.splice(0) : undefined;
        chunk = [...chunk, x], lastKey = key;
        if (done) yield digest(done);
      }
      if (chunk.length > 0) yield digest(chunk);
    },
  },
  chunks: {
    apply: (s, _, k) => s.chunks(k + 1).map(digest),
    *model(input, _, k) {
      const chunk: number[] = [];
      for (const x of input) if (chunk.push(x) > k) yield digest(chunk.splice(0));
      if (chunk.length > 0) yield digest(chunk);
    },
  },
  fullWindows: {
    apply: (s, _, k) => s.windows(k + 1).map(digest),
    *model(input, _, k) {
      const all: number[] = [];
      for (const x of input) if (all.push(x) > k) yield digest(all.slice(-k - 1));
    },
  },
  reversed: {
    apply: (s) => s.reversed(),
    *model(input) {
      yield* [...input].reverse();
    },
  },
  sortedBy: {
    apply: (s, _, k, world) =>
      s.sortedBy(
        world.atOnce("first", holed(k)),
        k % 2 ? "desc" : "asc",
        world.atOnce("second", parity),
      ),
    *model(input, _, k, world) {
      const rows = Array.from(input, (x) => {
        const key = world.atOnce("first", holed(k))(x);
        const rank = key === null || Number.isNaN(+key) ? 99 : k % 2 ? -key : +key;
        return { x, rank: 2 * rank + world.atOnce("second", parity)(x) };
      });
      yield* rows.sort((a, b) => a.rank - b.rank).map(({ x }) => x);
    },
  },
  aggregate: {
    apply: (s, _, k, world) =>
      s.aggregate({ a: world.atOnce("a", holed(k)), b: parity }, {
        count: Collectors.counting(),
        sum: Collectors.summing(world.atOnce("measure", parity)),
        top: Collectors.greatest(2),
      }).map((row: any) => digest([+row.a || 0, row.b, row.count, row.sum, ...row.top])),
    *model(input, _, k, world) {
      const groups = Map.groupBy(input, (x) => {
        const key = world.atOnce("a", holed(k))(x);
        return `${key && +key} ${world.atOnce("measure", parity)(x)}`;
      });
      for (const all of groups.values()) {
        const [a, b] = [Number(holed(k)(all[0]!)) || 0, parity(all[0]!)];
        const top = all.toSorted((x, y) => y - x).slice(0, 2);
        yield digest([a, b, all.length, b * all.length, ...top]);
      }
    },
  },
  join: {
    apply: (s, _, k, world) =>
      s[k % 2 ? "leftJoin" : "innerJoin"](
        OTHERS,
        world.atOnce("key", holed(k)),
        holed(k),
        world.variadic("combine", (x, y) => x + (y ?? 50)),
      ),
    *model(input, _, k, world) {
      for (const x of input) {
        const key = world.atOnce("key", holed(k))(x);
        const others = OTHERS.filter((y) =>
          key !== null && holed(k)(y) !== null && Number(holed(k)(y)) === +key
        );
        for (const y of others.length === 0 && k % 2 ? [undefined] : others) {
          yield world.variadic("combine", (x, y) => x + (y ?? 50))(x, y);
        }
      }
    },
  },
  windows: {
    apply: (s, _, k) =>
      s.gather(Gatherers.windowFixed(k + 1)).map((w: number[]) => w.length + w[0]!),
    *model(input, _, k) {
      const window: number[] = [];
      for (const x of input) if (window.push(x) > k) yield window.length + window.splice(0)[0]!;
      if (window.length > 0) yield window.length + window[0]!;
    },
  },
};

function search(input: Numbers, f: any, wanted: boolean) {
  for (const [x, i] of indexed(input)) if (f(x, i) === wanted) return x;
}

function extreme(input: Numbers, sign: number) {
  return [...input].filter((x) => x % 7 < 5).sort((a, b) => sign * (a % 7 - b % 7))[0];
}

const TERMINALS: Record<
  string,
  [(stream: any, f: any) => unknown, (input: Numbers, f: any) => unknown]
> = {
  toArray: [(s) => s.toArray(), (input) => [...input]],
  sum: [(s) => s.sum(), (input) => [...input].reduce((a, b) => a + b, 0)],
  count: [(s) => s.count(), (input) => [...input].length],
  max: [(s) => s.max(), (input) => [...input].sort((a, b) => b - a)[0]],
  toTypedArray: [(s) => s.toTypedArray(Uint8Array), (input) => Uint8Array.from(input)],
  forEach: [(s, f) => s.forEach(f), (input, f) => Iterator.from(input).forEach(f)],
  reduce: [(s, f) => s.reduce(f, 1), (input, f) => Iterator.from(input).reduce(f, 1)],
  reduceFromFirst: [(s, f) => s.reduce(f), (input, f) => {
    const first = Symbol();
    const total = Iterator.from(input).reduce<unknown>((a, x, i) => i ? f(a, x, i) : x, first);
    if (total !== first) return total;
    throw new TypeError("Cannot reduce items: the stream is empty and there is no initial value");
  }],
  grouping: [
    (s) => s.collect(Collectors.groupingBy((x: number) => x % 3, Collectors.toArray())),
    (input) => Map.groupBy(input, (x) => x % 3),
  ],
  groupBy: [(s, f) => s.groupBy(f), (input, f) => Map.groupBy(input, f)],
  countBy: [
    (s, f) => s.countBy(f),
    (input, f) => new Map([...Map.groupBy(input, f)].map(([key, all]) => [key, all.length])),
  ],
  last: [(s) => s.last(), (input) => [...input].at(-1)],
  join: [(s) => s.join(), (input) => [...input].join()],
  minBy: [(s) => s.minBy(holed(3)), (input) => extreme(input, 1)],
  maxBy: [(s) => s.maxBy(holed(0)), (input) => extreme(input, -1)],
  findIndex: [(s, f) => s.findIndex(f), (input, f) => {
    for (const [x, i] of indexed(input)) if (f(x, i)) return i;
    return -1;
  }],
  find: [(s, f) => s.find(f), (input, f) => search(input, f, true)],
  every: [(s, f) => s.every(f), (input, f) => search(input, f, false) === undefined],
  none: [(s, f) => s.none(f), (input, f) => search(input, f, true) === undefined],
};

export const pipelines = fc.record({
  items: fc.array(fc.nat(20), { maxLength: 30, size: "max" }),
  source: fc.constantFrom("array", "iterator", "set"),
  arity: fc.constantFrom(1, 2, Infinity),
  stages: fc.array(fc.tuple(fc.constantFrom(...Object.keys(STAGES)), fc.nat(4)), { maxLength: 5 }),
  terminal: fc.constantFrom(...Object.keys(TERMINALS)),
  failAt: fc.oneof(fc.constant(0), fc.nat(25)),
});
export type Pipeline = typeof pipelines extends fc.Arbitrary<infer P> ? P : never;

/** Builds the stages on `from(source)`, or on generators if there is no `from`. */
export function build(
  { items, source: kind, stages }: Pipeline,
  world: World,
  from?: (source: Numbers) => unknown,
): any {
  const source =
    { array: items, iterator: world.source("source", items), set: new Set(items) }[kind];
  return stages.reduce((input: any, [name, k], at) => {
    const stage = STAGES[name]!;
    const f = stage.callback && world.callback(name + at, stage.callback(k));
    return from ? stage.apply(input, f, k, world) : stage.model(input, f, k, world);
  }, from ? from(source) : source);
}

/** Runs the terminal on a stream, or with `pulled`, on anything iterable. */
export function finish({ terminal }: Pipeline, world: World, input: any, pulled: boolean) {
  return TERMINALS[terminal]![pulled ? 1 : 0](
    input,
    world.callback("terminal", (x, i) => (x + i) % 4 === 0),
  );
}

/** The result or the error, with everything that happened on the way. */
export async function outcome(world: World, run: (world: World) => unknown) {
  try {
    return { result: await run(world), log: world.log };
  } catch (error) {
    return { result: `failed: ${error}`, log: world.log };
  }
}
