// Runs a matcher's cases: on closures at first, and on a decision tree once it is hot.
import { CallSite } from "../codegen/call_site.ts";
import { textOf } from "../codegen/code.ts";
import { generationIsOn, settings } from "../codegen/settings.ts";
import { type Callback, checkAtOnce } from "../support/checks.ts";
import type { Case } from "./case.ts";
import { type CompiledTree, runnerOf } from "./compiled_tree.ts";
import { generateTree } from "./generate_tree.ts";
import { Selected } from "./selections.ts";

const HOT_CALLS = 500;
/** V8 does not optimize a function much larger than this many tests. */
export const MAX_GENERATED_SIZE = 2000;

const sites = /* @__PURE__ */ new CallSite();

class Dispatcher {
  readonly #cases: readonly Case[];
  readonly #fallback: Callback;
  readonly #tree: CompiledTree | undefined;
  #calls = 0;

  constructor(cases: readonly Case[], fallback: Callback, tree: CompiledTree | undefined) {
    this.#tree = tree;
    this.#cases = cases;
    this.#fallback = fallback;
  }

  run(value: unknown, ...args: unknown[]): unknown {
    this.#calls++;
    const turnsHot = this.#calls === (settings.mode === "always" ? 1 : HOT_CALLS);
    if (turnsHot && this.#useTree(args.length)) return this.run(value, ...args);
    for (const { node, guard, handler } of this.#cases) {
      const selected = node.selections.length > 0 ? new Selected(node.selections) : undefined;
      if (!node.test(value, selected)) continue;
      const input = selected ? selected.toInput() : value;
      if (guard && !checkAtOnce(guard(input, ...args), "match a value", "guard")) continue;
      return handler(input, ...args);
    }
    const fallback = this.#fallback;
    return fallback(value, ...args);
  }

  #useTree(extras: number): boolean {
    const compiled = this.#tree && runnerOf(this.#tree, this.#cases, this.#fallback);
    const run = compiled ?? this.#generate(extras);
    // A property that is written only once is a constant to V8, so callers can inline the tree.
    if (run) this.run = run;
    return run !== undefined;
  }

  #generate(extras: number): Callback | undefined {
    const size = this.#cases.reduce((total, { node }) => total + node.size, 0);
    if (!generationIsOn() || size > MAX_GENERATED_SIZE) return undefined;
    const { text, refs, callbacks } = generateTree(this.#cases, this.#fallback, extras);
    let site = sites.at(textOf(text));
    for (const callback of callbacks) site = site.atCallback(callback);
    const instantiate = site.generated<(refs: unknown[]) => Callback>(
      "matcher",
      Infinity,
      () => text,
    );
    return instantiate?.(refs);
  }
}

export function dispatcherOf(
  cases: readonly Case[],
  fallback: Callback,
  tree: CompiledTree | undefined,
): Callback {
  const dispatcher = new Dispatcher(cases, fallback, tree);
  return (value, ...args) => dispatcher.run(value, ...args);
}
