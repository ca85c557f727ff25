// Writes a flat pipeline as an iterator class. V8 inlines its `next` into the user's `for…of`, which
// it cannot do for a generator.
import { type Code, code, indented, join } from "../../codegen/code.ts";
import type { Scope } from "../../codegen/scope.ts";
import { functionScope, Pipeline } from "./pipeline.ts";
import type { PlanShape } from "./plan_shape.ts";
import { Carrier, Region } from "./region.ts";
import { chain } from "./writer.ts";

function stopCode(): Code {
  return code`{
    this.isOver = true;
    break reading;
  }`;
}

/** The loop that reads items into `item` until `body` has put one in `result`. */
function readingLoop(
  shape: PlanShape,
  { source, position }: Pipeline,
  scope: Scope,
  item: Code,
  body: Code,
): Code {
  const { indexedCode } = shape.source;
  if (indexedCode === undefined) {
    return code`reading: do {
      const ${item} = this.cursor.next();
      if (${item} === runtime.END) ${stopCode()}
      ${body}
    } while (result.done);`;
  }
  const { first, end, at } = indexedCode(scope, code`${source}.argument`, shape.isShared);
  const unread = scope.variable(first, "unread");
  return code`reading: do {
    const ${position} = this.${unread};
    if (${position} >= ${end}) ${stopCode()}
    const ${item} = ${at(position)};
    this.${unread} = ${position} + 1;
    ${body}
  } while (result.done);`;
}

/** An expression for a function of `(plan, cursor, runtime)`. Indexed sources need no cursor. */
export function generateIterator(shape: PlanShape): Code {
  const scope = functionScope();
  const pipeline = new Pipeline(shape, code`plan`, scope, false);
  const item = scope.name("item");
  const deliver = (output: Code): Code =>
    code`result.value = ${output};
      result.done = false;`;
  const body = chain(pipeline.writers, deliver)(
    item,
    new Region(stopCode(), new Carrier(code`this`)),
  );
  const loop = readingLoop(shape, pipeline, scope, item, body);
  const fields = [...scope.constants, ...scope.variables];
  return indented(code`(() => {
    let StreamIterator;
    return (plan, cursor, runtime) => {
      const { refuse } = runtime;
      StreamIterator ??= class StreamIterator extends runtime.StreamIterator {
        constructor(plan, cursor) {
          super(cursor);
          ${pipeline.steps}
          ${scope.declarations}
          ${fields.map((field) => code`this.${field} = ${field};`)}
        }
        next() {
          const { ${join(scope.constants, code`, `)} } = this;
          const result = { value: undefined, done: true };
          try {
            if (this.isOver === false) {
              ${loop}
            }
          } catch (error) {
            this.throw(error);
          }
          ${shape.source.indexedCode ? [] : code`if (result.done) this.return();`}
          return result;
        }
      };
      return new StreamIterator(plan, cursor);
    };
  })()`);
}
