// Random pipelines, and what they should do, written with plain generators.
// deno-lint-ignore-file no-explicit-any
import * as fc from "fast-check";
import { Gatherers } from "../../mod.ts";

/** What a pipeline under test gets from its surroundings. */
export class World {
  log: string[] = [];
  calls = 0;
  /** `failAt` is the number of the callback call that throws; `wrap` can make callbacks async. */
  constructor(
    readonly failAt: number,
    readonly wrap = (result: unknown, _call: number) => result,
  ) {}

  callback(name: string, fn: (...args: any[]) => unknown, canBeAsync = true) {
    return (...args: any[]): any => {
      this.log.push(`${name}(${args.filter((arg) => typeof arg === "number")})`);
      if (++this.calls === this.failAt) throw new Error("planned");
      return canBeAsync ? this.wrap(fn(...args), this.calls) : fn(...args);
    };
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
  mapMulti: {
    apply: (s, _, k, world) =>
      s.mapMulti(world.callback("multi", (x, emit) => inner(k)(x).forEach((y) => emit(y)))),
    *model(input, _, k, world) {
      for (const x of input) yield* world.callback("multi", inner(k))(x);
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
  find: [(s, f) => s.find(f), (input, f) => search(input, f, true)],
  every: [(s, f) => s.every(f), (input, f) => search(input, f, false) === undefined],
  none: [(s, f) => s.none(f), (input, f) => search(input, f, true) === undefined],
};

export const pipelines = fc.record({
  items: fc.array(fc.nat(20), { maxLength: 30, size: "max" }),
  fromArray: fc.boolean(),
  stages: fc.array(fc.tuple(fc.constantFrom(...Object.keys(STAGES)), fc.nat(4)), { maxLength: 5 }),
  terminal: fc.constantFrom(...Object.keys(TERMINALS)),
  failAt: fc.oneof(fc.constant(0), fc.nat(25)),
});
export type Pipeline = typeof pipelines extends fc.Arbitrary<infer P> ? P : never;

/** Builds the stages on `from(source)`, or on generators if there is no `from`. */
export function build(
  { items, fromArray, stages }: Pipeline,
  world: World,
  from?: (source: Numbers) => unknown,
): any {
  const source = fromArray ? items : world.source("source", items);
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

/** The result or the planned failure, with everything that happened on the way. */
export async function outcome(world: World, run: (world: World) => unknown) {
  try {
    return { result: await run(world), log: world.log };
  } catch (error) {
    if ((error as Error).message !== "planned") throw error;
    return { result: "failed", log: world.log };
  }
}
