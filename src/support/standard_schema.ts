// The Standard Schema interface (standardschema.dev), which zod, valibot, arktype and others share.
import type { ValidationIssue } from "./validation_error.ts";

/**
 * An issue as a schema gives it.
 * @internal
 */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** @internal */
export type SchemaResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] };

/** A validator of any library that follows Standard Schema: it takes `Input` and gives `Output`. */
export interface StandardSchema<Input = unknown, Output = Input> {
  /** The part that the standard describes. */
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (
      value: unknown,
      options?: { readonly libraryOptions?: Record<string, unknown> | undefined },
    ) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/** @internal */
declare const GIVEN: unique symbol;

/**
 * One of our own schemas. A variant's constructor takes `Given` for it, since it does not check
 * again what other constructors have made.
 * @internal
 */
export interface TakesMade<Given> {
  readonly [GIVEN]: Given;
}

export function isSchema(value: object): value is StandardSchema {
  return "~standard" in value;
}

/** The schema's answer, which must come at once. */
export function runSchema(
  schema: StandardSchema,
  value: unknown,
  action: string,
  libraryOptions?: Record<string, unknown>,
): SchemaResult<unknown> {
  const standard = schema["~standard"];
  if (typeof standard?.validate !== "function") {
    throw new TypeError(`Cannot ${action}: its "~standard" property has no validate function`);
  }
  const result = libraryOptions
    ? standard.validate(value, { libraryOptions })
    : standard.validate(value);
  if (typeof result !== "object" || result === null) {
    throw new TypeError(`Cannot ${action}: it must answer with { value } or { issues }`);
  }
  if (typeof (result as Promise<unknown>).then !== "function") {
    return result as SchemaResult<unknown>;
  }
  (result as Promise<unknown>).then(undefined, () => {});
  // When a check throws, zod tries again asynchronously. Only its own method gives that error now.
  try {
    if (standard.vendor === "zod") (schema as { safeParse?(of: unknown): void }).safeParse?.(value);
  } catch (error) {
    if (!/during synchronous parse/.test(Object(error).message)) throw error;
  }
  throw new TypeError(
    `Cannot ${action}: it validates asynchronously: await the schema's own parse instead`,
  );
}

/** Issues with plain keys as their paths. */
export function issuesOf(issues: readonly SchemaIssue[]): ValidationIssue[] {
  const keyOf = (step: unknown): PropertyKey => {
    const isSegment = typeof step === "object" && step !== null;
    const { key, input, value } = (isSegment ? step : { key: step }) as Record<string, unknown>;
    if (typeof key === "string" || typeof key === "number" || typeof key === "symbol") return key;
    // valibot names the Set or Map, and the item or key. Our own paths have the position there.
    if (input instanceof Set) return [...input].indexOf(value);
    return input instanceof Map ? [...input.keys()].indexOf(key) : `(${typeof key} key)`;
  };
  return Array.from(issues, ({ path, message }) => ({
    path: Array.from(path ?? [], keyOf),
    message,
  }));
}
