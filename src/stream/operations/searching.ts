// Terminals that stop at the first item of interest, and answer `[item]`, or else undefined.
import { code } from "../../codegen/code.ts";
import type { Operation } from "../operation.ts";

function firstWhere(wanted: boolean): Operation {
  return {
    open({ callback }, _next, run) {
      let index = 0;
      return (value) => {
        if (Boolean(callback!(value, index++)) !== wanted) return true;
        run.result = [value];
        return false;
      };
    },
    code({ value, variable, call, answer, stop }) {
      const found = variable(code`undefined`);
      answer(found);
      return code`if (!${call()} !== ${wanted}) { ${found} = [${value}]; ${stop} }`;
    },
  };
}

export const firstPassing: Operation = /* @__PURE__ */ firstWhere(true);
export const firstFailing: Operation = /* @__PURE__ */ firstWhere(false);

export const always = (): boolean => true;
