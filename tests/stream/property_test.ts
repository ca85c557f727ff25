import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { AsyncStream, codegenStatus, configureCodegen, Stream } from "../../mod.ts";
import { assertGenerates, ENGINES, SEED } from "../support/harness.ts";
import { ENGINE_NAMES, onEngine } from "./engines.ts";
import { build, finish, outcome, type Pipeline, pipelines, World } from "./pipeline_model.ts";

const expected = (p: Pipeline) =>
  outcome(new World(p), (world) => finish(p, world, build(p, world), true));

let seed = SEED;
/** Each test has other pipelines, or it would find its code generated already. */
const check = (property: (p: Pipeline) => Promise<void>) =>
  fc.assert(fc.asyncProperty(pipelines, property), { seed: seed++, numRuns: 2500 });

/** Pushing closes iterators after the later stages flush, and pulling before; all else is in order. */
const comparable = ({ result, log }: { result: unknown; log: string[] }) => ({
  result,
  events: log.filter((event) => !event.endsWith("close")),
  closes: log.filter((event) => event.endsWith("close")),
});

async function assertPushes(p: Pipeline) {
  const actual = await outcome(
    new World(p),
    (world) => finish(p, world, build(p, world, Stream.from), false),
  );
  assertEquals(comparable(actual), comparable(await expected(p)));
}

async function assertPulls(p: Pipeline) {
  // Between a mapper and a later stage that can stop it, items are pushed ahead of the reader.
  const emitsAt = p.stages.findIndex(([name]) => /mapMulti|gather/.test(name));
  const runsAhead = emitsAt >= 0 &&
    p.stages.slice(emitsAt + 1).some(([name]) => /take|zip|gather/.test(name));
  if (runsAhead) p = { ...p, terminal: "toArray", failAt: 0 };
  const actual = await outcome(
    new World(p),
    (world) => finish(p, world, build(p, world, Stream.from), true),
  );
  const [a, b] = [comparable(actual), comparable(await expected(p))];
  if (runsAhead) [a, b].forEach(({ events }) => events.sort());
  assertEquals(a, b);
}

for (const engine of ENGINE_NAMES) {
  // Twice, since a first run can leave generated code for the second.
  const twice = (property: typeof assertPushes) => () =>
    check((p) => property(p).then(() => property(p)));

  Deno.test(`pushed pipelines agree with generators, call for call (${engine})`, () =>
    onEngine(engine, twice(assertPushes), 1000));

  Deno.test(`pulled pipelines agree with generators, call for call (${engine})`, () =>
    onEngine(engine, twice(assertPulls), 100));
}

const TIMINGS: Record<string, World["wrap"]> = {
  sync: (result) => result,
  async: (result) => Promise.resolve(result),
  mixed: (result, call) => call % 3 === 0 ? Promise.resolve(result) : result,
};

for (const [timing, wrap] of Object.entries(TIMINGS)) {
  for (const mode of ENGINES) {
    const name = `async pipelines with ${timing} callbacks agree with generators (codegen ${mode})`;
    Deno.test(name, async () => {
      const before = codegenStatus();
      configureCodegen({ mode, limit: 1_000_000 });
      try {
        const property = async (p: Pipeline) => {
          const actual = await outcome(
            new World(p, wrap),
            (world) => finish(p, world, build(p, world, AsyncStream.from), false),
          );
          assertEquals(comparable(actual), comparable(await expected(p)));
        };
        await assertGenerates(() => check(property), mode === "always" ? 100 : 0);
      } finally {
        configureCodegen(before);
      }
    });
  }
}

Deno.test("for await agrees with generators, and stops as early", () =>
  check(async (p) => {
    const actual = await outcome(new World(p, TIMINGS.mixed), async (world) => {
      const items = [];
      for await (const item of build(p, world, AsyncStream.from)) if (items.push(item) === 3) break;
      return items;
    });
    const model = await outcome(
      new World(p),
      (world) => [...Iterator.from(build(p, world)).take(3)],
    );
    assertEquals(comparable(actual), comparable(model));
  }));
