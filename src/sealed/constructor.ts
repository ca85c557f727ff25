// The constructors of variants.
import { checkAtOnce, complaint, isObject } from "../support/checks.ts";
import { issuesOf, runSchema, type StandardSchema } from "../support/standard_schema.ts";
import { ValidationError } from "../support/validation_error.ts";
import { type Check, type RecordDeclaration, TRUST_CHECKED_VALUES, withoutTag } from "./record.ts";

const MAX_ISSUES = 100;

function checkBySchema(schema: StandardSchema, action: string, key: string): Check {
  const options = schema["~standard"]?.vendor === "cortado"
    ? { [TRUST_CHECKED_VALUES]: true }
    : undefined;
  return (given) => {
    const fields = key in given ? withoutTag(given, key) : given;
    const result = runSchema(schema, fields, `${action} by its schema`, options);
    if (result.issues) {
      const issues = issuesOf(result.issues.slice(0, MAX_ISSUES));
      throw new ValidationError(action, issues, result.issues.length >= MAX_ISSUES);
    }
    if (typeof result.value === "object" && result.value !== null) return result.value;
    throw new TypeError(complaint(action, "its schema must give an object", result.value));
  };
}

export function constructorOf(
  action: string,
  tag: string,
  key: string,
  { check: ownCheck, schema, made }: RecordDeclaration,
): object {
  const check = schema ? checkBySchema(schema, action, key) : ownCheck;
  const tagged = Object.freeze({ [key]: tag });

  function withTag(fields: object): object {
    const value: Record<string, unknown> = { [key]: tag, ...fields };
    // The fields may have been spread from a value of another variant.
    if (value[key] !== tag) value[key] = tag;
    return value;
  }

  function makeChecked(check: Check, fields: object): object {
    const verdict = checkAtOnce(check(fields), action, "check");
    // The fields are not shown, since they may hold a secret.
    if (verdict === false) {
      throw new RangeError(`Cannot ${action}: its check must pass: it returned false`);
    }
    if (!isObject(verdict)) return withTag(fields);
    const value = withTag(verdict);
    made.add(value);
    return value;
  }

  function make(fields?: object): object {
    if (fields !== undefined && (typeof fields !== "object" || fields === null)) {
      throw new TypeError(complaint(action, "fields must be an object", fields));
    }
    if (check) return makeChecked(check, fields ?? {});
    return fields === undefined ? tagged : withTag(fields);
  }

  return Object.freeze(Object.defineProperties(make, {
    name: { value: tag },
    is: { value: (value: unknown) => isObject(value) && value[key] === tag },
  }));
}
