import { runSchema, type StandardSchema } from "../../support/standard_schema.ts";
import { BaseNode, type PatternNode } from "./node.ts";

/** The patterns behind the schemas that `schemaOf` has made, by their `~standard` part. */
export const nodesOfSchemas: WeakMap<object, PatternNode> = new WeakMap();

/** A Standard Schema. In a match it only judges: the value is not transformed. */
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

  test(value: unknown): boolean {
    return !runSchema(this.schema, value, "match against the schema").issues;
  }

  wanted(): string {
    const node = nodesOfSchemas.get(this.schema["~standard"]);
    return node?.wanted() ?? "a value that the schema accepts";
  }

  describe(): string {
    return "a schema";
  }
}
