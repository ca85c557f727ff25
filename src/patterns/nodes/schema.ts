import { issuesOf, runSchema, type StandardSchema } from "../../support/standard_schema.ts";
import { Descent } from "../descent.ts";
import { Failure, MAX_ISSUES } from "../failure.ts";
import type { Selected } from "../selections.ts";
import { BaseNode, type PatternNode } from "./node.ts";

/** The patterns behind the schemas that `schemaOf` has made. */
export const nodesOfSchemas: WeakMap<object, PatternNode> = new WeakMap();

/** The schema's output or a `Failure`. Our own schemas go on in `descent`, within its limits. */
export function parseBySchema(schema: StandardSchema, value: unknown, descent: Descent): unknown {
  const node = nodesOfSchemas.get(schema);
  if (node) return node.validate(value, descent);
  const result = runSchema(schema, value, "match against the schema");
  if (!result.issues) return result.value;
  return Failure.ofIssues(issuesOf(result.issues.slice(0, MAX_ISSUES + 1)));
}

/** A Standard Schema. It only judges: the value is not transformed. */
export class SchemaNode extends BaseNode {
  readonly schema: StandardSchema;

  constructor(schema: StandardSchema) {
    super();
    this.schema = schema;
  }

  get kind(): "schema" {
    return "schema";
  }

  override get isPure(): boolean {
    return false;
  }

  test(value: unknown, _selected?: Selected, descent: Descent = new Descent()): boolean {
    return !(parseBySchema(this.schema, value, descent) instanceof Failure);
  }

  override validate(value: unknown, descent: Descent): unknown {
    const output = parseBySchema(this.schema, value, descent);
    return output instanceof Failure || nodesOfSchemas.has(this.schema) ? output : value;
  }

  wanted(): string {
    return nodesOfSchemas.get(this.schema)?.wanted() ?? "a value that the schema accepts";
  }

  describe(): string {
    return "a schema";
  }
}
