// Validates against one spec: on closures at first, and with generated code once it is hot.
import { generationIsOn, settings } from "../codegen/settings.ts";
import { generateFor, REFUSED } from "./generate.ts";
import type { Quick, Spec } from "./spec.ts";
import { failureOfDepth, Walk } from "./walk.ts";

const HOT_CALLS = 500;
/** A walk of this many steps counts as one more call, so that few large values make it hot too. */
const STEPS_OF_A_CALL = 50;

const meter = { steps: 0 };

export class Checker {
  readonly spec: Spec;
  /** Infinity once there is nothing more to generate. */
  #callsUntilHot: number;
  #quick: Quick["read"] | undefined;
  #quickForConstructors: Quick["read"] | undefined;

  /** Only one that `isKept` gets generated code. */
  constructor(spec: Spec, isKept: boolean) {
    this.spec = spec;
    this.#callsUntilHot = isKept ? HOT_CALLS : Infinity;
  }

  /** Gives the output, or a `Failure`. */
  check(value: unknown, trustsMade: boolean): unknown {
    try {
      const quick = trustsMade ? this.#quickForConstructors : this.#quick;
      const output = quick === undefined ? REFUSED : quick(value);
      return output === REFUSED ? this.#walk(value, trustsMade) : output;
    } catch (error) {
      // A regular expression, a getter or another library's schema can overflow the stack.
      return failureOfDepth(error);
    }
  }

  #walk(value: unknown, trustsMade: boolean): unknown {
    if (this.#callsUntilHot !== Infinity) {
      const items = Array.isArray(value) ? value.length / STEPS_OF_A_CALL : 0;
      if (this.#callsUntilHot <= 1 + items || settings.mode === "always") {
        this.#generate();
        return this.check(value, trustsMade);
      }
    }
    const output = Walk.run(this.spec, value, trustsMade, meter);
    this.#callsUntilHot -= 1 + Math.floor(meter.steps / STEPS_OF_A_CALL);
    return output;
  }

  #generate(): void {
    this.#callsUntilHot = Infinity;
    if (!generationIsOn()) return;
    generateFor(this.spec);
    const { quick } = this.spec;
    this.#quick = quick?.read;
    if (!quick?.meetsVariants) this.#quickForConstructors = quick?.read;
  }
}

export const CHECKER: unique symbol = /* @__PURE__ */ Symbol();

/** What `schemaOf` gives. It has a class so that `validate` finds its checker with no lookup. */
export class SchemaObject {
  declare readonly [CHECKER]: Checker;
  declare readonly "~standard": object;

  constructor(checker: Checker, standard: object) {
    this["~standard"] = standard;
    Object.freeze(Object.defineProperty(this, CHECKER, { value: checker }));
  }
}
