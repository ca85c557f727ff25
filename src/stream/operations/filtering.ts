// Stages that pass on some of their items.
import { code } from "../../codegen/code.ts";
import type { Operation } from "../operation.ts";

export const filter: Operation = {
  open({ callback }, next) {
    let index = 0;
    return (value) => !callback!(value, index++) || next(value);
  },
  code: ({ value, call, next }) => code`if (${call()}) { ${next(value)} }`,
};
