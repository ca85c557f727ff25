// Writes code for the specs that run none of the user's code. It only finds the output of good data:
// whatever it refuses goes to the walk, which finds the issues.
import { CallSite } from "../codegen/call_site.ts";
import { type Code, code, indented, join, textOf } from "../codegen/code.ts";
import { ClauseWriter } from "../patterns/clause_writer.ts";
import { STEPS_WORTH_KEEPING } from "../patterns/descent.ts";
import { MAX_GENERATED_SIZE } from "../patterns/dispatcher.ts";
import { SET } from "../patterns/nodes/entries.ts";
import { NO_REST } from "../patterns/nodes/items.ts";
import { copyOfDefault } from "./defaults.ts";
import { hasInheritedName, isObjectFor } from "./objects.ts";
import {
  type ArraySpec,
  type EntriesSpec,
  type Field,
  type ObjectSpec,
  type Quick,
  type SealedSpec,
  type Spec,
  takesAnything,
} from "./spec.ts";
import { fromText } from "./text.ts";

export const REFUSED: unique symbol = /* @__PURE__ */ Symbol();

const sites = /* @__PURE__ */ new CallSite();

/** What holds of a spec and everything in it. */
interface Traits {
  readonly size: number;
  readonly isWritable: boolean;
  /** Whether the output may be another value than the input. */
  readonly changes: boolean;
  /** How many loops it has, one inside the other. */
  readonly loops: number;
  readonly meetsVariants: boolean;
}

function changesItself(spec: Spec): boolean {
  if (spec.kind === "leaf") return spec.from !== undefined;
  if (spec.kind === "sealed") return spec.fromText || spec.defaultTag !== undefined;
  if (spec.kind === "entries") return spec.fromText || spec.defaults !== undefined;
  return spec.kind === "object" && (spec.fromText || spec.unknownKeys === "drop" ||
    spec.fields.some(({ fallback }) => fallback !== undefined));
}

class QuickWriter {
  readonly clauses: ClauseWriter = new ClauseWriter();
  readonly functions: Code[] = [];
  readonly #names = new Map<Spec, Code>();
  readonly #traits = new Map<Spec, Traits>();
  readonly #refused: Code;
  /** Set where the code meets what only the walk can read, such as a form. */
  readonly #isUnsure: Code;
  readonly #steps: Code;
  readonly #memories: Code[] = [];

  constructor() {
    const { scope } = this.clauses;
    for (const name of ["value", "meter", "output", "index", "key", "start", "refs"]) {
      scope.name(name);
    }
    this.#refused = this.clauses.ref(REFUSED, "refused");
    this.#isUnsure = scope.variable(code`false`, "isUnsure");
    this.#steps = scope.variable(code`0`, "steps");
  }

  traitsOf(spec: Spec): Traits {
    const known = this.#traits.get(spec);
    if (known) return known;
    const inner = spec.children.map((child) => this.traitsOf(child));
    const changes = changesItself(spec) || inner.some((child) => child.changes);
    const isLoop = spec.kind === "entries" ||
      (spec.kind === "array" && spec.shape.rest !== NO_REST);
    const readsEachOnce = spec.kind === "all"
      ? !inner.slice(1).some((child) => child.changes)
      : spec.kind !== "entries" || !changes;
    const traits = {
      size: inner.reduce(
        (size, child) => size + child.size,
        spec.kind === "leaf" ? spec.node.size : 1,
      ),
      isWritable: spec.isPure && readsEachOnce && inner.every((child) => child.isWritable),
      changes,
      loops: inner.reduce((loops, child) => Math.max(loops, child.loops), 0) + (isLoop ? 1 : 0),
      meetsVariants: spec.kind === "sealed" || inner.some((child) => child.meetsVariants),
    };
    this.#traits.set(spec, traits);
    return traits;
  }

