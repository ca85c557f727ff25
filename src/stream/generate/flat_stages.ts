// Writes the stages that pass on at most one item for each that they get.
import { type Code, code, identifier, join } from "../../codegen/code.ts";
import { refusePromiseCode } from "../../collectors/definition.ts";
import { indexedSource } from "../sources/indexed.ts";
import type { AnyState, PerItemStage, StateCode, TwoInputStage } from "../stage.ts";
import type { StageShape } from "./plan_shape.ts";
import type { Region } from "./region.ts";
import {
  declareIndex,
  declareWanted,
  named,
  type Next,
  type StagePlace,
  type StageWriter,
} from "./writer.ts";

function declareState({ name, startCode }: PerItemStage, place: StagePlace): [string, Code][] {
  const initials = startCode?.(code`${place.step}.argument`) ?? {};
  return Object.entries(initials).map(([key, fresh]) => {
    const initial = place.start(fresh, (stage) => code`${stage}.state.${identifier(key)}`);
    return [key, place.scope.variable(initial, named(name, key))];
  });
}

export function perItemWriter(
  definition: PerItemStage,
  { seesIndex, callback: given }: StageShape,
  place: StagePlace,
): StageWriter {
  const { scope, step } = place;
  const { name: stem, callback: use, isDoneCode, flushCode } = definition;
  const callback = use && (given ?? scope.constant(code`${step}.callback`, use.name));
  const hasIndex = use?.getsIndex === true && seesIndex;
  const index = hasIndex && !place.position ? declareIndex(stem, place) : undefined;
  const variables = declareState(definition, place);
  const isWanted = flushCode && declareWanted(stem, place);
  const name = (wanted: string): Code => scope.name(wanted);

  function stateIn(region: Region): StateCode<AnyState> {
    return Object.fromEntries(variables.map(([key, variable]) => [key, region.access(variable)]));
  }

  /** The statements that call the callback, and the constant that then holds its answer. */
  function ask(item: Code, region: Region): { asking: Code; answer: Code } {
    if (use === undefined) return { asking: code``, answer: item };
    const state = stateIn(region);
    const args = use.after === undefined ? [item] : [state[use.after]!, item];
    if (index) args.push(code`${region.access(index)}++`);
    else if (hasIndex) args.push(place.position!);
    let call = code`${callback}(${join(args, code`, `)})`;
    let counting = code``;
    if (use.onlyIf !== undefined) {
      const isCalled = state[use.onlyIf];
      call = code`${isCalled} ? ${call} : undefined`;
      if (index) counting = code`if (!${isCalled}) ${region.access(index)}++;`;
    }
    if (use.gives === "nothing") return { asking: code`${call};\n${counting}`, answer: item };
    const answer = name(named(stem, use.gives));
    const asking = code`const ${answer} = ${call};
      ${counting}
      ${use.gives === "value" ? [] : refusePromiseCode(answer, definition.action)}`;
    return { asking, answer };
  }

  function writeItem(item: Code, region: Region, next: Next): Code {
    const { asking, answer } = ask(item, region);
    const state = stateIn(region);
    const pass = (output: Code): Code =>
      next(output, isWanted ? region.clearing(isWanted) : region);
    return code`${asking}
      ${definition.stepCode({ item, answer, state, pass, name })}
      ${isDoneCode ? code`if (${isDoneCode(state)}) ${region.stop}` : []}`;
  }

  function writeFlush(region: Region, next: Next): Code {
    const pass = (output: Code): Code => next(output, region);
    const flushing = flushCode!({ state: stateIn(region), pass, name });
    return isWanted ? code`if (${isWanted}) {\n${flushing}\n}` : flushing;
  }

  return { item: writeItem, flush: flushCode && writeFlush };
}

/** The statements that put the other input's next item in `other`, or stop. */
type ReadOther = (other: Code, region: Region) => Code;

function byIndex(stem: string, { scope, step, isShared, start }: StagePlace): ReadOther {
  const others = indexedSource.indexedCode!(scope, code`${step}.argument.argument`, isShared);
  const initial = start(others.first, (stage) => code`${stage}.others.position`);
  const position = scope.variable(initial, named(stem, "position"));
  return (other, region) =>
    code`if (${region.access(position)} >= ${others.end}) ${region.stop}
      const ${other} = ${others.at(region.access(position))};
      ${region.access(position)}++;`;
}

function byCursor({ scope, step, start }: StagePlace): ReadOther {
  const opening = start(code`inputs.open(${step}.argument)`, (stage) => code`${stage}.others`);
  const others = scope.constant(opening, "others");
  return (other, region) =>
    code`const ${other} = ${others}.next();
      if (${other} === runtime.END) ${region.stop}`;
}

export function twoInputWriter(
  { name, readsByIndex }: TwoInputStage,
  place: StagePlace,
): StageWriter {
  const { scope, step } = place;
  const combine = scope.constant(code`${step}.callback`, "combine");
  const read = readsByIndex ? byIndex(name, place) : byCursor(place);
  return {
    item(item, region, next) {
      const other = scope.name("other");
      const combined = scope.name(named(name, "value"));
      return code`${read(other, region)}
        const ${combined} = ${combine}(${item}, ${other});
        ${next(combined, region)}`;
    },
  };
}
