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

export function isSchema(value: object): value is StandardSchema {
  return "~standard" in value;
}

/** The schema's answer, which must come at once. Self-contained, because workers receive it. */
export function runSchema(
  schema: StandardSchema,
  value: unknown,
  action: string,
  libraryOptions?: Record<string, unknown>,
): SchemaResult<unknown> {
  const standard = schema["~standard"];
  const result = libraryOptions
    ? standard.validate(value, { libraryOptions })
    : standard.validate(value);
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

/** Issues with plain keys as their paths. Self-contained too. */
export function issuesOf(issues: readonly SchemaIssue[]): ValidationIssue[] {
  return Array.from(issues, ({ path, message }) => ({
    path: Array.from(path ?? [], (step) => typeof step === "object" ? step.key : step),
    message,
  }));
}
