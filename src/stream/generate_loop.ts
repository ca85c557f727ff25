import { type Code, code, join } from "../codegen/code.ts";
import { Scope } from "../codegen/scope.ts";
import type { Callback } from "../support/checks.ts";
import type { Place, Step } from "./operation.ts";
import type { Run } from "./run.ts";
import type { Runtime } from "./runtime.ts";
import type { Walk } from "./source.ts";

/** A whole pipeline as one function. `run` is needed only by steps without a code form. */
export type Loop = (data: unknown, steps: readonly Step[], runtime: Runtime, run?: Run) => unknown;

/** The body of the source's loop, or of one of the functions that it pushes into. */
interface Region {
  readonly stop: Code;
  readonly isFunction: boolean;
}

/** The index of the current item, which is counted only if some callback is given it. */
interface Index {
  readonly name: Code;
  used: boolean;
}

/**
 * Whether a callback is an arrow function that cannot see more than `count` arguments, so that no
 * index need be counted for it. Its text is the call site's key, so this holds for the whole site.
 */
function takesAtMost(count: number, callback: Callback): boolean {
  const text = Function.prototype.toString.call(callback);
  const parameters = text.match(/^(?:\(([\w$\s,]*)\)|([\w$]+))\s*=>/);
  return parameters !== null && (parameters[1] ?? "").split(",").length <= count;
}

let loopCount = 0;

/**
 * Writes the `Loop` for `ownSteps`, the last of which is a terminal. One for workers passes no
 * indexes, and has the same text each time, so that they can keep it compiled.
 */
export function generateLoop(walk: Walk, ownSteps: readonly Step[], forWorker = false): Code {
  const { continuation } = ownSteps.at(-1)!, last = ownSteps.length - 1;
  const steps = continuation ? [...ownSteps.slice(0, last), ...continuation.steps] : ownSteps;
  const outer = code`steps[${last}].continuation`;
  const id = forWorker ? 0 : ++loopCount, scope = new Scope();
  const fields: Code[] = [], opened: Code[] = [], writeBacks: Code[] = [];
  let answer = code`run.result`, isContinuing = false;

  // Objects with the same field names share their field types, so each loop has its own.
  const fieldName = (ordinal: number, loopId: number): Code => code`field${ordinal}_${loopId}`;

  function variable(region: Region, initial: Code): Code {
    const borrowed = isContinuing &&
      code`${outer}.state.${fieldName(writeBacks.length, continuation!.loopId)}`;
    let name: Code;
    if (region.isFunction) {
      // V8 boxes a fraction anew on each write to a captured variable, but not to a field.
      name = code`state.${fieldName(fields.length, id)}`;
      fields.push(code`${fieldName(fields.length, id)}: ${borrowed || initial},`);
    } else scope.declarations.push(code`let ${name = scope.name()} = ${borrowed || initial};`);
    if (borrowed) writeBacks.push(code`${borrowed} = ${name};`);
    return name;
  }

  /** The steps from `at` on, with indexes counted afresh unless one is given. */
  function rest(at: number, region: Region, value: Code, index?: Index): Code {
    if (continuation && at === last && !isContinuing) {
      const wanted = variable(region, code`true`);
      isContinuing = true;
      const body = rest(
        at,
        { ...region, stop: code`{ ${wanted} = false; ${region.stop} }` },
        value,
      );
      isContinuing = false;
      answer = wanted;
      return body;
    }
    if (index) return stepCode(at, region, value, index);
    const fresh = { name: scope.name(), used: false };
    const body = stepCode(at, region, value, fresh);
    return fresh.used ? code`const ${fresh.name} = ${variable(region, code`0`)}++; ${body}` : body;
  }

  function asFunction(at: number): Code {
    if (at === steps.length) return code`undefined`;
    const value = scope.name();
    const body = rest(at, { stop: code`return false;`, isFunction: true }, value);
    return scope.constant(code`(${value}) => { ${body} return true; }`);
  }

  /** Only the rest of the source's own loop can be handed over, and only if it is plain code. */
  function continuationAfter(at: number, region: Region): Code {
    const isPlain = steps.slice(at + 1).every(({ operation }) =>
      operation.code && !operation.expands
    );
    if (forWorker || continuation || region.isFunction || !isPlain) return code`undefined`;
    const name = scope.name();
    opened.push(code`const ${name} = { loopId: ${id}, steps: steps.slice(${at + 1}), state };`);
    return name;
  }

  function stepCode(at: number, region: Region, value: Code, index: Index): Code {
    const step = steps[at]!;
    const ref = continuation && at >= last
      ? code`${outer}.steps[${at - last}]`
      : code`steps[${at}]`;
    if (!step.operation.code) {
      const next = asFunction(at + 1), push = scope.name();
      opened.push(code`const ${push} = ${ref}.operation.open(${ref}, ${next}, run);`);
      return code`if (!${push}(${value})) ${region.stop}`;
    }
    const place: Place = {
      step,
      value,
      scope,
      stop: region.stop,
      callback: scope.constant(code`${ref}.callback`),
      argument: scope.constant(code`${ref}.argument`),
      index: () => (index.used = true, index.name),
      call(...leading) {
        const args = [...leading, value];
        if (!forWorker && !takesAtMost(args.length, step.callback!)) args.push(place.index());
        return code`${place.callback}(${join(args, code`, `)})`;
      },
      variable: (initial) => variable(region, initial),
      nextInStep: (value) => rest(at + 1, region, value, index),
      next: (value) => rest(at + 1, region, value),
      nextInFunction: (value, stop) => rest(at + 1, { stop, isFunction: true }, value),
      nextAsFunction: () => asFunction(at + 1),
      continuation: () => continuationAfter(at, region),
      answer: (result) => void (answer = result),
    };
    return step.operation.code(place);
  }

  const needsRun = steps.some(({ operation }) => !operation.code);
  const top = { stop: code`break source;`, isFunction: false };
  const body = rest(0, top, code`value`, { name: code`index`, used: true });
  return code`function streamLoop(data, steps, runtime, run) {
    ${scope.declarations}
    var state = { ${fields} };
    ${opened}
    ${walk.code(body)}
    ${needsRun ? code`run.end();` : []}
    ${writeBacks}
    return ${answer};
  }`;
}
