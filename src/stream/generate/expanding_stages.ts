// Writes the stages that pass on any number of items for each that they get.
import { type Code, code } from "../../codegen/code.ts";
import type { Scope } from "../../codegen/scope.ts";
import type { EmittingStage, ExpandingStage, JoiningStage } from "../stage.ts";
import { type Carrier, Region } from "./region.ts";
import {
  declareIndex,
  declareWanted,
  named,
  type Next,
  type StagePlace,
  type StageWriter,
} from "./writer.ts";

/** Writes an inner stream's loop in line. */
export interface InnerLoop {
  /** That of the shape that it is for. */
  readonly signature: string;
  write(plan: Code, region: Region, next: Next): Code;
}

function isPlainArray(items: Code): Code {
  return code`Array.isArray(${items}) && ${items}[Symbol.iterator] === Array.prototype[Symbol.iterator]`;
}

function arrayLoop(scope: Scope, items: Code, body: (item: Code) => Code): Code {
  const index = scope.name("innerIndex");
  const item = scope.name("innerItem");
  return code`for (let ${index} = 0; ${index} < ${items}.length; ${index}++) {
    const ${item} = ${items}[${index}];
    ${body(item)}
  }`;
}

/** The first branch of an `if`, still to be closed. A `Result` or an `Optional` shares the array's loop. */
function ifArrayOrSingle(scope: Scope, items: Code, region: Region, next: Next): Code {
  const [isArray, index, item] = ["isArray", "innerIndex", "innerItem"].map((name) =>
    scope.name(name)
  );
  return code`const ${isArray} = ${isPlainArray(items)};
    if (${isArray} || typeof ${items}?.["~size"] === "number") {
      for (let ${index} = 0; ${index} < (${isArray} ? ${items}.length : ${items}["~size"]); ${index}++) {
        const ${item} = ${isArray} ? ${items}[${index}] : ${items}.value;
        ${next(item!, region)}
      }`;
}

function pushFunction(scope: Scope, carrier: Carrier, next: Next): Code {
  const item = scope.name("innerItem");
  return code`(${item}) => {
    ${next(item, new Region(code`return false;`, carrier))}
    return true;
  }`;
}

/** The first branch of an `if`, still to be closed. */
function ifExpectedStream(
  scope: Scope,
  items: Code,
  inner: InnerLoop,
  region: Region,
  next: Next,
): Code {
  const plan = scope.name("innerPlan");
  return code`const ${plan} = runtime.planOfStream(${items});
    if (${plan}?.shape.signature === ${inner.signature}) {
      ${inner.write(plan, region, next)}`;
}

/** The expected kind of items gets a loop in line, and any other is pushed into a function. */
function expandInLoop(
  scope: Scope,
  items: Code,
  inner: InnerLoop | undefined,
  region: Region,
  next: Next,
): Code {
  const expected = inner
    ? ifExpectedStream(scope, items, inner, region, next)
    : ifArrayOrSingle(scope, items, region, next);
  const wantsMore = scope.name("wantsMore");
  const pushing = region.carrying(
    scope,
    (carrier) =>
      code`const ${wantsMore} = runtime.pushAll(${items}, ${pushFunction(scope, carrier, next)});`,
  );
  return code`${expected}
    } else {
      ${pushing}
      if (!${wantsMore}) ${region.stop}
    }`;
}

/** The rest is written once here, or the text would double with each expanding stage. */
function expandInFunction(scope: Scope, items: Code, region: Region, next: Next): Code {
  const push = scope.name("push");
  return code`const ${push} = ${pushFunction(scope, region.carrier!, next)};
    if (${isPlainArray(items)}) {
      ${arrayLoop(scope, items, (item) => code`if (!${push}(${item})) ${region.stop}`)}
    } else if (!runtime.pushAll(${items}, ${push})) ${region.stop}`;
}

function expandByPulling(
  scope: Scope,
  items: Code,
  inner: InnerLoop | undefined,
  region: Region,
  next: Next,
): Code {
  const item = scope.name("innerItem");
  const pulling = code`for (const ${item} of runtime.flattenable(${items})) {
    ${next(item, region)}
  }`;
  if (inner === undefined) return pulling;
  return code`${ifExpectedStream(scope, items, inner, region, next)}
    } else {
      ${pulling}
    }`;
}

