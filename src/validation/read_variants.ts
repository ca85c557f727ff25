// The walk through sealed values. It gives what the variants' constructors would have made.
import { depthProblemOf } from "../patterns/descent.ts";
import { withoutTag } from "../sealed/record.ts";
import { isPlainObject } from "../support/brands.ts";
import { checkAtOnce, complaint, isObject } from "../support/checks.ts";
import { describeData } from "../support/describe_data.ts";
import { show } from "../support/show.ts";
import { runSchema } from "../support/standard_schema.ts";
import { withDefaults } from "./defaults.ts";
import { Failure } from "./failure.ts";
import { type Fields, setField } from "./objects.ts";
import {
  fieldsIn,
  type OverlaySpec,
  type SealedSpec,
  type Spec,
  type VariantSpec,
} from "./specs.ts";
import { valueAt } from "./tags.ts";
import { formFields, isForm } from "./text.ts";
import { failureOfIssues, type Walk } from "./walk.ts";

export function readSealed(walk: Walk, spec: SealedSpec, value: unknown): unknown {
  const { key, node } = spec;
  if (!isObject(value) || Array.isArray(value) || (isForm(value) && !spec.fromText)) {
    return Failure.mismatch(node, describeData(value));
  }
  const found = spec.fromText ? valueAt(value, [key]) : value[key];
  const variant = spec.variants.get(found === undefined ? spec.defaultTag : found);
  if (!variant) {
    const isData = found !== undefined || describeData(value) === "an object";
    return isData
      ? Failure.unknownTag([key], node.children[0]!, found)
      : Failure.mismatch(node, describeData(value));
  }
  if (walk.trustsMade && variant.made?.has(value)) return value;
  return variant.spec.isPure
    ? walk.read(variant.spec, value)
    : walk.enter(variant.spec, variant.spec, value);
}

export function readVariant(walk: Walk, spec: VariantSpec, given: object): unknown {
  const { key, tag, declaration, children } = spec;
  if (walk.made?.get(given) === declaration) return given;
  if (walk.trustsMade && children.length === 0 && declaration.made.has(given)) return given;
  const value = (isForm(given) ? formFields(fieldsIn(spec), given) : given) as Fields;
  const filled = withDefaults(value, spec.defaults) as Fields;
  let fields = parseFields(walk, spec, withoutTag(filled, key));
  if (fields instanceof Failure && filled !== value) {
    // The defaults may be meant for another variant, and unknown to this one.
    const unfilled = parseFields(walk, spec, withoutTag(value, key));
    if (!(unfilled instanceof Failure)) fields = unfilled;
  }
  if (fields instanceof Failure) return fields;
  const made: Fields = { [key]: tag, ...fields };
  made[key] = tag;
  if (hasSameFields(made, value)) return value;
  walk.made ??= new WeakMap();
  walk.made.set(made, declaration);
  return made;
}

function parseFields(walk: Walk, spec: VariantSpec, fields: Fields): Fields | Failure {
  const { tag, declaration: { check, schema }, children: [own] } = spec;
  const action = `validate ${show(tag)}`;
  if (schema) {
    const result = own ? { value: walk.read(own, fields) } : runSchema(schema, fields, action);
    if ("issues" in result && result.issues) return failureOfIssues(result.issues, false);
    const { value: output } = result as { value: unknown };
    if (isObject(output)) return output;
    throw new TypeError(complaint(action, "its schema must give an object", output));
  }
  const refusal = (reason: string): Failure =>
    Failure.of(() => `expected fields that pass the check of ${tag}: ${reason}`);
  let verdict: unknown;
  try {
    verdict = check!(fields);
  } catch (thrown) {
    if (depthProblemOf(thrown)) throw thrown;
    const { message } = Object(thrown);
    return refusal(typeof message === "string" ? message : `it threw ${show(thrown)}`);
  }
  if (checkAtOnce(verdict, action, "check") === false) return refusal("it returned false");
  return isObject(verdict) ? verdict : fields;
}

function hasSameFields(made: Fields, given: Fields): boolean {
  const keys = Reflect.ownKeys(made);
  return keys.length === Reflect.ownKeys(given).length &&
    keys.every((key) => Object.hasOwn(given, key) && Object.is(made[key], given[key]));
}

/** A field that a variant's schema drops is put back if another part of the intersection names it. */
export function readOverlay(walk: Walk, spec: OverlaySpec, given: object): unknown {
  const value = (isForm(given) ? formFields(fieldsIn(spec), given) : given) as Fields;
  const outputs = spec.variants.map((variant) => walk.read(variant, value));
  let failures = outputs.filter((output) => output instanceof Failure)
    .reduce<Failure | undefined>(Failure.addHere, undefined);
  if (failures) return failures;
  const fields: Fields = {};
  for (const output of outputs as Fields[]) {
    for (const key of Reflect.ownKeys(output)) {
      const isOpen = !Object.hasOwn(fields, key) || Object.is(fields[key], value[key]);
      if (isOpen) setField(fields, key, output[key]);
      else if (!Object.is(output[key], value[key]) && !Object.is(output[key], fields[key])) {
        const say = () => "two variants of an intersection convert this field: let only one do so";
        failures = Failure.add(failures, [key], Failure.of(say));
      }
    }
  }
  if (failures) return failures;
  const whole = withDropped(fields, value, [spec.rest]) as Fields;
  return walk.read(spec.rest, hasSameFields(whole, value) ? value : whole);
}

function itemSpecsIn(spec: Spec): readonly Spec[] {
  if (spec.kind === "object" || spec.kind === "entries") return [];
  return spec.kind === "array" ? spec.children : spec.children.flatMap(itemSpecsIn);
}

/** `output`, with the fields of `given` that it lacks and one of `specs` names, at any depth. */
function withDropped(output: unknown, given: unknown, specs: readonly Spec[]): unknown {
  if (output === given || specs.length === 0) return output;
  if (Array.isArray(output) && Array.isArray(given) && output.length === given.length) {
    const items = specs.flatMap(itemSpecsIn);
    return output.map((item, i) => withDropped(item, given[i], items));
  }
  if (!isObject(output) || !isPlainObject(output) || !isObject(given)) return output;
  const whole = { ...output };
  for (const { key, spec } of specs.flatMap((spec) => fieldsIn(spec))) {
    if (!Object.hasOwn(given, key)) continue;
    const field = Object.hasOwn(whole, key)
      ? withDropped(whole[key], given[key], [spec])
      : given[key];
    setField(whole, key, field);
  }
  return whole;
}
