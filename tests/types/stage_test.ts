// A wrong definition of a stage does not type-check, and a right one runs on every driver.
import { assertEquals } from "@std/assert";
import { code } from "../../src/codegen/code.ts";
import { toArray } from "../../src/collectors/containers.ts";
import { inputOf } from "../../src/async/inputs.ts";
import { collect, planOfInput, withStep } from "../../src/async/plan.ts";
import { runPlan } from "../../src/parallel/run_plan.ts";
import { execute } from "../../src/stream/execute.ts";
import { extend, planOfArray } from "../../src/stream/plan.ts";
import { pull } from "../../src/stream/pull.ts";
import { perItem, type PerItemSpec, SKIP, step } from "../../src/stream/stage.ts";
import { TO_ARRAY } from "../../src/stream/terminals.ts";
import { WorkerPool } from "../../mod.ts";
import { ENGINE_NAMES, onEngine } from "../stream/engines.ts";
import { bad } from "../support/harness.ts";

type State = { unwanted: number };

const spec = {
  name: "without",
  action: "leave out an item",
  start: (unwanted) => ({ unwanted }),
  startCode: (unwanted) => ({ unwanted }),
  step: (item, _answer, state) => Object.is(item, state.unwanted) ? SKIP : item,
  stepCode: ({ item, state, pass }) =>
    code`if (!Object.is(${item}, ${state.unwanted})) { ${pass(item)} }`,
} satisfies PerItemSpec<number, State>;

Deno.test("a new per-item stage works on every driver", async () => {
  const without = step(perItem<number, State>(spec), undefined, 2);
  const items = [1, 2, 3, 2], plan = extend(planOfArray(items), without);
  for (const engine of ENGINE_NAMES) {
    await onEngine(engine, () => {
      assertEquals([execute(plan, TO_ARRAY), [...pull(plan)]], [[1, 3], [1, 3]]);
    });
  }
  const asyncPlan = withStep(planOfInput(inputOf(items, "test")), without, bad(undefined));
  assertEquals(await collect(asyncPlan, toArray(), bad(undefined)), [1, 3]);
  await using pool = new WorkerPool({ size: 1 });
  const parts: unknown[] = [];
  await runPlan(
    items,
    { steps: [without], collector: toArray() },
    (part) => void parts.push(part),
    {
      pool,
    },
  );
  assertEquals(parts.flat(), [1, 3]);
});

function define(definition: PerItemSpec<number, State>) {
  return definition;
}

// @ts-expect-error the argument must be the definition's
step(perItem<number, State>({ ...spec, name: "withoutAgain" }), undefined, "2");
// @ts-expect-error a step gives an item or SKIP, not a flag
define({ ...spec, step: () => true });
// @ts-expect-error nor nothing
define({ ...spec, step: () => {} });
// @ts-expect-error both forms have the same state
define({ ...spec, startCode: (unwanted) => ({ other: unwanted }) });
// @ts-expect-error state needs a start
define({ ...spec, start: undefined, startCode: undefined });
// @ts-expect-error the code form uses only declared state
define({ ...spec, stepCode: ({ state }) => state.other });
// @ts-expect-error a string is no code
define({ ...spec, stepCode: () => "evil();" });
// @ts-expect-error isDone needs its code form
define({ ...spec, isDone: () => true });
// @ts-expect-error and the code form of flush needs flush
define({ ...spec, flushCode: () => code`` });
// @ts-expect-error onlyIf names a flag
define({ ...spec, callback: { name: "f", gives: "value", getsIndex: true, onlyIf: "unwanted" } });
