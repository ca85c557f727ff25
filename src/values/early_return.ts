// Runs the block of `Result.run`. A step that fails is the only one that yields, so the generator is
// never resumed: it either returns at once, or is ended where it stands.
import { checkFunction, complaint, isObject, isThenable } from "../support/checks.ts";

type IsResult = (value: unknown) => value is { readonly kind: string };
type Progress = IteratorResult<unknown, unknown>;

const ACTION = "run a block of Results";

/** What `yield*` gets from `orReturn`. To spare a step two objects, it is its own iterator and answer. */
export class Delegate {
  readonly done: boolean;
  readonly value: unknown;
  #isSpent = false;

  constructor(done: boolean, value: unknown) {
    this.done = done;
    this.value = value;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): this {
    if (this.#isSpent) {
      throw new TypeError("Cannot go on after a failure: orReturn is for yield* inside Result.run");
    }
    this.#isSpent = !this.done;
    return this;
  }
}

/**
 * Each `function*` expression gives its generators a new prototype, on which V8 looks every method up
 * from scratch. So the methods are taken from the prototypes that all of them share.
 */
const PLAIN = /* @__PURE__ */ Object.getPrototypeOf(function* () {});
const ASYNC = /* @__PURE__ */ Object.getPrototypeOf(async function* () {});

export function runBlock(block: unknown, isResult: IsResult): unknown {
  const steps = checkFunction(block, ACTION, "block")();
  const kind = Object.getPrototypeOf(block);
  if (kind === PLAIN) return runPlain(PLAIN.prototype, steps, isResult);
  if (kind === ASYNC) return runAsync(ASYNC.prototype, steps, isResult);
  if (!isObject(steps) || typeof steps.next !== "function") throw noGenerator(steps);
  return (Symbol.asyncIterator in steps ? runAsync : runPlain)(steps as never, steps, isResult);
}

function runPlain(methods: Generator, steps: unknown, isResult: IsResult): unknown {
  const first = methods.next.call(steps);
  // A `finally` block may have a step that fails too. The first failure is the one that counts.
  for (let last = first; !last.done;) last = methods.return.call(steps, undefined);
  return resultOf(first, isResult);
}

async function runAsync(
  methods: AsyncGenerator,
  steps: unknown,
  isResult: IsResult,
): Promise<unknown> {
  const first = await methods.next.call(steps);
  for (let last = first; !last.done;) last = await methods.return.call(steps, undefined);
  return resultOf(first, isResult);
}

function resultOf({ done, value }: Progress, isResult: IsResult): unknown {
  if (isResult(value) && (done || value.kind === "Err")) return value;
  const wanted = !done
    ? "write each step as yield* result.orReturn()"
    : isThenable(value)
    ? "to wait for a promise, write async function*"
    : "the block must return a Result, such as Result.ok(value)";
  throw new TypeError(complaint(ACTION, wanted, value));
}

function noGenerator(returned: unknown): TypeError {
  // Nobody else will wait for it, and this error already says why.
  if (isThenable(returned)) returned.then(undefined, () => {});
  return new TypeError(
    complaint(ACTION, "the block must be a function* or an async function*", returned),
  );
}
