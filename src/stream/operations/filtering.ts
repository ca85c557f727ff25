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

/** Its callback, if any, gives each item's key. */
export const distinct: Operation = {
  open({ callback }, next) {
    const seen = new Set();
    let index = 0;
    return (value) => {
      const before = seen.size;
      return seen.add(callback ? callback(value, index++) : value).size === before || next(value);
    };
  },
  code({ scope, step, value, variable, call, next }) {
    const seen = variable(code`new Set()`), key = scope.name();
    return code`const ${key} = ${step.callback ? call() : value};
      if (!${seen}.has(${key})) { ${seen}.add(${key}); ${next(value)} }`;
  },
};

/** Its argument gives the keys to look for at the start of each run; its callback is the key. */
function byMembership(keep: boolean): Operation {
  return {
    open({ callback, argument }, next) {
      const keys = (argument as () => Set<unknown>)();
      return (value) => keys.has(callback ? callback(value) : value) !== keep || next(value);
    },
    code({ step, value, callback, argument, variable, next }) {
      const key = step.callback ? code`${callback}(${value})` : value;
      return code`if (${variable(code`${argument}()`)}.has(${key}) === ${keep}) { ${next(value)} }`;
    },
  };
}

export const retainAll: Operation = /* @__PURE__ */ byMembership(true);
export const removeAll: Operation = /* @__PURE__ */ byMembership(false);
