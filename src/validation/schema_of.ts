import { portable } from "../codegen/portable.ts";
import { nodesOfSchemas } from "../patterns/nodes/schema.ts";
import { normalize } from "../patterns/normalize.ts";
import type { AnyPattern } from "../patterns/types/pattern.ts";
import type { OutputOf, TakenBy } from "../patterns/types/sides.ts";
import { TRUST_CHECKED_VALUES } from "../sealed/record.ts";
import { checkPredicate, complaint, isObject } from "../support/checks.ts";
import { Builder } from "./build.ts";
import { Checker, SchemaObject } from "./checker.ts";
import { asDefaults, copyOfDefault } from "./defaults.ts";
import { Failure } from "./failure.ts";
import { jsonSchemaOf } from "./json_schema.ts";
import { insideSchema, PLAIN, rulesOfSchemas, type SchemaRules } from "./parts.ts";
import type {
  AfterDefaults,
  BeforeDefaults,
  DefaultsFor,
  JsonSchemaOptions,
  OnlyFieldsOf,
  PatternSchema,
  SchemaOptions,
  WithText,
} from "./schema_types.ts";
import type { Spec } from "./specs.ts";

const ACTION = "make a schema";
const OPTIONS = ["unknownKeys", "fromText", "defaults", "check", "unrepresentable"];

function checkChoice<T>(value: T | undefined, name: string, choices: readonly T[]): T | undefined {
  if (value === undefined || choices.includes(value)) return value;
  const wanted = `${name} must be ${choices.map((choice) => JSON.stringify(choice)).join(" or ")}`;
  throw new TypeError(complaint(ACTION, wanted, value));
}

function rulesOf(pattern: unknown, options: SchemaOptions<never>): SchemaRules {
  if (!isObject(options as unknown)) {
    throw new TypeError(complaint(ACTION, "options must be an object", options));
  }
  // A misspelt option would let through what it was meant to refuse.
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (unknown !== undefined) {
    throw new TypeError(
      complaint(ACTION, `an option must be one of ${OPTIONS.join(", ")}`, unknown),
    );
  }
  const { unknownKeys, fromText, defaults, check, unrepresentable } = options;
  if (defaults !== undefined && !asDefaults(defaults)) {
    throw new TypeError(complaint(ACTION, "defaults must be a plain object", defaults));
  }
  return {
    node: normalize(pattern),
    unknownKeys: checkChoice(unknownKeys, "unknownKeys", ["keep", "drop", "refuse"] as const),
    fromText: checkChoice(fromText, "fromText", [true, false]),
    defaults: asDefaults(copyOfDefault(defaults)),
    check: check === undefined ? check : checkPredicate(check, ACTION, "check"),
    leavesOpen: checkChoice(unrepresentable, "unrepresentable", ["throw", "any"]) === "any",
  };
}

function specOfRules(rules: SchemaRules): Spec {
  const { node, check } = rules;
  const spec = new Builder().specOf([insideSchema({ node, mode: PLAIN }, rules)]);
  if (!check) return spec;
  return { kind: "checked", node, children: [spec], isPure: false, check, tagKey: undefined };
}

export function schemaOfRules(rules: SchemaRules): object {
  const checker = new Checker(specOfRules(rules), true);
  const converter = (side: "input" | "output") => (options: JsonSchemaOptions) =>
    jsonSchemaOf(checker.spec, side, options, rules.leavesOpen);
  const standard = Object.freeze({
    version: 1,
    vendor: "cortado",
    validate(value: unknown, options?: { libraryOptions?: Record<string, unknown> }) {
      const output = checker.check(value, options?.libraryOptions?.[TRUST_CHECKED_VALUES] === true);
      return output instanceof Failure ? { issues: output.toIssues() } : { value: output };
    },
    jsonSchema: Object.freeze({ input: converter("input"), output: converter("output") }),
  });
  nodesOfSchemas.set(standard, rules.node);
  rulesOfSchemas.set(standard, rules);
  return new SchemaObject(checker, standard);
}

/**
 * Makes a schema from a pattern. `validate` runs it fastest, and `record`, form libraries, routers
 * and AI tools take it as a Standard Schema and a Standard JSON Schema.
 *
 * @param options Make it parse as well as check: they refuse or drop unknown keys, convert text,
 * fill in defaults and add a rule across fields. The input is never changed.
 * @returns A schema that answers at once, never with a promise.
 * @throws {TypeError} If a part of `pattern` is no pattern, such as `Number` for `P.number`, or an
 * option is unknown or of the wrong type.
 *
 * @example
 * ```ts
 * import { P, schemaOf, validate } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const Query = schemaOf(
 *   { page: P.number.int().positive(), size: P.number.int(), tags: P.array(P.string) },
 *   { fromText: true, unknownKeys: "drop", defaults: { size: 20 } },
 * );
 * const query = validate(new URLSearchParams("page=2&tags=new&debug=1"), Query).orElseThrow();
 * assertEquals(query, { page: 2, size: 20, tags: ["new"] });
 * ```
 */
export function schemaOf<
  const Pat extends AnyPattern,
  const Defaults extends DefaultsFor<TakenBy<Pat, "input">> | Record<never, never> = Record<
    never,
    never
  >,
  Text extends boolean = false,
>(
  pattern: Pat,
  options?: SchemaOptions<
    NoInfer<AfterDefaults<OutputOf<Pat>, Defaults>>,
    & Defaults
    & NoInfer<DefaultsFor<TakenBy<Pat, "input">> & OnlyFieldsOf<TakenBy<Pat, "input">, Defaults>>,
    Text
  >,
): PatternSchema<
  WithText<BeforeDefaults<TakenBy<Pat, "input">, Defaults>, Text>,
  AfterDefaults<OutputOf<Pat>, Defaults>,
  WithText<BeforeDefaults<TakenBy<Pat, "given">, Defaults>, Text>
> {
  return portable(
    schemaOfRules,
    rulesOf(pattern, (options ?? {}) as SchemaOptions<never>),
  ) as never;
}
