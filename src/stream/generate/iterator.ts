// Writes a flat pipeline as an iterator class. V8 inlines its `next` into the user's `for…of`, which
// it cannot do for a generator.
import { type Code, code, indented, join } from "../../codegen/code.ts";
import type { Scope } from "../../codegen/scope.ts";
import { functionScope, Pipeline } from "./pipeline.ts";
import type { PlanShape } from "./plan_shape.ts";
import { Carrier, Region } from "./region.ts";
import { chain } from "./writer.ts";

/** The loop that reads items into `item` until `body` clears `done`. */
function readingLoop(shape: PlanShape, source: Code, scope: Scope, item: Code, body: Code): Code {
  if (shape.source.indexedCode === undefined) {
    return code`reading: while (done) {
      const ${item} = this.cursor.next();
      if (${item} === runtime.END) break;
      ${body}
    }`;
  }
  const { first, end, at } = shape.source.indexedCode(
    scope,
    code`${source}.argument`,
    shape.isShared,
  );
  const index = scope.variable(first, "index");
  return code`let ${index} = this.${index};
    reading: while (done && ${index} < ${end}) {
      const ${item} = ${at(index)};
      ${index}++;
      ${body}
    }
    this.${index} = ${index};`;
}

/** An expression for a function of `(plan, cursor, runtime)`. Indexed sources need no cursor. */
export function generateIterator(shape: PlanShape): Code {
  const scope = functionScope();
  const pipeline = new Pipeline(shape, code`plan`, scope, false);
  const item = scope.name("item");
  const stop = code`{
    this.isOver = true;
    break reading;
  }`;
  const deliver = (output: Code): Code => code`value = ${output};\ndone = false;`;
  const body = chain(pipeline.writers, deliver)(item, new Region(stop, new Carrier(code`this`)));
  const loop = readingLoop(shape, pipeline.source, scope, item, body);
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
          let value;
          let done = true;
          try {
            if (!this.isOver) {
              ${loop}
            }
          } catch (error) {
            this.throw(error);
          }
          if (done) this.return();
          return { value, done };
        }
      };
      return new StreamIterator(plan, cursor);
    };
  })()`);
}
