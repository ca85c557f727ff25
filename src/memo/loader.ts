import { isBuiltIn } from "../support/brands.ts";
import { type Callback, checkAtOnce } from "../support/checks.ts";
import { checkShareable } from "./one_shot.ts";
import { withMembersOf } from "./own_members.ts";
import type { Options } from "./options.ts";
import { logHookError, watchHook } from "./releases.ts";
import type { Entry, Load, Store } from "./store.ts";

/** Where a load's hook errors go when there is no caller to throw them to. */
type Report = (error: unknown) => void;

function reportRefreshError(
  hook: Options["onRefreshError"],
  error: unknown,
  args: unknown[],
): void {
  try {
    watchHook(hook?.(error, args));
  } catch (hookError) {
    logHookError(hookError);
  }
}

/** Whether `value` is surely neither a promise nor an iterator. */
function isOrdinary(value: unknown): boolean {
  return typeof value !== "object" || value === null || !("then" in value || "next" in value);
}

/** Runs the function, and takes each result to the store or to `onEvict`. */
export class Loader {
  misses = 0;
  readonly #compute: Callback;
  readonly #store: Store;
  readonly #options: Options;
  /** Whether the cache is bounded, and nothing judges, times or hears of its results. */
  readonly #isPlain: boolean;

  constructor(compute: Callback, store: Store, options: Options) {
    this.#compute = compute;
    this.#store = store;
    this.#options = options;
    const { maxSize, shouldCache, onEvict } = options;
    this.#isPlain = maxSize !== undefined && !shouldCache && !onEvict && !store.isTimed;
  }

  /** Runs the function for a caller whose `keys` have no entry, and gives what that caller gets. */
  load(self: unknown, keys: unknown[], args: unknown[]): unknown {
    this.misses++;
    const turn = this.misses;
    const value = this.#compute.apply(self, args);
    const isSimple = this.#isPlain && this.misses === turn && isOrdinary(value);
    if (isSimple && this.#store.recycle(keys, value)) return value;
    return this.#keep(keys, args, value, turn);
  }

  #keep(keys: unknown[], args: unknown[], value: unknown, turn: number): unknown {
    const store = this.#store;
    const entry = store.create(keys, args, value);
    const isPromise = isBuiltIn(value, "Promise");
    if (isPromise) store.sweep();
    else if (!this.#acceptsNow(entry)) return this.handOver(entry);
    // A recursive call may have had the same key.
    if (this.misses !== turn) this.#displace(keys, value);
    if (isPromise) this.#follow(keys, entry, logHookError);
    else store.settle(entry);
    store.admit(keys, entry);
    return this.handOver(entry);
  }

  /** Gives an entry's value, after releasing whatever has made way for it. */
  handOver({ value }: Entry): unknown {
    try {
      this.#store.releases.deliver();
    } catch (error) {
      // The caller gets this error instead of the promise, so nobody may be there to see it reject.
      if (isBuiltIn(value, "Promise")) value.catch(() => {});
      throw error;
    }
    return value;
  }

  /** Refreshes a stale entry in the background. */
  async refresh(self: unknown, keys: unknown[], args: unknown[], stale: Entry): Promise<void> {
    const store = this.#store;
    const { onRefreshError } = this.#options;
    const report = (error: unknown) => reportRefreshError(onRefreshError, error, args);
    // A failed refresh is silent without its hook; a failed `onEvict` never is.
    const reportHook = onRefreshError ? report : logHookError;
    stale.age!.refreshScheduled = true;
    // The caller gets the stale result first, even from a synchronous function.
    await undefined;
    try {
      if (store.kept.get(keys) === stale) {
        this.#reload(self, keys, args, stale, reportHook)?.catch(report);
      }
    } catch (error) {
      report(error);
    }
    stale.age!.refreshScheduled = false;
    store.releases.deliverInBackground(reportHook);
  }

  /** Runs the function for a stale entry, and gives the load's promise if it has one. */
  #reload(
    self: unknown,
    keys: unknown[],
    args: unknown[],
    stale: Entry,
    report: Report,
  ): Promise<unknown> | undefined {
    const store = this.#store;
    const value = this.#compute.apply(self, args);
    const entry = store.create(keys, args, value);
    const isPromise = isBuiltIn(value, "Promise");
    if (isPromise) store.sweep();
    else if (!this.#acceptsNow(entry)) return;
    const staleStays = isPromise && store.kept.get(keys) === stale;
    if (!staleStays) store.evictKey(keys, "replaced");
    if (isPromise) this.#follow(keys, entry, report);
    else store.settle(entry);
    if (staleStays) store.aside.add(keys, entry);
    else store.admit(keys, entry);
    return isPromise ? entry.value as Promise<unknown> : undefined;
  }

  #displace(keys: unknown[], value: unknown): void {
    const inner = this.#store.find(keys);
    // A value that was only passed up is released by the outer entry alone.
    if (inner && inner.value === value) this.#store.forget(keys, inner);
    this.#store.evictKey(keys, "replaced");
  }

  /** Whether a result is to be kept. If so, the store has the time of its arrival. */
  #accepts(result: unknown): boolean {
    const { shouldCache } = this.#options;
    if (shouldCache && !checkAtOnce(shouldCache(result), "keep a result", "shouldCache")) {
      return false;
    }
    checkShareable(result);
    this.#store.sweep();
    return true;
  }

  /** Judges a result that is no promise, and releases it unless it is accepted. */
  #acceptsNow({ value, args }: Entry): boolean {
    const { releases } = this.#store;
    try {
      if (this.#accepts(value)) return true;
    } catch (error) {
      releases.add(value, "deleted", args!);
      releases.deliverInBackground();
      throw error;
    }
    releases.add(value, "deleted", args!);
    return false;
  }

  /** Callers get the derived promise, so the store is up to date before any of them goes on. */
  #follow(keys: unknown[], entry: Entry, report: Report): void {
    const store = this.#store;
    const load = store.startLoad(keys, entry);
    const promise = entry.value as Promise<unknown>;
    const derived = promise.then((result) => {
      let isAccepted = false;
      try {
        isAccepted = store.holds(load) && this.#accepts(result);
      } catch (error) {
        // The derived promise is about to reject, and `onEvict` needs the result.
        entry.value = promise;
        throw error;
      } finally {
        this.#land(load, isAccepted);
        store.releases.deliverInBackground(report);
      }
      return result;
    }, (error) => {
      if (store.holds(load)) store.forget(keys, entry);
      throw error;
    });
    entry.value = withMembersOf(promise, derived);
  }

  #land(load: Load, isAccepted: boolean): void {
    const store = this.#store;
    const { keys, entry, abandonedAs } = load;
    if (!store.holds(load)) {
      if (abandonedAs) store.releases.add(entry.value, abandonedAs, entry.args!);
    } else if (isAccepted) {
      if (store.isAside(entry)) store.bringBack(keys, entry);
      store.settle(entry);
    } else {
      store.forget(keys, entry);
      store.releases.add(entry.value, "deleted", entry.args!);
    }
  }
}
