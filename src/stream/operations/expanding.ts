// Stages that turn one item into any number of them.
import { code } from "../../codegen/code.ts";
import { type Callback, checkFunction } from "../../support/checks.ts";
import type { Operation } from "../operation.ts";
import { runtime } from "../runtime.ts";
import { isIndexed } from "../source.ts";

export const flatMap: Operation = {
  expands: true,
  open({ callback }, next) {
    let index = 0;
    return (value) => {
      const items = callback!(value, index++);
      if (!isIndexed(items)) return runtime.pushAll(items, next);
      for (let i = 0; i < items.length; i++) if (!next((items as unknown[]).at(i))) return false;
      return true;
    };
  },
  code({ scope, call, nextAsFunction, continuation, stop }) {
    const items = scope.name(), push = nextAsFunction();
    return code`const ${items} = ${call()};
      if (Array.isArray(${items}) && ${items}[Symbol.iterator] === Array.prototype[Symbol.iterator]) {
        for (let i = 0; i < ${items}.length; i++) if (!${push}(${items}[i])) ${stop}
      } else if (!runtime.pushAll(${items}, ${push}, ${continuation()})) ${stop}`;
  },
};

/** Refuses the mappers whose emits could never arrive in time. */
export function checkMultiMapper(mapper: unknown): Callback {
  const checked = checkFunction(mapper, "expand items", "mapper");
  const kind = (checked as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  if (kind === undefined) return checked;
  throw new TypeError(
    kind === "GeneratorFunction"
      ? "Cannot expand items: the mapper is a generator: use flatMap"
      : "Cannot expand items: the mapper is async: use AsyncStream's mapMulti",
  );
}

// Each call of the mapper gets an emit of its own, so that a kept one is caught in a later call too.
export const mapMulti: Operation = {
  expands: true,
  open({ callback }, next) {
    let more = true;
    return (value) => {
      let active = true;
      try {
        const result = callback!(
          value,
          (item: unknown) => active ? more &&= next(item) : runtime.lateEmit(),
        );
        if (typeof result === "object") runtime.refusePromise(result);
      } finally {
        active = false;
      }
      return more;
    };
  },
  code({ scope, value, callback, nextInFunction, stop }) {
    // 1 while the mapper may emit, 0 once downstream has had enough, and -1 after it has returned.
    const status = scope.name(), item = scope.name();
    return code`{
      let ${status} = 1;
      try {
        const result = ${callback}(${value}, (${item}) => {
          if (${status} !== 1) return ${status} !== 0 && runtime.lateEmit();
          ${nextInFunction(item, code`{ ${status} = 0; return false; }`)}
          return true;
        });
        if (typeof result === "object") runtime.refusePromise(result);
        if (${status} === 0) ${stop}
      } finally {
        ${status} = -1;
      }
    }`;
  },
};
