// Writes a function for each spec, which gives the output of a good value and `REFUSED` for any other.
import { type Code, code, join } from "../codegen/code.ts";
import { ClauseWriter } from "../patterns/clause_writer.ts";
import { STEPS_WORTH_KEEPING } from "../patterns/descent.ts";
import { SET } from "../patterns/nodes/entries.ts";
import { NO_REST } from "../patterns/nodes/items.ts";
import { copyOfDefault } from "./defaults.ts";
import { hasInheritedName, isObjectFor } from "./objects.ts";
import {
  type ArraySpec,
  type EntriesSpec,
  type Field,
  type ObjectSpec,
  REFUSED,
  type SealedSpec,
  type Spec,
  takesAnything,
} from "./specs.ts";
import { fromText } from "./text.ts";
import { changesItself, traitsOf } from "./traits.ts";

export class QuickWriter {
  readonly clauses: ClauseWriter = new ClauseWriter();
  readonly functions: Code[] = [];
  readonly #names = new Map<Spec, Code>();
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

  /** The function that the walk calls, and one for the checker if that can be simpler. */
  entry(spec: Spec): () => Code {
    const read = this.#functionOf(spec);
    const { changes, loops } = traitsOf(spec);
    if (!changes && loops === 0) return () => code`[${read}, ${read}]`;
    // Written last, once every memory is known.
    return () => {
      const forget = loops > 1 ? this.#memories.map((name) => code`${name} = undefined;`) : [];
      const metered = code`(value, meter) => {
        ${changes ? code`${this.#isUnsure} = false;` : []}
        ${loops > 0 ? code`${this.#steps} = 0;` : []}
        ${forget}
        const output = ${read}(value);
        ${forget}
        ${loops > 0 ? code`if (meter !== undefined) meter.steps += ${this.#steps};` : []}
        return ${changes ? code`${this.#isUnsure} ? ${this.#refused} : ` : []}output;
      }`;
      return code`[${metered}, ${changes || loops > 1 ? undefined : read}]`;
    };
  }

  /** A function that sets a bit for each field of an object that may be wrong, if one can be written. */
  suspects(spec: Spec): Code | undefined {
    const { changes, loops } = traitsOf(spec);
    if (spec.kind !== "object" || changes || loops > 1 || spec.fields.length > 30) return undefined;
    return this.#arrow(() => {
      const tests = spec.fields.map((field, i) => {
        const { read, passes } = this.#field(field);
        return code`${read}
          if (!${passes}) output |= ${1 << i};`;
      });
      return code`let output = 0;
        ${tests}
        return output;`;
    });
  }

  /** A condition that holds if `variable` passes. It leaves the output in that variable. */
  #passes(spec: Spec, variable: Code): Code {
    const { changes } = traitsOf(spec);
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
    const name = this.clauses.scope.name(spec.kind);
    this.#names.set(spec, name);
    const arrow = this.#arrow(() => this.#bodyOf(spec));
    this.functions.push(code`const ${name} = ${arrow};`);
    return name;
  }

  #arrow(writeBody: () => Code): Code {
    const { clauses } = this;
    const outer = clauses.temporaries;
    clauses.temporaries = new Set();
    const body = writeBody();
    const locals = [...clauses.temporaries].map((local) => code`let ${local};`);
    clauses.temporaries = outer;
    return code`(value) => {
      ${locals}
      ${body}
    }`;
  }

  /** Like `#passes`, for an item of a loop. Costly answers are kept, since the data may share parts. */
  #itemPasses(spec: Spec, variable: Code): Code {
    if (traitsOf(spec).loops === 0) return this.#passes(spec, variable);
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
    const { changes } = traitsOf(spec);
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
      ${fields.flatMap(({ read, passes }) => [read, this.#require(passes)])}
      ${spec.unknownKeys === "refuse" ? refuseUnknown : []}
      ${changes ? this.#objectOutput(spec, fields) : code`return value;`}`;
  }

  #field(field: Field): WrittenField {
    const { clauses } = this;
    const key = clauses.literal(field.key);
    const given = clauses.scope.name("given");
    const hasDefault = field.fallback !== undefined;
    const changes = hasDefault || traitsOf(field.spec).changes;
    const output = changes ? clauses.scope.name("field") : given;
    const has = field.isInherited
      ? code`${clauses.ref(hasInheritedName, "hasInheritedName")}(value, ${key})`
      : code`${key} in value`;
    const isPresent = code`(${given} !== undefined || ${has})`;
    const copyOf = (): Code =>
      code`${clauses.ref(copyOfDefault, "copyOfDefault")}(${
        clauses.ref([field.fallback], "fallback")
      }[0])`;
    const mayPassAbsent = !hasDefault && !field.allowsMissing && field.node.mayMatch(undefined);
    const filled = hasDefault ? code`${given} === undefined ? ${copyOf()} : ${given}` : given;
    const read = code`
      const ${given} = ${field.isInherited ? code`!${has} ? undefined : ` : []}value[${key}];
      ${changes ? code`let ${output} = ${filled};` : []}`;
    const passes = this.#passes(field.spec, output);
    return {
      read,
      passes: mayPassAbsent ? code`(${isPresent} && ${passes})` : passes,
      // Only a computed key makes this name an ordinary property.
      entry: typeof field.key === "symbol" || field.isInherited
        ? code`[${key}]: ${output}`
        : code`${key}: ${output}`,
      key,
      output,
      isSame: changes ? code`Object.is(${output}, ${given})` : undefined,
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
        ${traitsOf(child).changes ? keep : []}`;
    };
    const items = children.map((child, i) => {
      if (takesAnything(child)) return code``;
      if (rest === NO_REST || i < rest) return item(child, code`${i}`, false);
      if (i > rest) return item(child, code`value.length - ${children.length - i}`, false);
      // A short loop with none inside it costs no more than a few fields.
      const isCounted = traitsOf(child).loops > 0 ? [] : code`if (value.length > 16) `;
      return code`${isCounted}${this.#steps} += value.length;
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
  readonly passes: Code;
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
