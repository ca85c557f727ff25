// Collectors that change what goes into, or comes out of, another collector.
import { code } from "../codegen/code.ts";
import { type Callback, checkFunction } from "../support/checks.ts";
import {
  type AddCode,
  type AnyCollector,
  builtIn,
  checkCollector,
  type Collector,
} from "./collector.ts";

type Add = (callback: Callback, downstream: AnyCollector, state: unknown, item: unknown) => unknown;

const adapting = (add: Add, callback: Callback, downstream: AnyCollector): AnyCollector => ({
  callback,
  downstream,
  init: () => downstream.init(),
  add: (state, item) => add(callback, downstream, state, item),
  merge: downstream.merge?.bind(downstream),
  finish: (state) => downstream.finish(state),
});

function adapter<T, R>(
  action: string,
  add: Add,
  addCode: AddCode | undefined,
  callback: unknown,
  downstream: unknown,
): Collector<T, R> {
  return builtIn(
    adapting,
    [add, checkFunction(callback, action), checkCollector(downstream, action)],
    addCode,
  ) as Collector<T, R>;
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
): Collector<T, R> {
  return adapter("map collected items", addMapped, mappedCode, mapper, downstream);
}
