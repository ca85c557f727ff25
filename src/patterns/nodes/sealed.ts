import { type RecordDeclaration, withoutTag } from "../../sealed/record.ts";
import { type UnionInfo, unionInfo } from "../../sealed/union.ts";
import { checkAtOnce, complaint, isObject } from "../../support/checks.ts";
import { show } from "../../support/show.ts";
import { type Descent, isTooDeep } from "../descent.ts";
import { Failure } from "../failure.ts";
import { FieldsNode } from "./fields.ts";
import { parseBySchema } from "./schema.ts";
import { literals } from "./union.ts";

type Fields = Record<PropertyKey, unknown>;

/** A sealed union or variant. A test looks at the tag alone; `validate` goes on to the fields. */
export class SealedNode extends FieldsNode {
  readonly #info: UnionInfo;

  constructor(info: UnionInfo) {
    super([info.key], [literals([...info.tags.keys()])]);
    this.#info = info;
  }

  override validate(value: unknown, descent: Descent): unknown {
    const tagged = super.validate(value, descent);
    if (tagged instanceof Failure) return tagged;
    const { key, tags } = this.#info;
    const object = value as Fields;
    const tag = object[key] as string;
    const declaration = unionInfo.get(tags.get(tag)!)!.declaration!;
    if (!declaration.check && !declaration.schema) return value;
    if (descent.isChecked(object)) return value;
    return descent.validate(declaration, value, () => {
      const fields = parseFields(declaration, tag, withoutTag(object, key), descent);
      if (fields instanceof Failure) return fields;
      const made: Fields = { [key]: tag, ...fields };
      made[key] = tag;
      return hasSameFields(made, object) ? value : descent.noteMade(made);
    });
  }
}

/** What the variant's constructor would make of `fields`. */
function parseFields(
  { check, schema }: RecordDeclaration,
  tag: string,
  fields: Fields,
  descent: Descent,
): Fields | Failure {
  const action = `validate ${show(tag)}`;
  if (schema) {
    const output = parseBySchema(schema, fields, descent);
    if (isObject(output)) return output;
    throw new TypeError(complaint(action, "its schema must give an object", output));
  }
  const refusal = (reason: string): Failure =>
    Failure.of(() =>
      `expected fields that pass the check of ${tag}${reason}: received ${show(fields)}`
    );
  let verdict: unknown;
  try {
    verdict = check!(fields);
  } catch (thrown) {
    if (isTooDeep(thrown)) throw thrown;
    const { message } = Object(thrown);
    return refusal(` (${typeof message === "string" ? message : show(thrown)})`);
  }
  if (checkAtOnce(verdict, action, "check") === false) return refusal("");
  return isObject(verdict) ? verdict : fields;
}

function hasSameFields(made: Fields, given: Fields): boolean {
  const keys = Reflect.ownKeys(made);
  return keys.length === Reflect.ownKeys(given).length &&
    keys.every((key) => Object.hasOwn(given, key) && Object.is(made[key], given[key]));
}
