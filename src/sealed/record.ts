import { checkFunction, isObject } from "../support/checks.ts";
import { isSchema, type StandardSchema, type TakesMade } from "../support/standard_schema.ts";
import type { RecordOf } from "./union_types.ts";

/** @internal */
export interface NotedSchema<Input, F, Given> extends StandardSchema<Input, F>, TakesMade<Given> {}

export type Check = (fields: object) => unknown;

/** A variant as it was declared: with a check, a schema or neither. */
export class RecordDeclaration {
  readonly check: Check | undefined;
  readonly schema: StandardSchema | undefined;
  /**
   * The values whose fields came from the schema or the check. A constructor does not check them
   * again as parts of its own value: that would transform them twice, and make building a list
   * quadratic.
   */
  readonly made: WeakSet<object> = new WeakSet();

  constructor(check?: Check, schema?: StandardSchema) {
    this.check = check;
    this.schema = schema;
  }
}

/** The option by which a constructor tells one of our own schemas to trust such values. */
export const TRUST_CHECKED_VALUES = "trustCheckedValues";

/** What a schema or a check gets to see. */
export function withoutTag(value: object, key: string): Record<PropertyKey, unknown> {
  const { [key]: _tag, ...fields } = value as Record<PropertyKey, unknown>;
  return fields;
}

/**
 * Declares a variant whose fields a Standard Schema describes, from `schemaOf`, zod, valibot or
 * another library. The constructor takes the schema's input, and the value has its output.
 *
 * @param schema Gets the fields without the tag, and must answer at once. If it refuses them, the
 * constructor throws a `ValidationError`. `validate` runs it too.
 *
 * @example
 * ```ts
 * import { P, record, schemaOf, sealed } from "@cortado/core";
 * import { assertThrows } from "@std/assert";
 *
 * const Shape = sealed("Shape", { Circle: record(schemaOf({ radius: P.number.positive() })) });
 * assertThrows(() => Shape.Circle({ radius: -1 }), RangeError, "radius");
 * ```
 */
export function record<Input, F extends object, Given = never>(
  schema: StandardSchema<Input, F> | NotedSchema<Input, F, Given>,
): RecordOf<F, [Given] extends [never] ? Input : Given>;
/**
 * Declares a variant of a `sealed` union. Give its fields as the type argument, or none for a
 * variant without fields.
 *
 * @param check Sees the fields first, like a Java record's compact constructor. It may return other
 * fields to use instead, throw, or return false, which makes the constructor throw a `RangeError`.
 * `validate` runs it too. Without it, nothing checks the fields at run time.
 *
 * @example
 * ```ts
 * import { record, sealed } from "@cortado/core";
 * import { assertThrows } from "@std/assert";
 *
 * const Shape = sealed("Shape", { Circle: record<{ radius: number }>((c) => c.radius > 0) });
 * assertThrows(() => Shape.Circle({ radius: -1 }), RangeError, "Shape.Circle");
 * ```
 */
export function record<F extends object = Record<never, never>>(
  check?: (fields: F) => F | boolean | void,
): RecordOf<F>;
/** @ignore */
export function record(rule?: unknown): unknown {
  if (rule === undefined) return new RecordDeclaration();
  // A schema can be a function too, as arktype's are.
  if (isObject(rule) && isSchema(rule)) return new RecordDeclaration(undefined, rule);
  return new RecordDeclaration(checkFunction(rule, "declare a record", "check"));
}
