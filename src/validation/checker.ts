// Validates against one spec: on closures at first, and with generated code once it is hot.
import { generationIsOn, settings } from "../codegen/settings.ts";
import { depthProblemOf } from "../patterns/descent.ts";
import { generateFor } from "./generate.ts";
import { REFUSED, type Spec } from "./specs.ts";
import { failureOfDepth, Walk } from "./walk.ts";

const HOT_CALLS = 500;
/** A walk of this many steps counts as one more call, so that few large values make it hot too. */
const STEPS_OF_A_CALL = 50;

const meter = { steps: 0 };

/** An overflow of the stack in generated code is left to the walk, which makes an issue of it. */
export function refusedIfTooDeep(error: unknown): symbol {
  if (depthProblemOf(error) === undefined) throw error;
  return REFUSED;
}

export class Checker {
  readonly spec: Spec;
  /** Infinity once there is nothing more to generate. */
  #callsUntilHot: number;
  #isQuickForConstructors = false;

  /** Only one that `isKept` gets generated code. */
  constructor(spec: Spec, isKept: boolean) {
    this.spec = spec;
    this.#callsUntilHot = isKept ? HOT_CALLS : Infinity;
  }

  /**
   * Gives the output of a good value, or `REFUSED`. Generated code takes its place: a property that
   * is written only once is a constant to V8, so callers can inline it.
   */
  quick(_value: unknown): unknown {
    return REFUSED;
  }

  checkQuickly(value: unknown): unknown {
    try {
      return this.quick(value);
    } catch (error) {
      return refusedIfTooDeep(error);
    }
  }

  /** Gives the output, or a `Failure`. */
  check(value: unknown, trustsMade: boolean): unknown {
    const output = trustsMade && !this.#isQuickForConstructors ? REFUSED : this.checkQuickly(value);
    return output === REFUSED ? this.checkSlowly(value, trustsMade) : output;
  }

  /** Like `check`, for a value that `checkQuickly` has refused. */
  checkSlowly(value: unknown, trustsMade: boolean): unknown {
    try {
      return this.#walk(value, trustsMade);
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
    if (!quick) return;
    this.quick = quick.alone;
    this.#isQuickForConstructors = !quick.meetsVariants;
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
