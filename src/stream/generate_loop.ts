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
 * Writes the `Loop` for `steps`, the last of which is a terminal. One for workers passes no indexes,
 * and has the same text each time, so that they can keep it compiled.
 */
export function generateLoop(walk: Walk, steps: readonly Step[], forWorker = false): Code {
  const scope = new Scope();
  const id = forWorker ? 0 : ++loopCount, fields: Code[] = [];
  let answer = code`run.result`;
  let needsRun = false;

  function variable(region: Region, initial: Code): Code {
    const name = scope.name();
    if (!region.isFunction) {
      scope.declarations.push(code`let ${name} = ${initial};`);
      return name;
    }
    // V8 boxes a fraction anew on each write to a captured variable, but not to a field.
    // Objects with the same field names share their field types, so each loop has its own.
    const field = code`${name}_${id}`;
    fields.push(code`${field}: ${initial},`);
    return code`state.${field}`;
  }

  function recounted(at: number, region: Region, value: Code): Code {
    const index = { name: scope.name(), used: false };
    const body = stepCode(at, region, value, index);
    return index.used ? code`const ${index.name} = ${variable(region, code`0`)}++; ${body}` : body;
  }

  function asFunction(at: number): Code {
    if (at === steps.length) return code`undefined`;
    const value = scope.name();
    const body = recounted(at, { stop: code`return false;`, isFunction: true }, value);
    return scope.constant(code`(${value}) => { ${body} return true; }`);
  }

  function stepCode(at: number, region: Region, value: Code, index: Index): Code {
    const step = steps[at]!;
    if (!step.operation.code) {
      needsRun = true;
      const open = code`steps[${at}].operation.open(steps[${at}], ${asFunction(at + 1)}, run)`;
      const push = scope.name();
      opened.push(code`const ${push} = ${open};`);
      return code`if (!${push}(${value})) ${region.stop}`;
    }
    const place: Place = {
      step,
      value,
      scope,
      stop: region.stop,
      callback: scope.constant(code`steps[${at}].callback`),
      argument: scope.constant(code`steps[${at}].argument`),
      index: () => (index.used = true, index.name),
      call(...leading) {
        const args = [...leading, value];
        if (!forWorker && !takesAtMost(args.length, step.callback!)) args.push(place.index());
        return code`${place.callback}(${join(args, code`, `)})`;
      },
      variable: (initial) => variable(region, initial),
      nextInStep: (value) => stepCode(at + 1, region, value, index),
      next: (value) => recounted(at + 1, region, value),
      nextAsFunction: () => asFunction(at + 1),
      answer: (result) => void (answer = result),
    };
    return step.operation.code(place);
  }

  const opened: Code[] = [];
  const top = { stop: code`break source;`, isFunction: false };
  const body = stepCode(0, top, code`value`, { name: code`index`, used: true });
  return code`function streamLoop(data, steps, runtime, run) {
    ${scope.declarations}
    ${fields.length > 0 ? code`const state = { ${fields} };` : []}
    ${opened}
    ${walk.code(body)}
    ${needsRun ? code`run.end();` : []}
    return ${answer};
  }`;
}
