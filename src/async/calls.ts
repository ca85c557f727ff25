// Makes the calls of one concurrent run, each with its signal, its time limit and its retries.
import { parametersInText } from "../stream/generate/describe.ts";
import { type Callback, checkAtOnce, complaint } from "../support/checks.ts";
import { show } from "../support/show.ts";
import { RateLimit } from "./rate.ts";
import { now, Timer } from "./timer.ts";

export interface CallSettings {
  readonly timeout: number;
  readonly retry: { attempts: number; delay: number | Callback; when: Callback } | undefined;
  readonly rate: { limit: number; interval: number } | undefined;
}

/** One item's work, which is over once it has an outcome. */
export class Call {
  readonly index: number;
  readonly item: unknown;
  attempts = 0;
  hasEnded = false;
  hasFailed = false;
  outcome: unknown;
  controller: AbortController | undefined;
  /** The call that is to be delivered after it. */
  next: Call | undefined;

  constructor(index: number, item: unknown) {
    this.index = index;
    this.item = item;
  }
}

/** Who hears of the calls. */
export interface Caller {
  settle(call: Call): void;
  /** Whether the call's outcome could still be delivered. None can once the run has stopped. */
  isWanted(call: Call): boolean;
}

/** How many delivered results keep a signal that the end of the run aborts, for their bodies. */
const SIGNALS_KEPT = 256;

const ACTION = "retry a call";

export class Calls {
  readonly #mapper: Callback;
  readonly #settings: CallSettings;
  readonly #caller: Caller;
  readonly #rate: RateLimit | undefined;
  /** A signal is costly, so a mapper that cannot see one gets none. */
  readonly #seesSignal: boolean;
  readonly #controllers = new Set<AbortController>();
  readonly #delivered: (AbortController | undefined)[] = [];
  readonly #timers = new Set<Timer>();

  constructor(mapper: Callback, settings: CallSettings, caller: Caller) {
    this.#mapper = mapper;
    this.#settings = settings;
    this.#caller = caller;
    this.#rate = settings.rate && new RateLimit(settings.rate);
    this.#seesSignal = parametersInText(mapper) > 2;
  }

  start(call: Call): void {
    if (!this.#rate) return this.#attempt(call);
    this.#rate.inTurn(() => {
      const isWanted = this.#caller.isWanted(call);
      if (isWanted) this.#attempt(call);
      return isWanted;
    });
  }

  /** Lets go of the call's signal, and so of its listeners. */
  delivered({ controller, index }: Call): void {
    if (!controller) return;
    this.#controllers.delete(controller);
    if (this.#settings.timeout === Infinity) this.#delivered[index % SIGNALS_KEPT] = controller;
  }

  stop(reason: unknown): void {
    this.#rate?.stop();
    for (const timer of this.#timers) timer.clear();
    for (const controller of [...this.#controllers, ...this.#delivered]) controller?.abort(reason);
  }

  #attempt(call: Call): void {
    call.attempts++;
    if (call.controller) this.#controllers.delete(call.controller);
    call.controller = this.#seesSignal ? new AbortController() : undefined;
    if (call.controller) this.#controllers.add(call.controller);
    const timer = this.#settings.timeout < Infinity ? this.#limitTime(call) : undefined;
    const mapper = this.#mapper;
    let answer: Promise<unknown>;
    try {
      answer = Promise.resolve(mapper(call.item, call.index, call.controller?.signal));
    } catch (error) {
      answer = Promise.reject(error);
    }
    answer.then(
      (value) => this.#isInTime(timer) && this.#end(call, false, value),
      (error) => this.#isInTime(timer) && this.#fail(call, error),
    );
  }

  /** The timer ends with the mapper's call, so it cannot cut off a body that is read later. */
  #limitTime(call: Call): Timer {
    const { timeout } = this.#settings;
    const { controller } = call;
    return this.#after(timeout, () => {
      const item = `the item at index ${call.index}, ${show(call.item)}`;
      const message = `Cannot map ${item}: it took longer than ${timeout} ms`;
      const error = new DOMException(message, "TimeoutError");
      this.#fail(call, error);
      controller?.abort(error);
    });
  }

  #after(ms: number, ring: () => void): Timer {
    const timer = new Timer();
    this.#timers.add(timer);
    timer.set(ms, now(), () => {
      this.#timers.delete(timer);
      ring();
    });
    return timer;
  }

  /** What a mapper gives after its timeout is dropped. */
  #isInTime(timer: Timer | undefined): boolean {
    timer?.clear();
    return timer === undefined || this.#timers.delete(timer);
  }

  #fail(call: Call, error: unknown): void {
    let delay: number | undefined;
    try {
      delay = this.#delayBeforeRetry(call, error);
    } catch (thrown) {
      return this.#end(call, true, thrown);
    }
    if (delay === undefined) return this.#end(call, true, error);
    // Nobody will read what is left of the failed attempt, such as a response's body.
    call.controller?.abort(error);
    this.#after(delay, () => this.#caller.isWanted(call) && this.start(call));
  }

  #delayBeforeRetry(call: Call, error: unknown): number | undefined {
    const { retry } = this.#settings;
    if (!retry || call.attempts >= retry.attempts) return undefined;
    if (!this.#caller.isWanted(call)) return undefined;
    const { when, delay } = retry;
    if (!checkAtOnce(when(error), ACTION, "function when")) return undefined;
    const ms = typeof delay === "function"
      ? checkAtOnce(delay(call.attempts, error), ACTION, "function delay")
      : delay;
    if (typeof ms === "number" && ms >= 0 && ms < Infinity) return ms;
    const wanted = "delay must give finite milliseconds, zero or more";
    throw new RangeError(complaint(ACTION, wanted, ms), { cause: error });
  }

  #end(call: Call, hasFailed: boolean, outcome: unknown): void {
    call.hasFailed = hasFailed;
    call.outcome = outcome;
    this.#caller.settle(call);
  }
}