  /** The function that the checker and the walk call. */
  entry(spec: Spec): () => Code {
    const read = this.#functionOf(spec);
    const { changes, loops } = this.traitsOf(spec);
    if (!changes && loops === 0) return () => read;
    // Written last, once every memory is known.
    return () => {
      const forget = loops > 1 ? this.#memories.map((name) => code`${name} = undefined;`) : [];
      return code`(value, meter) => {
        ${changes ? code`${this.#isUnsure} = false;` : []}
        ${loops > 0 ? code`${this.#steps} = 0;` : []}
        ${forget}
        const output = ${read}(value);
        ${forget}
        ${loops > 0 ? code`if (meter !== undefined) meter.steps += ${this.#steps};` : []}
        return ${changes ? code`${this.#isUnsure} ? ${this.#refused} : ` : []}output;
      }`;
    };
  }

  /** A condition that holds if `variable` passes. It leaves the output in that variable. */
  #passes(spec: Spec, variable: Code): Code {
    const { changes } = this.traitsOf(spec);
    if (spec.kind === "leaf") {
      const test = this.clauses.expression(spec.node, variable);
      if (!spec.from) return test;
      const converted = code`${this.clauses.ref(fromText, "fromText")}(${variable}, ${spec.from})`;
      return code`(${variable} = ${converted}, ${test})`;
    }
    const each = (): Code[] => spec.children.map((child) => this.#passes(child, variable));
    if (spec.kind === "all" || spec.kind === "message") {
      return code`(${join([...each(), code`true`], code` && `)})`;
    }
    if (spec.kind === "union" && !changes) {
      return code`(${join([...each(), code`false`], code` || `)})`;
    }
    const call = code`${this.#functionOf(spec)}(${variable})`;
    return changes
      ? code`((${variable} = ${call}) !== ${this.#refused})`
      : code`(${call} !== ${this.#refused})`;
  }

  #require(condition: Code): Code {
    return code`if (!${condition}) return ${this.#refused};`;
  }

  #leaveToWalk(condition: Code): Code {
    return code`if (${condition}) {
      ${this.#isUnsure} = true;
      return ${this.#refused};
    }`;
  }

