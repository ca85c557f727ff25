// What a run needs in order to end promptly when its signal aborts.
import { listenForAbort } from "../support/aborts.ts";

/** How long a run may keep the event loop from turning, where a timer could abort it. */
const SLICE_MS = 5;

/** Lets timers run now and then, in a run that waits only for microtasks. */
export class Pacer {
  #since = Date.now();
  #probe: Promise<void> | undefined;
  #endProbe: (() => void) | undefined;
  #isHolding = false;

  /** Something to wait for, if the event loop has not turned for a whole slice. */
  pause(): Promise<void> | undefined {
    // Once one loop waits, all do, so that none overtakes another.
    if (this.#isHolding) return this.#probe;
    const now = Date.now();
    if (Math.abs(now - this.#since) < SLICE_MS) return undefined;
    this.#since = now;
    // A run that does real I/O has let the probe fire by now, and loses no time.
    this.#isHolding = this.#probe !== undefined;
    if (this.#isHolding) return this.#probe;
    this.#probe = new Promise((resolve) => {
      const timer = setTimeout(() => this.stop());
      this.#endProbe = () => {
        clearTimeout(timer);
        resolve();
      };
    });
    return undefined;
  }

  /** Ends the probe, and so wakes whoever waits for it. */
  stop(): void {
    this.#endProbe?.();
    this.#probe = undefined;
    this.#isHolding = false;
  }
}

export interface Abort {
  readonly reason: unknown;
}

/** What a watch is for, besides following the one around it. */
export interface Duty {
  readonly signal?: AbortSignal;
  /** Whether long loops under it let timers run. One with a signal always does. */
  readonly isPaced?: boolean;
  /** Whether it only passes on the reason for which a reader has cancelled. */
  readonly isBystander?: boolean;
}

/** Follows a signal and the watch around it for the length of a run. */
export class Watch {
  abort: Abort | undefined;
  /** Whether the abort came while a source was closing, and cut that wait short. */
  hasCutAClose = false;
  readonly pacer: Pacer | undefined;
  /** Whether an abort here interrupts the stages of the run. */
  readonly interrupts: boolean;
  #farewell: Abort | undefined;
  readonly #listeners = new Set<() => void>();
  readonly #outer: Watch | undefined;
  readonly #stopListening: (() => void) | undefined;
  readonly #onOuter = (): void => this.#fire(this.#outer!.abort!);

  constructor({ signal, isPaced, isBystander }: Duty, outer: Watch | undefined) {
    this.abort = outer?.abort ?? (signal?.aborted ? { reason: signal.reason } : undefined);
    this.pacer = outer?.pacer ?? (signal || isPaced ? new Pacer() : undefined);
    this.interrupts = !isBystander;
    this.#outer = outer;
    this.#stopListening = signal &&
      listenForAbort(signal, () => this.#fire({ reason: signal.reason }));
    outer?.listen(this.#onOuter);
  }

  /** Why a source is being closed, if there is a reason to give it. */
  get closingReason(): unknown {
    return (this.abort ?? this.#farewell)?.reason ?? this.#outer?.closingReason;
  }

  /** Gives sources a reason for a close that is no abort. */
  sayFarewell(reason: unknown): void {
    this.#farewell = { reason };
  }

  /** Makes this abort that of the whole run, which would fail with it in any case. */
  spread(): void {
    let outermost = this.#outer;
    while (outermost && outermost.#outer?.interrupts) outermost = outermost.#outer;
    if (outermost?.interrupts && !outermost.abort) outermost.#fire(this.abort!);
  }

  /** Calls `listener` on the abort; at once, if that has come. */
  listen(listener: () => void): void {
    if (this.abort) listener();
    else this.#listeners.add(listener);
  }

  /** Waits for a source to close, but only for `graceMs` more once there is an abort. */
  waitForClose(closing: Promise<unknown>, graceMs: number): Promise<unknown> {
    const wasAborted = this.abort !== undefined;
    return new Promise((resolve, reject) => {
      let timer: ReturnType<typeof setTimeout> | undefined;
      const onAbort = (): void => {
        this.hasCutAClose ||= !wasAborted;
        if (graceMs === 0) resolve(undefined);
        else timer = setTimeout(resolve, graceMs);
      };
      this.listen(onAbort);
      closing.finally(() => {
        clearTimeout(timer);
        this.#listeners.delete(onAbort);
      }).then(resolve, reject);
    });
  }

  stop(): void {
    this.#stopListening?.();
    if (this.#outer) this.#outer.#listeners.delete(this.#onOuter);
    if (!this.#outer?.pacer) this.pacer?.stop();
  }

  #fire(abort: Abort): void {
    this.abort ??= abort;
    for (const listener of this.#listeners) listener();
    this.#listeners.clear();
  }
}
