// Collectors that change what goes into, or comes out of, another collector.
import { code } from "../codegen/code.ts";
import { type Callback, checkFunction } from "../support/checks.ts";
import {
  type AddCode,
  type AnyCollector,
  builtIn,
  type BuiltInCollector,
  checkCollector,
  type Collector,
} from "./collector.ts";

type Add = (callback: Callback, downstream: AnyCollector, state: unknown, item: unknown) => unknown;

const adapting = (
  add: Add,
  callback: Callback | undefined,
  downstream: AnyCollector,
  finisher?: Callback,
): AnyCollector => ({
  callback,
  downstream,
  init: () => downstream.init(),
  add: (state, item) => add(callback!, downstream, state, item),
  merge: downstream.merge?.bind(downstream),
  finish: (state) => finisher ? finisher(downstream.finish(state)) : downstream.finish(state),
});

function adapter<T, R>(
  action: string,
  add: Add,
  addCode: AddCode | undefined,
  callback: unknown,
  downstream: unknown,
): BuiltInCollector<T, R> {
  return builtIn(
    adapting,
    [add, checkFunction(callback, action), checkCollector(downstream, action)],
    addCode,
  );
}

const addMapped: Add = (map, downstream, state, item) => downstream.add(state, map(item));
const mappedCode: AddCode = ({ scope, state, item, part, addDownstream }) => {
  const mapped = scope.name();
  return code`const ${mapped} = ${part("callback")}(${item}); ${addDownstream(state, mapped)}`;
};

/**
 * Maps each item before `downstream` gets it.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const lengths = Stream.of("a", "bb")
 *   .collect(Collectors.mapping((s) => s.length, Collectors.toArray()));
 * assertEquals(lengths, [1, 2]);
 * ```
 */
export function mapping<T, U, R>(
  mapper: (item: T) => U,
  downstream: Collector<U, R>,
): BuiltInCollector<T, R> {
  return adapter("map collected items", addMapped, mappedCode, mapper, downstream);
}

const addIfPassing: Add = (test, downstream, state, item) =>
  test(item) ? downstream.add(state, item) : state;
const filteredCode: AddCode = ({ state, item, part, addDownstream }) =>
  code`if (${part("callback")}(${item})) { ${addDownstream(state, item)} }`;

/** Gives `downstream` only the items that pass. Unlike `filter`, it leaves empty groups in place. */
export function filtering<T, R>(
  predicate: (item: T) => unknown,
  downstream: Collector<T, R>,
): BuiltInCollector<T, R> {
  return adapter("filter collected items", addIfPassing, filteredCode, predicate, downstream);
}

const addEach: Add = (expand, downstream, state, item) => {
  const items = expand(item);
  if (typeof items !== "object" || items === null || !(Symbol.iterator in items)) {
    throw new TypeError(
      `Cannot flatten items: mapper must return an iterable object: received ${typeof items}`,
    );
  }
  for (const inner of items as Iterable<unknown>) state = downstream.add(state, inner);
  return state;
};

/** Gives `downstream` the items of the iterable that `mapper` returns for each item. */
export function flatMapping<T, U, R>(
  mapper: (item: T) => Iterable<U> & object,
  downstream: Collector<U, R>,
): BuiltInCollector<T, R> {
  return adapter("flatten collected items", addEach, undefined, mapper, downstream);
}

const addAsItIs: Add = (_, downstream, state, item) => downstream.add(state, item);
const asItIsCode: AddCode = ({ state, item, addDownstream }) => addDownstream(state, item);

/** Passes the result of `downstream` through `finisher`. */
export function collectingAndThen<T, R, U>(
  downstream: Collector<T, R>,
  finisher: (result: R) => U,
): BuiltInCollector<T, U> {
  const action = "finish a collector";
  const args = [addAsItIs, undefined, checkCollector(downstream, action)] as const;
  return builtIn(
    adapting,
    [...args, checkFunction(finisher, action, "finisher")],
    asItIsCode,
    args,
  );
}

type Both = [unknown, unknown];

const tee = (first: AnyCollector, second: AnyCollector, merger?: Callback) => ({
  init: (): Both => [first.init(), second.init()],
  add(both: Both, item: unknown): Both {
    both[0] = first.add(both[0], item);
    both[1] = second.add(both[1], item);
    return both;
  },
  merge: first.merge && second.merge &&
    ((
      left: Both,
      right: Both,
    ): Both => [first.merge!(left[0], right[0]), second.merge!(left[1], right[1])]),
  finish: (both: Both) => merger!(first.finish(both[0]), second.finish(both[1])),
});

/**
 * Gives every item to two collectors, and combines their results.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const { counting, summing, teeing } = Collectors;
 * assertEquals(Stream.of(1, 5).collect(teeing(summing(), counting(), (sum, n) => sum / n)), 3);
 * ```
 */
export function teeing<T, A, B, R>(
  first: Collector<T, A>,
  second: Collector<T, B>,
  merger: (first: A, second: B) => R,
): BuiltInCollector<T, R> {
  const action = "tee two collectors";
  const both = [checkCollector(first, action), checkCollector(second, action)] as const;
  return builtIn(
    tee,
    [...both, checkFunction(merger, action, "merger")],
    undefined,
    both,
  );
}