  #functionOf(spec: Spec): Code {
    const known = this.#names.get(spec);
    if (known) return known;
    const { clauses } = this;
    const name = clauses.scope.name(spec.kind);
    this.#names.set(spec, name);
    const outer = clauses.temporaries;
    clauses.temporaries = new Set();
    const body = this.#bodyOf(spec);
    const locals = [...clauses.temporaries].map((local) => code`let ${local};`);
    clauses.temporaries = outer;
    this.functions.push(code`const ${name} = (value) => {
      ${locals}
      ${body}
    };`);
    return name;
  }

  /** Like `#passes`, for an item of a loop. Costly answers are kept, since the data may share parts. */
  #itemPasses(spec: Spec, variable: Code): Code {
    if (this.traitsOf(spec).loops === 0) return this.#passes(spec, variable);
    const read = this.#functionOf(spec);
    const { scope } = this.clauses;
    const name = scope.name("remembering");
    const memory = scope.variable(code`undefined`, "memory");
    this.#memories.push(memory);
    this.functions.push(code`const ${name} = (value) => {
      let output = ${memory}?.get(value);
      if (output !== undefined) return output;
      const start = ${this.#steps};
      output = ${read}(value);
      if (${this.#steps} - start > ${STEPS_WORTH_KEEPING}) (${memory} ??= new Map()).set(value, output);
      return output;
    };`);
    return code`((${variable} = ${name}(${variable})) !== ${this.#refused})`;
  }

  #bodyOf(spec: Spec): Code {
    const value = code`value`;
    switch (spec.kind) {
      case "object":
        return this.#objectBody(spec);
      case "array":
        return this.#arrayBody(spec);
      case "entries":
        return this.#entriesBody(spec);
      case "sealed":
        return this.#sealedBody(spec);
      case "union":
        return code`let output;
          ${
          spec.children.map((option) =>
            code`output = value;
            if (${this.#passes(option, code`output`)}) return output;`
          )
        }
          return ${this.#refused};`;
      default:
        return code`return ${this.#passes(spec, value)} ? value : ${this.#refused};`;
    }
  }

  #objectBody(spec: ObjectSpec): Code {
    const { clauses } = this;
    const { changes } = this.traitsOf(spec);
    const isFor = code`${clauses.ref(isObjectFor, "isObjectFor")}(${
      clauses.ref(spec, "spec")
    }, value)`;
    const fields = spec.fields.map((field) => this.#field(field));
    const names = spec.fields.filter(({ key }) => typeof key === "string")
      .map(({ key }) => code`case ${key as string}:`);
    const refuseUnknown = code`for (const key in value) {
      switch (key) {
        ${names.length > 0 ? [...names, code`continue;`] : []}
      }
      if (Object.hasOwn(value, key)) return ${this.#refused};
    }`;
    const isPlain =
      code`value.constructor === Object && Object.getPrototypeOf(value) === Object.prototype`;
    return code`
      ${
      changes
        ? [
          this.#require(
            code`(typeof value === "object" ? value !== null : typeof value === "function")`,
          ),
          code`if (Array.isArray(value) && ${!spec
            .takesAnyObject} && !${isFor}) return ${this.#refused};`,
          this.#leaveToWalk(code`!(${isPlain})`),
        ]
        : this.#require(
          code`(value !== null && value !== undefined && (value.constructor === Object || ${isFor}))`,
        )
    }
      ${fields.map(({ read }) => read)}
      ${spec.unknownKeys === "refuse" ? refuseUnknown : []}
      ${changes ? this.#objectOutput(spec, fields) : code`return value;`}`;
  }

  #field(field: Field): WrittenField {
    const { clauses } = this;
    const key = clauses.literal(field.key);
    const given = clauses.scope.name("given");
    const output = clauses.scope.name("field");
    const has = field.isInherited
      ? code`${clauses.ref(hasInheritedName, "hasInheritedName")}(value, ${key})`
      : code`${key} in value`;
    const isPresent = code`(${given} !== undefined || ${has})`;
    const hasDefault = field.fallback !== undefined;
    const copyOf = (): Code =>
      code`${clauses.ref(copyOfDefault, "copyOfDefault")}(${
        clauses.ref([field.fallback], "fallback")
      }[0])`;
    const mayPassAbsent = !hasDefault && !field.allowsMissing && field.node.mayMatch(undefined);
    const read = code`
      const ${given} = ${field.isInherited ? code`!${has} ? undefined : ` : []}value[${key}];
      let ${output} = ${hasDefault ? code`${given} === undefined ? ${copyOf()} : ` : []}${given};
      ${mayPassAbsent ? this.#require(isPresent) : []}
      ${this.#require(this.#passes(field.spec, output))}`;
    return {
      read,
      // Only a computed key makes this name an ordinary property.
      entry: typeof field.key === "symbol" || field.isInherited
        ? code`[${key}]: ${output}`
        : code`${key}: ${output}`,
      key,
      output,
      isSame: hasDefault || this.traitsOf(field.spec).changes
        ? code`Object.is(${output}, ${given})`
        : undefined,
      isPresent: field.allowsMissing && !hasDefault ? isPresent : undefined,
      isInherited: field.isInherited,
    };
  }

  #objectOutput({ unknownKeys }: ObjectSpec, fields: readonly WrittenField[]): Code {
    const drops = unknownKeys === "drop";
    const written = drops ? fields : fields.filter(({ isSame }) => isSame);
    const firstOptional = written.findIndex(({ isPresent }) => isPresent);
    const leading = firstOptional < 0 ? written : written.slice(0, firstOptional);
    const entries = leading.map(({ entry }) => entry);
    const later = written.slice(leading.length).map(
      ({ isPresent, isInherited, entry, key, output }) => {
        const write = isInherited
          ? code`output = { ...output, ${entry} };`
          : code`output[${key}] = ${output};`;
        return isPresent ? code`if (${isPresent}) ${write}` : write;
      },
    );
    const areSame = join(
      [...written.flatMap(({ isSame }) => isSame ?? []), code`true`],
      code` && `,
    );
    return code`
      ${drops ? [] : code`if (${areSame}) return value;`}
      let output = { ${join(drops ? entries : [code`...value`, ...entries], code`, `)} };
      ${later}
      return output;`;
  }

  #arrayBody(spec: ArraySpec): Code {
    const { children, shape: { rest, minLength } } = spec;
    const item = (child: Spec, index: Code, isInLoop: boolean): Code => {
      const name = this.clauses.scope.name("item");
      const keep = code`if (!Object.is(${name}, value[${index}])) {
        if (output === value) output = value.slice();
        output[${index}] = ${name};
      }`;
      return code`let ${name} = value[${index}];
        ${this.#require(isInLoop ? this.#itemPasses(child, name) : this.#passes(child, name))}
        ${this.traitsOf(child).changes ? keep : []}`;
    };
    const items = children.map((child, i) => {
      if (takesAnything(child)) return code``;
      if (rest === NO_REST || i < rest) return item(child, code`${i}`, false);
      if (i > rest) return item(child, code`value.length - ${children.length - i}`, false);
      return code`${this.#steps} += value.length;
      for (let index = ${rest}; index < value.length - ${minLength - rest}; index++) {
        ${item(child, code`index`, true)}
      }`;
    });
    const fits = code`value.length ${rest === NO_REST ? code`===` : code`>=`} ${minLength}`;
    return code`${this.#require(code`(Array.isArray(value) && ${fits})`)}
      let output = value;
      ${items}
      return output;`;
  }

  #entriesBody(spec: EntriesSpec): Code {
    const container = this.clauses.ref(spec.container, "container");
    const item = this.clauses.scope.name("item");
    const [keySpec, itemSpec] = spec.children;
    const head = spec.container.name === "record"
      ? code`for (let key of Object.keys(value)) {
        let ${item} = value[key];`
      : code`for (let [key, ${item}] of ${
        spec.container === SET ? code`value.entries()` : code`value`
      }) {`;
    const loop = code`${head}
      ${this.#steps}++;
      ${this.#require(this.#itemPasses(keySpec!, code`key`))}
      ${this.#require(this.#itemPasses(itemSpec!, item))}
    }`;
    return code`${this.#require(code`${container}.is(value)`)}
      ${spec.children.every(takesAnything) ? [] : loop}
      return value;`;
  }

  #sealedBody(spec: SealedSpec): Code {
    const cases = Array.from(
      spec.variants,
      ([tag, variant]) =>
        code`case ${tag as string}: return ${this.#functionOf(variant.spec)}(value);`,
    );
    return code`${
      this.#require(code`(value !== null && value !== undefined && !Array.isArray(value))`)
    }
      switch (value[${spec.key}]) {
        ${cases}
      }
      ${changesItself(spec) ? this.#leaveToWalk(code`typeof value === "object"`) : []}
      return ${this.#refused};`;
  }
}

