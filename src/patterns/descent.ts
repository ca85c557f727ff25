// Keeps a walk through recursive data finite and quick, whatever the data is.
import { checkedValues } from "../sealed/record.ts";
import { isObject } from "../support/checks.ts";
import { Failure } from "./failure.ts";

/** How many values, each inside the last, a recursive pattern or a variant's schema may follow. */
export const MAX_NESTING = 500;

/** An answer that took more steps than this is kept, in case the same question comes again. */
const STEPS_WORTH_KEEPING = 32;

/** What a validation counts for when a schema or a check starts it, which takes many more calls. */
const LEVELS_OF_INNER_VALIDATION = 4;

type Answers = Map<object, Map<unknown, unknown>>;

class NestingError extends RangeError {
  /** What was wanted, and what came. */
  readonly problem: string;

  constructor(problem: string) {
    super(`Cannot match the value: ${problem}`);
    this.problem = problem;
  }
}

const OVERFLOW = "expected data that is not cyclic or nested too deeply: the call stack ran out";

/** Whether `error` says that the data goes too deep for us, or for the call stack. */
export function isTooDeep(error: unknown): boolean {
  const { name, message } = Object(error);
  return error instanceof NestingError || name === "InternalError" ||
    (name === "RangeError" && /call stack/i.test(message));
}

/** Gives what `validation` gives, or the failure of data that goes too deep. */
function withinLimits(validation: () => unknown): unknown {
  try {
    return validation();
  } catch (error) {
    if (!isTooDeep(error)) throw error;
    return Failure.fatal(error instanceof NestingError ? error.problem : OVERFLOW);
  }
}

let running: Descent | undefined;

/**
 * One walk. It passes through here wherever a pattern may come back to itself. Kept answers stop
 * shared parts, and alternatives that look at the same part, from taking exponential time.
 */
export class Descent {
  /** While a variant is being made, the variants within it have been checked by their own making. */
  #trustsCheckedValues = false;
  /** The variants that this walk has made, which must not be transformed again. */
  #made: WeakSet<object> | undefined;
  readonly #patterns: object[] = [];
  readonly #values: unknown[] = [];
  #nesting = 0;
  #steps = 0;
  #tested: Answers | undefined;
  #validated: Answers | undefined;

  /** Gives what `validation` gives. One that starts within another shares its walk, and its limits. */
  static run(trustsCheckedValues: boolean, validation: (descent: Descent) => unknown): unknown {
    const outer = running;
    const descent = outer ?? new Descent();
    const levels = outer ? LEVELS_OF_INNER_VALIDATION : 0;
    const trusted = descent.#trustsCheckedValues;
    running = descent;
    descent.#trustsCheckedValues = trustsCheckedValues;
    descent.#nesting += levels;
    try {
      return withinLimits(() => validation(descent));
    } finally {
      running = outer;
      descent.#trustsCheckedValues = trusted;
      descent.#nesting -= levels;
    }
  }

  isChecked(variant: object): boolean {
    return this.#made?.has(variant) === true ||
      (this.#trustsCheckedValues && checkedValues.has(variant));
  }

  noteMade(variant: object): object {
    this.#made ??= new WeakSet();
    this.#made.add(variant);
    return variant;
  }

  /** Throws if the data is cyclic or too deep, where neither answer would be true. */
  test(pattern: object, value: unknown, step: () => boolean): boolean {
    this.#tested ??= new Map();
    return this.#enter(this.#tested, pattern, value, step) as boolean;
  }

  validate(pattern: object, value: unknown, step: () => unknown): unknown {
    this.#validated ??= new Map();
    const answers = this.#validated;
    return withinLimits(() => this.#enter(answers, pattern, value, step));
  }

  #enter(answers: Answers, pattern: object, value: unknown, step: () => unknown): unknown {
    const known = answers.get(pattern);
    if (known?.has(value)) return known.get(value);
    const levels = this.#values.length > 0 && Object.is(this.#values.at(-1), value) ? 0 : 1;
    this.#checkRoom(pattern, value, levels);
    const start = this.#steps;
    this.#steps++;
    this.#nesting += levels;
    this.#patterns.push(pattern);
    this.#values.push(value);
    try {
      const answer = step();
      if (this.#steps - start > STEPS_WORTH_KEEPING) {
        answers.set(pattern, (answers.get(pattern) ?? new Map()).set(value, answer));
      }
      return answer;
    } finally {
      this.#nesting -= levels;
      this.#patterns.pop();
      this.#values.pop();
    }
  }

  #checkRoom(pattern: object, value: unknown, levels: number): void {
    const values = this.#values;
    for (let at = values.indexOf(value); at >= 0; at = values.indexOf(value, at + 1)) {
      if (this.#patterns[at] !== pattern) continue;
      if (isObject(value)) {
        throw new NestingError(
          "expected data without cycles: received a value that contains itself",
        );
      }
      throw new TypeError(
        "Cannot use the pattern: it comes back to itself for the same value: " +
          "put its P.lazy inside an object, an array or a collection",
      );
    }
    if (this.#nesting + levels > MAX_NESTING) {
      throw new NestingError(
        `expected data nested at most ${MAX_NESTING} levels deep: received deeper data`,
      );
    }
  }
}
