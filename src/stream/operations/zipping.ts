// Stages that pair each item with the next one of another sequence, and end with the shorter.
import { code } from "../../codegen/code.ts";
import type { Operation } from "../operation.ts";
import { iteratorOf, type Source } from "../source.ts";

export const pair = (left: unknown, right: unknown): [unknown, unknown] => [left, right];

/** Its argument is an array or typed array. */
export const zipIndexed: Operation = {
  stops: true,
  open({ callback, argument }, next) {
    const others = argument as unknown[];
    let index = 0;
    return (value) => index < others.length && next(callback!(value, others.at(index++)));
  },
  code({ scope, value, callback, argument, index, nextInStep, stop }) {
    const zipped = scope.name();
    return code`if (${index()} >= ${argument}.length) ${stop}
      const ${zipped} = ${callback}(${value}, ${argument}[${index()}]); ${nextInStep(zipped)}`;
  },
};

/** Its argument is a `Source`. */
export const zip: Operation = {
  stops: true,
  open({ callback, argument }, next, run) {
    const others = iteratorOf(argument as Source);
    // An iterator that has ended or thrown is not closed.
    let isOpen = true;
    run.onClose(() => void (isOpen && others.return?.()));
    return (value) => {
      isOpen = false;
      const other = others.next();
      isOpen = !other.done;
      return isOpen && next(callback!(value, other.value));
    };
  },
};