interface WrittenField {
  readonly read: Code;
  readonly key: Code;
  readonly output: Code;
  /** The field as it stands in an object literal. */
  readonly entry: Code;
  /** Undefined if the field never changes. */
  readonly isSame: Code | undefined;
  /** Undefined if it is always there. */
  readonly isPresent: Code | undefined;
  readonly isInherited: boolean;
}

/** The largest specs in `root` that can have code, and the items of their loops. */
function candidatesIn(root: Spec, writer: QuickWriter): Spec[] {
  const candidates = new Set<Spec>();
  const seen = new Set<Spec>();
  let room = MAX_GENERATED_SIZE;
  function visit(spec: Spec, isCovered: boolean, isItem: boolean): void {
    if (seen.has(spec) || seen.size > MAX_GENERATED_SIZE) return;
    seen.add(spec);
    const { isWritable, size } = writer.traitsOf(spec);
    const starts = !isCovered && isWritable && size <= room &&
      (spec.kind !== "leaf" || spec === root);
    if (starts) room -= size;
    // With code for the items, one bad item does not leave all the others to the walk.
    if ((starts || (isCovered && isItem && spec.kind !== "leaf")) && !spec.quick) {
      candidates.add(spec);
    }
    const isLoop = spec.kind === "array" || spec.kind === "entries";
    const inner = spec.kind === "lazy" && spec.resolved ? [spec.resolved] : spec.children;
    for (const child of inner) visit(child, isCovered || starts, isLoop);
  }
  visit(root, false, false);
  return [...candidates];
}

/** Gives the specs in `root` generated code, where they can have some and the platform allows it. */
export function generateFor(root: Spec): void {
  const writer = new QuickWriter();
  const specs = candidatesIn(root, writer);
  if (specs.length === 0) return;
  const entries = specs.map((spec) => writer.entry(spec)).map((write) => write());
  const text = code`function validators(refs) {
    ${writer.clauses.scope.declarations}
    ${writer.functions}
    return [${join(entries, code`, `)}];
  }`;
  type Instantiate = (refs: unknown[]) => Quick["read"][];
  const site = sites.at(textOf(text));
  const reads = site.generated<Instantiate>("validator", Infinity, () => indented(text))?.(
    writer.clauses.refs,
  );
  reads?.forEach((read, i) => {
    specs[i]!.quick = { read, meetsVariants: writer.traitsOf(specs[i]!).meetsVariants };
  });
}
