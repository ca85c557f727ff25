// Stages that pass on the start or the end of a stream.
import { code } from "../../codegen/code.ts";
import { complaint } from "../../support/checks.ts";
import type { Operation } from "../operation.ts";

/** Reads a count as the iterator helpers do: fractions are cut off, and Infinity is allowed. */
export function toCount(count: number, action: string): number {
  const whole = Math.trunc(count);
  if (whole >= 0) return whole + 0;
  throw new RangeError(complaint(action, "count must be a non-negative integer", count));
}

/** Its count is never 0: that closes the source without running any stage. */
export const take: Operation = {
  stops: true,
  open({ argument }, next) {
    let left = argument as number;
    return (value) => next(value) && --left > 0;
  },
  code({ value, argument, variable, nextInStep, stop }) {
    return code`${nextInStep(value)} if (--${variable(argument)} <= 0) ${stop}`;
  },
};

export const drop: Operation = {
  open({ argument }, next) {
    let left = argument as number;
    return (value) => left > 0 ? (left--, true) : next(value);
  },
  code({ value, argument, variable, next }) {
    const left = variable(argument);
    return code`if (${left} > 0) ${left}--; else { ${next(value)} }`;
  },
};

export const takeWhile: Operation = {
  stops: true,
  open({ callback }, next) {
    let index = 0;
    return (value) => Boolean(callback!(value, index++)) && next(value);
  },
  code: ({ value, call, nextInStep, stop }) => code`if (!${call()}) ${stop} ${nextInStep(value)}`,
};

export const dropWhile: Operation = {
  callsUntilFalse: true,
  open({ callback }, next) {
    let index = 0, dropping = true;
    return (value) => (dropping &&= Boolean(callback!(value, index++))) || next(value);
  },
  code({ value, variable, call, next }) {
    const dropping = variable(code`true`);
    return code`if (!${dropping} || !${call()}) { ${dropping} = false; ${next(value)} }`;
  },
};
