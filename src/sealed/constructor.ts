// The constructors of variants. The functions that `portable` gets are self-contained, because
// workers receive them as source text.
import { portable } from "../codegen/portable.ts";
import { checkAtOnce } from "../support/checks.ts";
import { show } from "../support/show.ts";
import { issuesOf, runSchema, type StandardSchema } from "../support/standard_schema.ts";
import { ValidationError } from "../support/validation_error.ts";
import {
  type Check,
  checkedValues,
  type RecordDeclaration,
  TRUST_CHECKED_VALUES,
  withoutTag,
} from "./record.ts";

export function constructorOf(
  action: string,
  tag: string,
  key: string,
  { check, schema }: RecordDeclaration,
): object {
  const checkOfSchema = schema && portable(createSchemaCheck, schema, action, key, {
    libraryOptions: schema["~standard"].vendor === "cortado"
      ? { [TRUST_CHECKED_VALUES]: true }
      : undefined,
    run: runSchema,
    issuesOf,
    withoutTag,
    describe: show,
    Refusal: ValidationError,
  });
  return portable(createVariant, action, tag, key, checkOfSchema ?? check, {
    describe: show,
    atOnce: checkAtOnce,
    checkedValues,
  });
}

function createSchemaCheck(schema: StandardSchema, action: string, key: string, tools: {
  libraryOptions: Record<string, unknown> | undefined;
  run: typeof runSchema;
  issuesOf: typeof issuesOf;
  withoutTag: typeof withoutTag;
  describe: typeof show;
  Refusal: typeof ValidationError;
}): Check {
  const maxIssues = 100;
  return (given) => {
    const fields = key in given ? tools.withoutTag(given, key) : given;
    const result = tools.run(schema, fields, `${action} by its schema`, tools.libraryOptions);
    if (result.issues) {
      const issues = tools.issuesOf(result.issues.slice(0, maxIssues));
      throw new tools.Refusal(action, issues, result.issues.length >= maxIssues);
    }
    if (typeof result.value === "object" && result.value !== null) return result.value;
    throw new TypeError(
      `Cannot ${action}: its schema must give an object: received ${tools.describe(result.value)}`,
    );
  };
}

function createVariant(
  action: string,
  tag: string,
  key: string,
  check: Check | undefined,
  { describe, atOnce, checkedValues }: {
    describe: typeof show;
    atOnce: typeof checkAtOnce;
    checkedValues: WeakSet<object>;
  },
): object {
  const tagged = Object.freeze({ [key]: tag });
  const hasFields = (value: unknown): value is Record<string, unknown> =>
    typeof value === "object" ? value !== null : typeof value === "function";
  const refusal = (wanted: string, fields: unknown): string =>
    `Cannot ${action}: ${wanted}: received ${describe(fields)}`;

  function withTag(fields: object): object {
    const value: Record<string, unknown> = { [key]: tag, ...fields };
    // The fields may have been spread from a value of another variant.
    if (value[key] !== tag) value[key] = tag;
    return value;
  }

  function makeChecked(check: Check, fields: object): object {
    const verdict = atOnce(check(fields), action, "check");
    if (verdict === false) throw new RangeError(refusal("its check must pass", fields));
    if (!hasFields(verdict)) return withTag(fields);
    const value = withTag(verdict);
    checkedValues.add(value);
    return value;
  }

  function make(fields?: object): object {
    if (fields !== undefined && (typeof fields !== "object" || fields === null)) {
      throw new TypeError(refusal("fields must be an object", fields));
    }
    if (check) return makeChecked(check, fields ?? {});
    return fields === undefined ? tagged : withTag(fields);
  }

  return Object.freeze(Object.defineProperties(make, {
    name: { value: tag },
    is: { value: (value: unknown) => hasFields(value) && value[key] === tag },
  }));
}
