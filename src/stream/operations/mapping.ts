// Stages that pass on exactly one item for each that they get.
import { code } from "../../codegen/code.ts";
import type { Operation } from "../operation.ts";

export const map: Operation = {
  open({ callback }, next) {
    let index = 0;
    return (value) => next(callback!(value, index++));
  },
  code({ scope, call, nextInStep }) {
    const mapped = scope.name();
    return code`const ${mapped} = ${call()}; ${nextInStep(mapped)}`;
  },
};

export const peek: Operation = {
  open({ callback }, next) {
    let index = 0;
    return (value) => (callback!(value, index++), next(value));
  },
  code: ({ value, call, nextInStep }) => code`${call()}; ${nextInStep(value)}`,
};
