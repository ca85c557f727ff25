// Terminals that read the whole stream.
import { code } from "../../codegen/code.ts";
import { addCode, type AnyCollector, collectorSite } from "../../collectors/collector.ts";
import type { Operation, Push } from "../operation.ts";
import { runtime } from "../runtime.ts";

export const toArray: Operation = {
  open(_step, _next, run) {
    const items: unknown[] = run.result = [];
    return (value) => (items.push(value), true);
  },
  code({ value, variable, answer }) {
    const items = variable(code`[]`);
    answer(items);
    return code`${items}.push(${value});`;
  },
};

export const forEach: Operation = {
  open({ callback }) {
    let index = 0;
    return (value) => (callback!(value, index++), true);
  },
  code: ({ call }) => code`${call()};`,
};

export const count: Operation = {
  open(_step, _next, run) {
    run.result = 0;
    return () => ((run.result as number)++, true);
  },
  code({ variable, answer }) {
    const total = variable(code`0`);
    answer(total);
    return code`${total}++;`;
  },
};

export const sum: Operation = {
  open(_step, _next, run) {
    run.result = 0;
    return (value) => {
      (run.result as number) += typeof value === "number" ? value : runtime.notNumber(value);
      return true;
    };
  },
  code({ value, variable, answer }) {
    const total = variable(code`0`);
    answer(total);
    // V8 learns from the subtraction that it need not test the type of each item.
    return code`if (${value} - 0 !== ${value} && typeof ${value} !== "number") runtime.notNumber(${value});
      ${total} += ${value};`;
  },
};

/** Its argument is the initial value. */
export const reduce: Operation = {
  open({ callback, argument }, _next, run) {
    let index = 0;
    run.result = argument;
    return (value) => (run.result = callback!(run.result, value, index++), true);
  },
  code({ argument, variable, call, answer }) {
    const total = variable(argument);
    answer(total);
    return code`${total} = ${call(total)};`;
  },
};

/** Starts from the first item, and answers `[result]`, or `[]` if there was none. */
export const reduceFromFirst: Operation = {
  open({ callback }, _next, run) {
    let index = 0;
    const total: unknown[] = run.result = [];
    return (value) => {
      total[0] = index++ === 0 ? value : callback!(total[0], value, index - 1);
      return true;
    };
  },
  code({ value, variable, call, answer }) {
    const started = variable(code`false`), total = variable(code`0`);
    answer(code`${started} ? [${total}] : []`);
    return code`if (${started}) ${total} = ${call(total)};
      else { ${started} = true; ${total} = ${value}; }`;
  },
};

/** Unwraps what `reduceFromFirst` answered. */
export function reduced(answer: unknown): unknown {
  if ((answer as unknown[]).length > 0) return (answer as unknown[])[0];
  throw new TypeError("Cannot reduce items: the stream is empty and there is no initial value");
}

/** Answers the collector's state, not yet finished, so that parallel runs can merge it. */
export const collect: Operation = {
  open({ argument }, _next, run) {
    const collector = argument as AnyCollector;
    run.result = collector.init();
    return (value) => (run.result = collector.add(run.result, value), true);
  },
  site: (site, { argument }) => collectorSite(site, argument as AnyCollector),
  code({ scope, step, value, argument, variable, answer }) {
    const state = variable(code`${argument}.init()`);
    answer(state);
    return addCode(scope, step.argument as AnyCollector, argument, state, value);
  },
};

/** Pushes into the `Push` that is its argument, and answers whether that wants more. */
export const pushInto: Operation = {
  open({ argument }, _next, run) {
    run.result = true;
    return (value) => run.result = (argument as Push)(value);
  },
  site: (site, { continuation }) => site.at(continuation?.loopId),
  code({ value, argument, variable, answer, stop }) {
    const more = variable(code`true`);
    answer(more);
    return code`if (!${argument}(${value})) { ${more} = false; ${stop} }`;
  },
};
