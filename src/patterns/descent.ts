// Keeps a walk through recursive data finite and quick, whatever the data is.
import { isObject } from "../support/checks.ts";

/** How many values, each inside the last, a recursive pattern or a variant's schema may follow. */
export const MAX_NESTING = 500;

/** An answer that took more steps than this is kept, in case the same question comes again. */
export const STEPS_WORTH_KEEPING = 48;

/** How many lazy patterns that no value has reached before may come to one object. */
const MAX_NEW_PATTERNS = 1000;

class NestingError extends RangeError {
  /** What was wanted, and what came. */
  readonly problem: string;

  constructor(problem: string) {
    super(`Cannot match the value: ${problem}`);
    this.problem = problem;
  }
}

/** What is wrong with the data, if `error` says that it goes too deep for us or for the stack. */
export function depthProblemOf(error: unknown): string | undefined {
  if (error instanceof NestingError) return error.problem;
  const { name, message } = Object(error);
  // No regular expression here: compiling one on a full stack is what throws the SyntaxError.
  const saysSo = ["call stack", "Stack overflow"].some((words) => String(message).includes(words));
  const isOverflow = name === "InternalError" ||
    (saysSo && (name === "RangeError" || name === "SyntaxError"));
  return isOverflow
    ? "expected data that is not cyclic or nested too deeply: the call stack ran out"
    : undefined;
}

/**
 * One walk. It passes through here wherever a pattern may come back to itself. Kept answers stop
 * shared parts, and alternatives that look at the same part, from taking exponential time.
 */
export class Descent {
  /** A measure of the work so far. */
  steps = 0;
  nesting = 0;
  readonly #patterns: object[] = [];
  readonly #values: unknown[] = [];
  #answers: Map<object, Map<unknown, unknown>> | undefined;
  #newPatterns: Map<object, number> | undefined;

  /** The answer that was kept, if any. */
  recall(pattern: object, value: unknown): unknown {
    return this.#answers?.get(pattern)?.get(value);
  }

  /** Gives `answer` back, and keeps it if the work on it, begun at step `start`, was long. */
  remember<T>(pattern: object, value: unknown, answer: T, start: number): T {
    if (this.steps - start <= STEPS_WORTH_KEEPING) return answer;
    this.#answers ??= new Map();
    this.#answers.set(pattern, (this.#answers.get(pattern) ?? new Map()).set(value, answer));
    return answer;
  }

  /** Throws if the data is cyclic or too deep, where no answer would be true. */
  enter<T>(pattern: object, value: unknown, step: () => T): T {
    const known = this.recall(pattern, value);
    if (known !== undefined) return known as T;
    const levels = this.#values.length > 0 && Object.is(this.#values.at(-1), value) ? 0 : 1;
    this.#checkRoom(pattern, value, levels);
    const start = this.steps;
    this.steps++;
    this.nesting += levels;
    this.#patterns.push(pattern);
    this.#values.push(value);
    try {
      return this.remember(pattern, value, step(), start);
    } finally {
      this.nesting -= levels;
      this.#patterns.pop();
      this.#values.pop();
    }
  }

  /** No answer can be kept for a pattern that is new each time, so its work may double at each level. */
  noteNewPattern(value: unknown): void {
    if (!isObject(value)) return;
    this.#newPatterns ??= new Map();
    const count = (this.#newPatterns.get(value) ?? 0) + 1;
    this.#newPatterns.set(value, count);
    if (count <= MAX_NEW_PATTERNS) return;
    throw new RangeError(
      `Cannot use the pattern: more than ${MAX_NEW_PATTERNS} new P.lazy patterns came to one ` +
        "object: keep the P.lazy in a constant, instead of making it anew in a function",
    );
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
    if (this.nesting + levels > MAX_NESTING) {
      throw new NestingError(
        `expected data nested at most ${MAX_NESTING} levels deep: received deeper data`,
      );
    }
  }
}
