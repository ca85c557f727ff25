// Describes a spec as JSON Schema: the JSON that it takes, or the JSON that it gives.
import { RECORD } from "../patterns/nodes/entries.ts";
import { NO_REST } from "../patterns/nodes/items.ts";
import type { PatternNode } from "../patterns/nodes/node.ts";
import { LengthNode } from "../patterns/nodes/sized_array.ts";
import { complaint } from "../support/checks.ts";
import { show } from "../support/show.ts";
import type { StandardSchema } from "../support/standard_schema.ts";
import { Builder } from "./build.ts";
import { Checker } from "./checker.ts";
import { copyOfDefault } from "./defaults.ts";
import { Failure } from "./failure.ts";
import { atPointer, rebased, withTag } from "./json_foreign.ts";
import {
  allOf,
  anyOf,
  isNothing,
  type Json,
  lengthKeywords,
  primitiveSchema,
} from "./json_leaves.ts";
import { mayConvert, PLAIN } from "./parts.ts";
import type { JsonSchemaOptions, PatternSchema } from "./schema_types.ts";
import {
  type ArraySpec,
  type EntriesSpec,
  type Field,
  type ObjectSpec,
  type Spec,
  takesAnything,
  targetOf,
  type VariantSpec,
} from "./specs.ts";

type Side = "input" | "output";

const ACTION = "describe the schema as JSON Schema";
const DIALECTS = new Map([
  ["draft-2020-12", "https://json-schema.org/draft/2020-12/schema"],
  ["draft-07", "http://json-schema.org/draft-07/schema#"],
]);
const MAX_DEFINITIONS = 1000;

class JsonWriter {
  readonly #side: Side;
  readonly #options: JsonSchemaOptions;
  readonly #leavesOpen: boolean;
  readonly #definitionsKey: string;
  readonly #definitions: Json = {};
  readonly #references = new Map<Spec, string>();
  /** Lazy specs wait here, so that a long chain of them costs no stack. */
  readonly #pending: (() => void)[] = [];
  readonly #tagLast: (() => void)[] = [];
  /** How many parts have been left open. */
  #opened = 0;
  /** Inside `P.not`, where a pattern is only matched, and so takes arrays for objects. */
  #isMatching = false;

  constructor(side: Side, options: JsonSchemaOptions, leavesOpen: boolean) {
    this.#side = side;
    this.#options = options;
    this.#leavesOpen = leavesOpen;
    this.#definitionsKey = options.target === "draft-07" ? "definitions" : "$defs";
  }

