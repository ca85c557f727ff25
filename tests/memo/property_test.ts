// Drives a cache with random events, beside a model that is only a list of the loads so far.
import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { memoize } from "../../mod.ts";
import { SEED } from "../support/harness.ts";

/** One run of the function. It is also that run's result, or the reason it rejects with. */
interface Load {
  readonly key: number;
  readonly startedAt: number;
  readonly isWanted: boolean;
  state: "pending" | "arrived" | "failed";
  arrivedAt: number;
  /** Deleted, cleared, declined, overdue or replaced. */
  isVoid: boolean;
  settle(succeeds: boolean): void;
}

const key = fc.nat(2);
const call = fc.record({ kind: fc.constant("call" as const), key });
const use = fc.oneof(
  { weight: 6, arbitrary: call },
  { weight: 2, arbitrary: fc.record({ kind: fc.constantFrom("delete", "size"), key }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant("clear" as const), key }) },
);
const event = fc.oneof(
  { weight: 5, arbitrary: use },
  { weight: 2, arbitrary: fc.record({ settles: fc.nat(3), succeeds: fc.nat(3).map(Boolean) }) },
  { weight: 2, arbitrary: fc.record({ jump: fc.constantFrom(1, 2, 3, 5, 8, -1, -4, -50) }) },
);
const limit = (max: number) => fc.option(fc.integer({ min: 1, max }), { nil: undefined, freq: 3 });
const many = <T>(item: fc.Arbitrary<T>, maxLength: number) =>
  fc.array(item, { maxLength, size: "max" });
const scenario = fc.record({
  maxSize: limit(2),
  ttl: limit(6),
  staleFor: limit(8),
  maxPending: limit(12),
  isAsync: fc.nat(3).map(Boolean),
  hasOnEvict: fc.nat(5).map(Boolean),
  wanted: many(fc.nat(5).map(Boolean), 30),
  hookActions: many(fc.oneof(use, fc.constantFrom("throw" as const, "nothing" as const)), 20),
  events: many(fc.tuple(event, fc.boolean()), 70),
});
type Drawn<A> = A extends fc.Arbitrary<infer T> ? T : never;

const HOOK_ERROR = new Error("from a hook");

async function runMicrotasks(): Promise<void> {
  for (let i = 0; i < 8; i++) await undefined;
}

