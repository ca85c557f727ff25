// Writes the code of a stretch of async stages, from the same definitions as a synchronous loop. It
// keeps no state of its own, so a run can go over to it, and back to closures, at any item.
import { type Code, code, identifier, indented, join } from "../codegen/code.ts";
import { Scope } from "../codegen/scope.ts";
import { type Fold, refusePromiseCode } from "../collectors/definition.ts";
import { collectorCode } from "../stream/generate/collecting.ts";
import { named } from "../stream/generate/writer.ts";
import type { PerItemStage } from "../stream/stage.ts";
import type { Cancellation } from "./cancellation.ts";
import type { AsyncPush } from "./producer.ts";
import type { FlowStep, Sink } from "./stretch.ts";

/** Gives the run's expanding stages their code, and gives that of the first stage. */
export type Install = (
  steps: readonly FlowStep[],
  stages: readonly object[],
  end: Sink | AsyncPush,
  cancellation: Cancellation,
  tools: object,
) => AsyncPush;

/** Statements that take an item, and leave in `demand` what is said to it. */
type Write = (item: Code) => Code;

const FIXED_NAMES = "steps stages end cancellation refuse noMoreAfter pushEachFrom " +
  "tools demand item items at first more";

function isThenableCode(value: Code): Code {
  return code`(typeof ${value} === "object" ? ${value} !== null : typeof ${value} === "function") && typeof ${value}.then === "function"`;
}

function perItemCode(definition: PerItemStage, at: number, scope: Scope, next: Write): Write {
  const { name: stem, callback: use, isDoneCode } = definition;
  const stage = scope.constant(code`stages[${at}]`, named(stem, "stage"));
  const run = scope.constant(code`${stage}.run`, named(stem, "run"));
  const keys = Object.keys(definition.startCode?.(code`undefined`) ?? {});
  const held = keys.length > 0 && scope.constant(code`${run}.state`, named(stem, "state"));
  const state = Object.fromEntries(keys.map((key) => [key, code`${held}.${identifier(key)}`]));
  const callback = use && scope.constant(code`steps[${at}].callback`, use.name);
  const name = (wanted: string): Code => scope.name(wanted);

  const deciding = (item: Code, answer: Code): Code =>
    code`${definition.stepCode({ item, answer, state, pass: next, name })}
      ${definition.flush ? code`${stage}.demand = demand;` : []}
      ${isDoneCode ? code`if (${isDoneCode(state)}) demand = noMoreAfter(demand);` : []}`;

  return (item) => {
    if (!use) return deciding(item, item);
    const answer = name(named(stem, use.gives));
    const index = name(named(stem, "index"));
    const args = [...use.after ? [state[use.after]!] : [], item, ...use.getsIndex ? [index] : []];
    const call = code`${callback}(${join(args, code`, `)})`;
    const isTested = use.gives === "verdict" || use.gives === "key";
    const asking = code`const ${index} = ${run}.index++;
      const ${answer} = ${use.onlyIf ? code`${state[use.onlyIf]} ? ${call} : undefined` : call};`;
    if (!use.getsIndex) {
      return code`${asking}
        ${isTested ? refusePromiseCode(answer, definition.action) : []}
        ${deciding(item, answer)}`;
    }
    return code`${asking}
      if (${isThenableCode(answer)}) demand = ${stage}.decideLater(${item}, ${answer});
      else {
        ${deciding(item, answer)}
      }`;
  };
}

/** A `Result` or an `Optional` is opened here. Anything else goes to the stage, and then to `each`. */
function expandingCode(at: number, scope: Scope, rest: Code | undefined): Write {
  const stage = scope.constant(code`stages[${at}]`, "flatMapStage");
  const mapper = scope.constant(code`steps[${at}].callback`, "mapper");
  return (item) => {
    const [inner, size, value] = ["inner", "size", "value"].map((name) => scope.name(name));
    return code`const ${inner} = ${mapper}(${item}, ${stage}.index++);
      const ${size} = ${inner}?.["~size"];
      const ${value} = ${size} === 1 ? ${inner}.value : undefined;
      if (${size} === 1 && !(${isThenableCode(value!)})) {
        cancellation.check();
        demand = ${rest ?? code`end`}(${value});
      } else if (${size} !== 0) demand = ${stage}.expand(${inner});`;
  };
}

/** Declares the function `name`, which takes an item, with an `each` that takes an array. */
function pushCode(name: Code, write: Write): Code {
  return code`const ${name} = (item) => {
    let demand = true;
    ${write(code`item`)}
    return demand;
  };
  ${name}.each = (items) => {
    for (let at = 0; at < items.length; at++) {
      cancellation.check();
      const demand = ${name}(items[at]);
      if (demand === true) continue;
      const first = at + 1;
      return demand && demand.then((more) => more && pushEachFrom(first, items, ${name}, cancellation));
    }
    return true;
  };`;
}

function isReadyCode(at: number): Code {
  return code`stages[${at}].isReady = (items) => {
    for (let at = 0; at < items.length; at++) {
      const item = items[at];
      if (${isThenableCode(code`item`)}) return false;
    }
    return true;
  };`;
}

/** An expression for an `Install`. Each expanding stage ends one function, and starts another. */
export function generateStretch(steps: readonly FlowStep[], fold: Fold | undefined): Code {
  const scope = new Scope(new Set(FIXED_NAMES.split(" ")));
  const functions: Code[] = [];
  const passingOn: Write = (item) => code`demand = end(${item});`;
  let write = passingOn;
  if (fold) {
    const { add } = collectorCode(fold, scope.constant(code`end.collector`, "collector"), scope);
    write = (item) => add(code`end.state`, item);
  }
  for (let at = steps.length - 1; at >= 0; at--) {
    const { definition } = steps[at]!;
    if (definition.kind === "perItem") {
      write = perItemCode(definition, at, scope, write);
      continue;
    }
    // With nothing after it, the stage keeps pushing to `end` itself, which inner streams may share.
    const rest = write === passingOn ? undefined : scope.name("push");
    if (rest) functions.push(pushCode(rest, write), code`stages[${at}].next = ${rest};`);
    functions.push(isReadyCode(at));
    write = expandingCode(at, scope, rest);
  }
  const first = scope.name("push");
  functions.push(pushCode(first, write));
  return indented(code`function asyncStretch(steps, stages, end, cancellation, tools) {
    const { refuse, noMoreAfter, pushEachFrom } = tools;
    ${scope.declarations}
    ${functions}
    return ${first};
  }`);
}