export function expandingWriter(
  { name }: ExpandingStage,
  seesIndex: boolean,
  inner: InnerLoop | undefined,
  place: StagePlace,
): StageWriter {
  const { scope, step } = place;
  const mapper = scope.constant(code`${step}.callback`, "mapper");
  const index = seesIndex ? declareIndex(name, place) : undefined;
  return {
    item(item, region, next) {
      const items = scope.name("inner");
      const args = index ? code`${item}, ${region.access(index)}++` : item;
      const expand = place.isPulled ? expandByPulling : expandInLoop;
      const expanding = region.carrier
        ? expandInFunction(scope, items, region, next)
        : expand(scope, items, inner, region, next);
      return code`const ${items} = ${mapper}(${args});
        ${expanding}`;
    },
  };
}

export function joiningWriter({ name }: JoiningStage, place: StagePlace): StageWriter {
  const { scope, step, start } = place;
  const keyOf = scope.constant(code`${step}.callback`, "keyOf");
  const combine = scope.constant(code`${step}.argument.combine`, "combine");
  const indexing = start(code`${step}.argument.index()`, (stage) => code`${stage}.index`);
  const index = scope.constant(indexing, named(name, "index"));
  const buckets = scope.constant(code`${index}.buckets`, "buckets");
  return {
    item(item, region, next) {
      const key = scope.name("key");
      const others = scope.name("others");
      const joined = scope.name("joined");
      const body = (other: Code): Code =>
        code`const ${joined} = ${combine}(${item}, ${other});
          ${next(joined, region)}`;
      return code`const ${key} = ${keyOf}(${item});
        const ${others} = typeof ${key} === "object"
          ? ${index}.othersOf(${key})
          : ${buckets}.get(${key}) ?? ${index}.unmatched;
        ${arrayLoop(scope, others, body)}`;
    },
  };
}

export function emittingWriter(definition: EmittingStage, place: StagePlace): StageWriter {
  const { scope, step } = place;

  /** Statements in which `call` gets an emit. Afterwards, `result` holds what it returned. */
  function withEmit(call: (emit: Code) => Code, wantsMore: Code, region: Region, next: Next) {
    const emission = scope.name("emission");
    const result = scope.name(named(definition.name, "result"));
    const emitted = scope.name("emitted");
    const statements = region.carrying(scope, (carrier) => {
      const emit = code`(${emitted}) => {
        if (!${emission}.isOpen) return runtime.declineEmit(${emission});
        try {
          ${next(emitted, new Region(code`return runtime.stopEmission(${emission});`, carrier))}
          return true;
        } catch (error) {
          throw runtime.failEmission(${emission}, error);
        }
      }`;
      return code`const ${emission} = runtime.beginEmission(${wantsMore});
        let ${result};
        try {
          ${result} = ${call(emit)};
        } catch (error) {
          runtime.failEmission(${emission}, error);
        }
        runtime.endEmission(${emission}, ${result});`;
    });
    return { statements, emission, result };
  }

  if (definition.start === undefined) {
    const mapper = scope.constant(code`${step}.callback`, "mapper");
    return {
      item(item, region, next) {
        const call = (emit: Code): Code => code`${mapper}(${item}, ${emit})`;
        const { statements, emission } = withEmit(call, code`true`, region, next);
        return code`${statements}
          if (!${emission}.wantsMore) ${region.stop}`;
      },
    };
  }

  const starting = code`${step}.definition.start(${step}.argument)`;
  const emitter = scope.constant(
    place.start(starting, (stage) => code`${stage}.emitter`),
    "emitter",
  );
  const isWanted = declareWanted(definition.name, place);
  return {
    item(item, region, next) {
      const call = (emit: Code): Code => code`${emitter}.expand(${item}, ${emit})`;
      const { statements, emission, result } = withEmit(call, code`true`, region, next);
      return code`${statements}
        ${isWanted ? code`if (!${emission}.wantsMore) ${region.clearing(isWanted).stop}` : []}
        if (!${result}) ${region.stop}`;
    },
    flush(region, next) {
      const call = (emit: Code): Code => code`${emitter}.flush(${emit})`;
      return withEmit(call, isWanted ?? code`true`, region, next).statements;
    },
  };
}
