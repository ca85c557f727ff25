// Writes collectors: the one that ends a plan, and those of barriers.
import { type Code, code, identifier } from "../../codegen/code.ts";
import type { Scope } from "../../codegen/scope.ts";
import type { CollectorCode } from "../../collectors/definition.ts";
import type { BarrierStage } from "../stage.ts";
import type { CollectorShape } from "./plan_shape.ts";
import { named, type Next, type StagePlace, type StageWriter } from "./writer.ts";

/** Declares the parts of the collector that the constant `self` holds. */
export function collectorCode(shape: CollectorShape, self: Code, scope: Scope): CollectorCode {
  const { definition } = shape;
  const part = (key: string, wanted: string): Code =>
    scope.constant(code`${self}.${identifier(key)}`, wanted);
  const callbacks = Object.fromEntries(definition.callbacks.map((key) => [key, part(key, key)]));
  const downstream = Object.fromEntries(definition.downstream.map((key, at) => {
    const inner = shape.downstream[at]!;
    const innerSelf = part(key, named(inner.definition.name, "collector"));
    return [key, collectorCode(inner, innerSelf, scope)];
  }));
  const name = (wanted: string): Code => scope.name(wanted);
  return {
    init: definition.initCode?.() ?? code`${self}.init()`,
    add: (state, item) => definition.addCode({ state, item, self, callbacks, downstream, name }),
  };
}

/** Declares a collector's parts and its state. */
export function declareCollector(
  shape: CollectorShape,
  self: Code,
  { scope, start }: Pick<StagePlace, "scope" | "start">,
): { state: Code; add: Next } {
  const collector = collectorCode(shape, self, scope);
  const initial = start(collector.init, (sink) => code`${sink}.state`);
  const state = scope.variable(initial, shape.definition.name);
  return { state, add: (item, region) => collector.add(region.access(state), item) };
}

export function barrierWriter(
  { name }: BarrierStage,
  shape: CollectorShape,
  place: StagePlace,
): StageWriter {
  const { scope, step } = place;
  const collector = scope.constant(code`${step}.argument`, named(name, "collector"));
  const { state, add } = declareCollector(shape, collector, place);
  return {
    item: add,
    flush(region, next) {
      const item = scope.name(named(name, "item"));
      return code`for (const ${item} of ${collector}.finish(${state})) {
        ${next(item, region)}
      }`;
    },
  };
}
