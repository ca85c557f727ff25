import type { CallSite } from "../codegen/call_site.ts";
import { type Code, code } from "../codegen/code.ts";
import { portable } from "../codegen/portable.ts";
import type { Scope } from "../codegen/scope.ts";
import { complaint, isObject } from "../support/checks.ts";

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
  /** A constant that holds one of the collector's own properties. */
  part(name: "callback" | "downstream"): Code;
  /** The code that adds `item` to `state` for the downstream collector. */
  addDownstream(state: Code, item: Code): Code;
}

/** The code form of a collector's `add`. */
export type AddCode = (place: AddPlace) => Code;

const codeForms = new WeakMap<object, AddCode>();

/** Makes a built-in collector. `factory` must be self-contained, since workers run it too. */
export function builtIn<Args extends unknown[], C extends object>(
  factory: (...args: Args) => C,
  args: Args,
  addCode?: AddCode,
): C {
  const collector = portable(factory, ...args);
  if (addCode) codeForms.set(collector, addCode);
  return collector;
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
  const form = codeForms.get(collector);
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
  const form = codeForms.get(collector);
  if (!form) return code`${state} = ${ref}.add(${state}, ${item});`;
  const part = (name: string): Code => scope.constant(code`${ref}[${name}]`);
  return form({
    scope,
    state,
    item,
    part,
    addDownstream: (state, item) =>
      addCode(scope, collector.downstream!, part("downstream"), state, item),
  });
}
