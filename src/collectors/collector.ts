import type { CallSite } from "../codegen/call_site.ts";
import { type Code, code } from "../codegen/code.ts";
import type { Scope } from "../codegen/scope.ts";
import { type Callback, complaint, isObject } from "../support/checks.ts";

/** @internal */
declare const ITEM: unique symbol;

/**
 * Folds items of type `T` into a result `R` by way of a state `S`. Parallel streams also need
 * `merge`, and a state that survives `structuredClone`.
 */
export interface Collector<in T, out R, S = unknown> {
  /** Makes an empty state. */
  init(): S;
  /** Gives the state with `item` added; it may change and return the one it got. */
  add(state: S, item: T): S;
  /** Combines the states of two neighbouring runs of items, the earlier one first. */
  merge?(left: S, right: S): S;
  /** Turns the final state into the result. */
  finish(state: S): R;
  /**
   * Never set. It has TypeScript check the item type strictly, which a method does not.
   * @ignore
   */
  readonly [ITEM]?: (item: T) => void;
}

/**
 * A built-in collector. It cannot be called: the signature only makes TypeScript infer a nested
 * collector's item type after the callback that comes before it.
 * @internal
 */
export interface BuiltInCollector<in T, out R> extends Collector<T, R> {
  (notCallable: never): never;
}

/** A collector as the library handles it. Built-in ones expose their parts to generated code. */
export interface AnyCollector extends Collector<unknown, unknown> {
  readonly callback?: unknown;
  readonly downstream?: AnyCollector;
}

/** Where a collector's `add` is being written into generated code. */
export interface AddPlace {
  readonly scope: Scope;
  /** An assignable expression that holds the state. */
  readonly state: Code;
  readonly item: Code;
  /** A constant that holds the collector. */
  readonly self: Code;
  /** A constant that holds one of the collector's own properties. */
  part(name: "callback" | "downstream"): Code;
  /** The code that adds `item` to `state` for the downstream collector. */
  addDownstream(state: Code, item: Code): Code;
}

/** The code form of a collector's `add`. */
export type AddCode = (place: AddPlace) => Code;

interface Origin {
  readonly factory: Callback;
  readonly args: readonly unknown[];
  readonly addCode: AddCode | undefined;
  readonly collector: object;
}

// A property, because an entry in a WeakMap would cost a short stream more than its items do.
const ORIGIN = /* @__PURE__ */ Symbol();
type BuiltIn = { [ORIGIN]?: Origin };

/**
 * Makes a built-in collector. `factory` must be self-contained, since workers run it too. They only
 * call `init` and `add`, so `workerArgs` can leave out what the calling thread alone needs.
 */
export function builtIn<Args extends unknown[], T, R>(
  factory: (...args: Args) => object,
  args: Args,
  addCode?: AddCode,
  workerArgs: readonly unknown[] = args,
): BuiltInCollector<T, R> {
  const collector = factory(...args);
  (collector as BuiltIn)[ORIGIN] = {
    factory: factory as Callback,
    args: workerArgs,
    addCode,
    collector,
  };
  return collector as BuiltInCollector<T, R>;
}

/** How a built-in collector was made. A copy, which may have other methods, is not built in. */
export function originOf(collector: object): Origin | undefined {
  const origin = (collector as BuiltIn)[ORIGIN];
  return origin?.collector === collector ? origin : undefined;
}

/** Gives `value` back if it has a collector's methods. */
export function checkCollector<C>(value: C, action: string): C & AnyCollector {
  if (
    isObject(value) && typeof value.init === "function" && typeof value.add === "function" &&
    typeof value.finish === "function"
  ) return value as C & AnyCollector;
  throw new TypeError(complaint(action, "expected a collector, with init, add and finish", value));
}

/** Extends a call site by everything that the collector's code depends on. */
export function collectorSite(site: CallSite, collector: AnyCollector): CallSite | undefined {
  const form = originOf(collector)?.addCode;
  let next = form ? site.at(form) : site.atCallback(collector.add);
  if (typeof collector.callback === "function") next = next?.atCallback(collector.callback);
  return next && form && collector.downstream ? collectorSite(next, collector.downstream) : next;
}

/** The code that adds `item` to `state`, for the collector that `ref` will hold. */
export function addCode(
  scope: Scope,
  collector: AnyCollector,
  ref: Code,
  state: Code,
  item: Code,
): Code {
  const form = originOf(collector)?.addCode;
  if (!form) return code`${state} = ${ref}.add(${state}, ${item});`;
  const part = (name: string): Code => scope.constant(code`${ref}[${name}]`);
  return form({
    scope,
    state,
    item,
    self: ref,
    part,
    addDownstream: (state, item) =>
      addCode(scope, collector.downstream!, part("downstream"), state, item),
  });
}