async function play(given: Drawn<typeof scenario>, logged: unknown[]): Promise<void> {
  const { maxSize, ttl, maxPending, isAsync, hasOnEvict } = given;
  const staleWhileRevalidate = ttl && given.staleFor;
  const hookActions = [...given.hookActions];
  const loads: Load[] = [], released: unknown[] = [], broken: string[] = [];
  const served: { result: Promise<unknown>; allowed: Load[] }[] = [];
  const hookErrors = { thrown: 0, heard: 0 };
  let reading = 1000, lastRead = reading, elapsed = 0, isInHook = false;

  // Hooks swallow errors, so a broken rule is noted and asserted at the end.
  const expect = (holds: boolean, rule: string) => holds || broken.push(rule);
  const time = () => elapsed + Math.max(reading - lastRead, 0);
  const isShared = (load: Load) =>
    !load.isVoid && load.state === "pending" && time() < load.startedAt + (maxPending ?? Infinity);
  const isKept = (load: Load, grace: number) =>
    !load.isVoid && load.state === "arrived" && time() < load.arrivedAt + (ttl ?? Infinity) + grace;
  const loadsOf = (key: number) => loads.filter((load) => load.key === key);
  const forget = (gone: Load[]) => gone.forEach((load) => load.isVoid = true);

  function arrive(load: Load): void {
    load.isVoid = !isShared(load) || !load.isWanted;
    if (!load.isVoid) forget(loadsOf(load.key).filter((other) => other !== load));
    load.state = "arrived";
    load.arrivedAt = time();
  }

  function compute(key: number): unknown {
    expect(!loadsOf(key).some(isShared), "one load runs for a key at a time");
    if (!maxSize) expect(!loadsOf(key).some((load) => isKept(load, 0)), "a fresh result is used");
    const { promise, resolve, reject } = Promise.withResolvers<Load>();
    const load: Load = {
      key,
      startedAt: time(),
      isWanted: given.wanted[loads.length] ?? true,
      state: "pending",
      arrivedAt: NaN,
      isVoid: false,
      settle(succeeds) {
        if (succeeds) arrive(load);
        else load.state = "failed";
        (succeeds ? resolve : reject)(load);
      },
    };
    loads.push(load);
    if (!isAsync) arrive(load);
    return isAsync ? promise : load;
  }

  function onEvict(value: unknown): void {
    expect(!isInHook, "hooks do not nest");
    released.push(Promise.resolve(value).catch((load) => load));
    const action = hookActions.shift() ?? "nothing";
    if (action === "throw") {
      hookErrors.thrown++;
      throw HOOK_ERROR;
    }
    isInHook = true;
    if (action !== "nothing") perform(action);
    isInHook = false;
  }

  function hear(error: unknown): void {
    if (error === HOOK_ERROR) hookErrors.heard++;
    else expect(loads.includes(error as Load), `no other error comes: ${error}`);
  }

  const fn = memoize(compute, {
    maxSize,
    ttl,
    staleWhileRevalidate,
    maxPending,
    shouldCache: (load) => (load as Load).isWanted,
    onEvict: hasOnEvict ? onEvict : undefined,
    onRefreshError: hear,
    clock() {
      elapsed = time();
      lastRead = reading;
      return reading;
    },
  });

  function perform({ kind, key }: Drawn<typeof use>): void {
    try {
      if (kind === "call") {
        const before = loads.length;
        const live = loadsOf(key).filter((load) =>
          isShared(load) || isKept(load, staleWhileRevalidate ?? 0)
        );
        const result = Promise.resolve(fn(key)).catch((load) => load);
        const started = loads.slice(before).filter((load) => load.key === key);
        served.push({ result, allowed: [...live, ...started] });
      } else if (kind === "size") expect(fn.cache.size <= (maxSize ?? 3), "the size is bounded");
      else {
        forget(kind === "clear" ? loads : loadsOf(key));
        fn.cache[kind](key);
      }
    } catch (error) {
      hear(error);
    }
  }

  const pending = () => loads.filter((load) => load.state === "pending");
  for (const [event, pauses] of given.events) {
    if ("jump" in event) reading += event.jump;
    else if ("kind" in event) perform(event);
    else {
      await runMicrotasks();
      pending()[event.settles % pending().length]?.settle(event.succeeds);
    }
    if (pauses || "settles" in event) await runMicrotasks();
  }
  hookActions.length = 0;
  await runMicrotasks();
  for (const load of pending()) {
    load.settle(true);
    await runMicrotasks();
  }
  fn.cache.clear();

  assertEquals(broken, []);
  for (const { result, allowed } of served) {
    assert(allowed.includes(await result as Load), "no result is served past its lifetime");
  }
  const releasedLoads = await Promise.all(released);
  for (const load of hasOnEvict ? loads : []) {
    const times = releasedLoads.filter((other) => other === load).length;
    assert(load.state === "failed" ? times <= 1 : times === 1, `released ${times} times`);
  }
  logged.splice(0).forEach(hear);
  assertEquals([hookErrors.heard, fn.cache.size], [hookErrors.thrown, 0]);
}

Deno.test("a cache serves nothing late, loads once at a time, and releases each value once", async () => {
  const logged: unknown[] = [], { error } = console;
  console.error = (_, error) => logged.push(error);
  try {
    const property = fc.asyncProperty(scenario, (given) => {
      logged.length = 0;
      return play(given, logged);
    });
    await fc.assert(property, { seed: SEED, numRuns: 1000 });
  } finally {
    console.error = error;
  }
});
