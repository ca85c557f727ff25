import { isThenable } from "../support/checks.ts";
import type { EvictionReason } from "./memo_types.ts";
import type { Options } from "./options.ts";

/** How many evictions `onEvict` may cause in one go, before it is taken to feed itself. */
const MAX_CAUSED_EVICTIONS = 1_000_000;

/** Reports an error that has no caller to go to. Throwing it would end the process. */
export function logHookError(error: unknown): void {
  console.error("A hook of a memoized function failed:", error);
}

/** Does the same for a hook that fails later, by rejecting. */
export function watchHook(answer: unknown): void {
  if (isThenable(answer)) answer.then(undefined, logHookError);
}

/** Values that have left a cache. They wait here until it is consistent, and then go to `onEvict`. */
export class Releases {
  readonly #onEvict: Options["onEvict"];
  readonly #waiting: [value: unknown, reason: EvictionReason, args: unknown[]][] = [];
  #delivering = false;
  #caused = 0;

  constructor(onEvict: Options["onEvict"]) {
    this.#onEvict = onEvict;
  }

  /** Whether `deliver` would call the hook. Inside the hook it would not: the outer call goes on. */
  get isDue(): boolean {
    return this.#waiting.length > 0 && !this.#delivering;
  }

  add(value: unknown, reason: EvictionReason, args: unknown[]): void {
    if (!this.#onEvict) return;
    this.#waiting.push([value, reason, args]);
    if (reason === "size" || reason === "expired") this.#caused++;
  }

  /** Releases every waiting value, and then throws the hook's first error to the caller. */
  deliver(): void {
    if (!this.isDue) return;
    const errors = this.#drain();
    errors.slice(1).forEach(logHookError);
    if (errors.length > 0) throw errors[0];
  }

  /** Releases every waiting value where there is no caller. */
  deliverInBackground(report: (error: unknown) => void = logHookError): void {
    if (this.isDue) this.#drain().forEach((error) => report(error));
  }

  #drain(): unknown[] {
    const errors: unknown[] = [];
    let done = 0;
    this.#delivering = true;
    this.#caused = 0;
    while (done < this.#waiting.length && this.#caused < MAX_CAUSED_EVICTIONS) {
      try {
        watchHook(this.#onEvict!(...this.#waiting[done]!));
      } catch (error) {
        errors.push(error);
      }
      done++;
    }
    this.#delivering = false;
    this.#waiting.splice(0, done);
    if (this.#waiting.length === 0) return errors;
    const cause = "onEvict keeps causing evictions: it must not refill a full cache";
    return [new RangeError(`Cannot finish evicting: ${cause}`), ...errors];
  }
}