  document(spec: Spec): Json {
    let root = this.#write(spec, "");
    while (this.#pending.length > 0) this.#pending.shift()!();
    for (const addTag of this.#tagLast) addTag();
    root = (typeof root.$ref === "string" ? this.#resolve(root.$ref) : undefined) ?? root;
    const { $defs: _defs, definitions: _definitions, ...top } = root;
    const hasDefinitions = Object.keys(this.#definitions).length > 0;
    // Through JSON, so that no two places share an object that a caller might change.
    return JSON.parse(JSON.stringify({
      $schema: DIALECTS.get(this.#options.target),
      ...this.#isOfObjects(top, 8) && { type: "object" },
      ...top,
      ...hasDefinitions && { [this.#definitionsKey]: this.#definitions },
    }));
  }

  #resolve(reference: string): Json | undefined {
    return atPointer({ [this.#definitionsKey]: this.#definitions }, reference);
  }

  #isOfObjects(schema: Json | undefined, depth: number): boolean {
    if (!schema || depth === 0) return false;
    if (typeof schema.$ref === "string") {
      return this.#isOfObjects(this.#resolve(schema.$ref), depth - 1);
    }
    const options = (schema.anyOf ?? schema.oneOf) as Json[] | undefined;
    return schema.type === "object" ||
      options?.every((option) => this.#isOfObjects(option, depth - 1)) === true;
  }

  #unsayable(what: string, path: string): Json {
    this.#opened++;
    if (this.#leavesOpen) return {};
    throw new TypeError(
      `Cannot ${ACTION}: it has no words for ${what}, at ${path || "the top"}: ` +
        'give schemaOf the option unrepresentable: "any" to leave that part open',
    );
  }

  #write(spec: Spec, path: string): Json {
    const children = (): Json[] => spec.children.map((child) => this.#write(child, path));
    switch (spec.kind) {
      case "leaf":
        return spec.from === "bigint" && spec.node.kind === "typeof" && this.#side === "input"
          ? { type: "string", pattern: "^-?[0-9]+$" }
          : this.#leaf(spec.node, path);
      case "foreign":
        // It only judges, so its input is what comes out.
        return this.#foreign(spec.schema, "input", path);
      case "object":
        return this.#object(spec, path);
      case "array":
        return this.#array(spec, path);
      case "entries":
        return this.#entries(spec, path);
      case "union":
      case "sealed":
        return anyOf(children());
      case "all":
      case "message":
        return allOf(children());
      case "checked":
        return allOf([...children(), this.#unsayable("a schema's check", path)]);
      case "variant":
        return this.#variant(spec, path);
      case "overlay":
        this.#unsayable("an intersection with a variant whose schema is not made of fields", path);
        return { type: "object" };
      case "lazy":
        return { $ref: this.#referenceTo(spec, () => this.#write(targetOf(spec), path)) };
    }
  }

  #newDefinition(): { name: string; reference: string } {
    const count = Object.keys(this.#definitions).length;
    if (count === MAX_DEFINITIONS) {
      throw new RangeError(
        `Cannot ${ACTION}: it has more than ${MAX_DEFINITIONS} recursive parts: ` +
          "keep each P.lazy in a constant, instead of making it anew in a function",
      );
    }
    const name = `part${count + 1}`;
    return { name, reference: `#/${this.#definitionsKey}/${name}` };
  }

  #referenceTo(spec: Spec, write: () => Json): string {
    const known = this.#references.get(spec);
    if (known) return known;
    const { name, reference } = this.#newDefinition();
    this.#references.set(spec, reference);
    this.#definitions[name] = {};
    this.#pending.push(() => {
      this.#definitions[name] = write();
    });
    return reference;
  }

  #leaf(node: PatternNode, path: string): Json {
    const unsayable = (what: string): Json => this.#unsayable(what, path);
    if (node.kind === "any") return {};
    if (node instanceof LengthNode) return { type: "array", ...lengthKeywords(node, "Items") };
    if (node.kind === "not") return this.#not(node.child, path);
    if (node.kind === "numeric key") {
      const isWhole = node.child.describe(0) === "P.number.int()";
      return isWhole
        ? { type: "string", pattern: "^(0|-?[1-9][0-9]*)$" }
        : unsayable("keys that are numbers, other than P.number.int()");
    }
    return primitiveSchema(node, unsayable) ??
      unsayable(node.kind === "instance" ? `an instance of ${node.describe()}` : "P.when");
  }

  #not(child: PatternNode, path: string): Json {
    if (mayConvert(child)) {
      return this.#unsayable("P.not around a sealed type, a schema or P.lazy", path);
    }
    const [opened, wasMatching] = [this.#opened, this.#isMatching];
    this.#isMatching = true;
    const refused = this.#write(new Builder().specOf([{ node: child, mode: PLAIN }]), path);
    this.#isMatching = wasMatching;
    // To refuse what has been left open would refuse too much.
    return this.#opened > opened || isNothing(refused) ? {} : { not: refused };
  }

  #object(spec: ObjectSpec, path: string): Json {
    const named = spec.fields.filter(({ key }) => typeof key === "string");
    if (named.length < spec.fields.length) this.#unsayable("a key that is a symbol", path);
    const properties = named.map(({ key, spec: child, fallback }) => {
      const name = key as string;
      const step = /^[A-Za-z_$][\w$]*$/.test(name) ? `${path && "."}${name}` : `[${show(name)}]`;
      const schema = this.#write(child, path + step);
      if (fallback === undefined || this.#side === "output" || !isJson(fallback)) {
        return [name, schema];
      }
      // Draft 7 ignores what stands beside a reference.
      return [name, { ..."$ref" in schema ? { allOf: [schema] } : schema, default: fallback }];
    });
    const required = named.filter((field) => this.#isRequired(field)).map(({ key }) => key);
    const isClosed = spec.unknownKeys === "refuse" ||
      (spec.unknownKeys === "drop" && this.#side === "output");
    const takesArrays = spec.takesAnyObject || this.#isMatching;
    if (takesArrays && named.some(({ key }) => key in [] || /^\d+$/.test(key as string))) {
      return this.#unsayable("a field that an array may have", path);
    }
    return {
      type: takesArrays && required.length === 0 ? ["object", "array"] : "object",
      properties: Object.fromEntries(properties),
      ...required.length > 0 && { required },
      ...isClosed && { additionalProperties: false },
    };
  }

  #isRequired({ spec, allowsMissing, fallback }: Field): boolean {
    if (fallback === undefined) return !allowsMissing;
    // Nested defaults may be too few to stand for the whole field.
    return this.#side === "output" ||
      new Checker(spec, false).check(copyOfDefault(fallback), false) instanceof Failure;
  }

  #array({ children, shape: { rest, minLength } }: ArraySpec, path: string): Json {
    const least = { type: "array", ...minLength > 0 && { minItems: minLength } };
    const hasTail = rest !== NO_REST && rest < children.length - 1;
    if (hasTail && !children.slice(rest).every(takesAnything)) {
      return { ...least, ...this.#unsayable("items after the rest of a tuple", path) };
    }
    const placed = (rest === NO_REST ? children : children.slice(0, rest))
      .map((child, i) => this.#write(child, `${path}[${i}]`));
    const others = rest === NO_REST ? undefined : this.#write(children[rest]!, `${path}[]`);
    const most = others ? {} : { maxItems: minLength };
    if (placed.length === 0) return { ...least, ...most, ...others && { items: others } };
    return this.#options.target === "draft-07"
      ? { ...least, ...most, items: placed, ...others && { additionalItems: others } }
      : { ...least, ...most, prefixItems: placed, ...others && { items: others } };
  }

  #entries({ container, children, named }: EntriesSpec, path: string): Json {
    if (container !== RECORD) return this.#unsayable(container.wanted, path);
    const keys = this.#write(children[0]!, `${path}(keys)`);
    const saysNothing = Object.keys(keys).every((word) =>
      word === "type" && keys.type === "string"
    );
    return {
      type: "object",
      ...!saysNothing && { propertyNames: keys },
      ...named && { properties: Object.fromEntries(Array.from(named, (key) => [key, {}])) },
      additionalProperties: this.#write(children[1]!, `${path}[]`),
    };
  }

  #foreign(schema: StandardSchema, side: Side, path: string): Json {
    const { jsonSchema, vendor } = (schema as PatternSchema)["~standard"];
    const what = `a schema of ${show(vendor)}`;
    if (typeof jsonSchema?.[side] !== "function") {
      return this.#unsayable(`${what}, which offers no JSON Schema`, path);
    }
    let document: Json;
    try {
      document = jsonSchema[side]({ target: this.#options.target });
    } catch (error) {
      return this.#unsayable(`${what} (${Object(error).message})`, path);
    }
    const { name, reference } = this.#newDefinition();
    const moved = rebased(document, reference);
    if (!moved.refersToItself) return moved.schema;
    this.#definitions[name] = moved.schema;
    return { $ref: reference };
  }

  #variant(
    { key, tag, declaration: { schema }, children: [own] }: VariantSpec,
    path: string,
  ): Json {
    const fields = own
      ? this.#write(own, path)
      : schema
      ? this.#foreign(schema, this.#side, path)
      : this.#unsayable(`the check of ${tag}`, path);
    const tagged = (): Json => withTag(fields, key, tag, (reference) => this.#resolve(reference));
    if (!own || this.#pending.length === 0) return tagged();
    // What the fields refer to has yet to be written.
    const { name, reference } = this.#newDefinition();
    this.#definitions[name] = {};
    this.#tagLast.push(() => {
      this.#definitions[name] = tagged();
    });
    return { $ref: reference };
  }
}

function isJson(value: unknown): boolean {
  if (typeof value !== "object") {
    return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
  }
  return value === null ||
    ((Array.isArray(value) || value.constructor === Object) && Object.values(value).every(isJson));
}

export function jsonSchemaOf(
  spec: Spec,
  side: Side,
  options: JsonSchemaOptions,
  leavesOpen: boolean,
): Json {
  if (!DIALECTS.has(options?.target)) {
    throw new RangeError(
      complaint(ACTION, 'target must be "draft-2020-12" or "draft-07"', options?.target),
    );
  }
  const choice = options.libraryOptions?.unrepresentable;
  return new JsonWriter(side, options, choice === undefined ? leavesOpen : choice === "any")
    .document(spec);
}
