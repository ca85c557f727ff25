// Reads a value by a spec, on closures. It gives the output or a `Failure`, and changes no input.
import { depthProblemOf, Descent } from "../patterns/descent.ts";
import { withoutTag } from "../sealed/record.ts";
import { checkAtOnce, complaint, isObject } from "../support/checks.ts";
import { issuesOf, runSchema, type SchemaIssue } from "../support/standard_schema.ts";
import { withDefaults } from "./defaults.ts";
import { Failure, MAX_ISSUES } from "./failure.ts";
import { readArray, readEntries, readObject } from "./read_containers.ts";
import { readUnion } from "./read_unions.ts";
import { readOverlay, readSealed, readVariant } from "./read_variants.ts";
import {
  type AllSpec,
  type CheckedSpec,
  type LazySpec,
  type LeafSpec,
  REFUSED,
  type Spec,
  targetOf,
} from "./specs.ts";
import { fromText } from "./text.ts";
import { leafFailure } from "./wording.ts";

/** What a validation counts for when a schema or a check starts it, which takes many more calls. */
const LEVELS_OF_INNER_VALIDATION = 4;

let running: Walk | undefined;

/** The failure of data that goes too deep, if that is what `error` says. Any other is passed on. */
export function failureOfDepth(error: unknown): Failure {
  const problem = depthProblemOf(error);
  if (problem === undefined) throw error;
  return Failure.fatal(problem);
}

export function failureOfIssues(issues: readonly SchemaIssue[], isWorded: boolean): Failure {
  return Failure.ofIssues(issuesOf(issues.slice(0, MAX_ISSUES + 1)), isWorded);
}

export class Walk {
  readonly descent: Descent = new Descent();
  /** While a variant is being made, the variants within it have been checked by their own making. */
  trustsMade = false;
  /** The declaration behind each variant that this walk has made, which must not run on it again. */
  made: WeakMap<object, object> | undefined;

  /** A validation that starts within another shares its walk, and so its limits. */
  static run(spec: Spec, value: unknown, trustsMade: boolean, meter: { steps: number }): unknown {
    const outer = running;
    const walk = outer ?? new Walk();
    const { descent, trustsMade: trusted } = walk;
    const levels = outer ? LEVELS_OF_INNER_VALIDATION : 0;
    const start = descent.steps;
    running = walk;
    walk.trustsMade = trustsMade;
    descent.nesting += levels;
    try {
      return walk.read(spec, value);
    } finally {
      running = outer;
      walk.trustsMade = trusted;
      descent.nesting -= levels;
      meter.steps = descent.steps - start;
    }
  }

  read(spec: Spec, value: unknown): unknown {
    const { descent } = this;
    descent.steps++;
    if (!isObject(value)) return this.#readAnew(spec, value);
    const known = descent.recall(spec, value);
    if (known !== undefined) return known;
    const start = descent.steps;
    return descent.remember(spec, value, this.#readAnew(spec, value), start);
  }

  /** Like `read`, where the pattern may come back to `place`. */
  enter(place: Spec, spec: Spec, value: unknown): unknown {
    try {
      return this.descent.enter(place, value, () => this.read(spec, value));
    } catch (error) {
      return failureOfDepth(error);
    }
  }

  #readLeaf(spec: LeafSpec, given: unknown): unknown {
    const value = spec.from ? fromText(given, spec.from) : given;
    return spec.node.test(value, undefined, this.descent) ? value : leafFailure(spec, value);
  }

  #readAnew(spec: Spec, value: unknown): unknown {
    const { quick } = spec;
    if (quick && !(quick.meetsVariants && this.trustsMade)) {
      const output = quick.read(value, this.descent);
      if (output !== REFUSED) return output;
    }
    switch (spec.kind) {
      case "leaf":
        return this.#readLeaf(spec, value);
      case "object":
        return readObject(this, spec, value);
      case "array":
        return readArray(this, spec, value);
      case "entries":
        return readEntries(this, spec, value);
      case "union":
        return readUnion(this, spec, value);
      case "sealed":
        return readSealed(this, spec, value);
      case "variant":
        return readVariant(this, spec, value as object);
      case "overlay":
        return readOverlay(this, spec, value as object);
      case "all":
        return this.#readAll(spec, value);
      case "lazy":
        return this.#readLazy(spec, value);
      case "checked":
        return this.#readChecked(spec, value);
      case "message": {
        const output = this.read(spec.children[0]!, value);
        return output instanceof Failure ? output.reworded(spec.text) : output;
      }
      case "foreign": {
        const filled = withDefaults(value, spec.defaults);
        const { issues } = runSchema(spec.schema, filled, "match against the schema");
        return issues ? failureOfIssues(issues, false) : filled;
      }
    }
  }

  #readLazy(spec: LazySpec, value: unknown): unknown {
    if (!spec.resolved) this.descent.noteNewPattern(value);
    return this.enter(spec, targetOf(spec), value);
  }

  #readAll({ children }: AllSpec, given: unknown): unknown {
    let value = given;
    let failures: Failure | undefined;
    let lastChange = 0;
    for (const [at, part] of children.entries()) {
      // The user's code may rely on the parts before it.
      if (failures && !part.isPure) continue;
      const output = this.read(part, value);
      if (output instanceof Failure) {
        failures = Failure.addHere(failures, output);
        if (failures.isFull || output.ofWhole) break;
      } else if (!Object.is(output, value)) {
        value = output;
        lastChange = at;
      }
    }
    if (failures) return failures;
    // What the earlier parts accepted has been replaced since.
    for (const part of children.slice(0, lastChange)) {
      const output = this.read(part, value);
      if (output instanceof Failure) return output;
    }
    return value;
  }

  #readChecked({ children, check, tagKey }: CheckedSpec, value: unknown): unknown {
    const output = this.read(children[0]!, value);
    if (output instanceof Failure) return output;
    const action = "run a schema's check";
    const fields = tagKey === undefined ? output : withoutTag(output as object, tagKey);
    const issues = checkAtOnce(check(fields), action, "check");
    if (!Array.isArray(issues) || !issues.every(isIssue)) {
      const wanted = "it must return an array of { path, message }, which is empty if all is well";
      throw new TypeError(complaint(action, wanted, issues));
    }
    return issues.length === 0 ? output : failureOfIssues(issues, true);
  }
}

function isIssue(issue: unknown): boolean {
  return isObject(issue) && typeof issue.message === "string" && Array.isArray(issue.path ?? []);
}
