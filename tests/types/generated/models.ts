// Small random types as source text, each with its values and a way to write patterns for it.

/** A value as an expression, and as the narrowest type that it has. */
export interface Sample {
  readonly code: string;
  readonly type: string;
}

export interface Model {
  readonly type: string;
  readonly values: readonly Sample[];
  /** Whether each member has a `kind`, which is "p", "q" or "r". */
  readonly isTagged?: boolean;
  /** A pattern in the type's own shape. `inner` writes the patterns of its parts. */
  shaped(inner: (part: Model, isInCollection?: boolean) => string): string;
}

export const DECLARATIONS = `
  type Brand = { readonly brand: unique symbol };
  enum Level { Low, High }
  class Cat { #cat = 1; }
  class Dog { #dog = 1; }`;

const MAX_VALUES = 24;

export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  below(limit: number): number {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor(this.#state / 2 ** 32 * limit);
  }

  oneIn(odds: number): boolean {
    return this.below(odds) === 0;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)]!;
  }

  /** At most `count` of the items. */
  some<T>(items: readonly T[], count: number): T[] {
    const left = [...items];
    while (left.length > count) left.splice(this.below(left.length), 1);
    return left;
  }
}

export const sample = (code: string, type = code): Sample => ({ code, type });
const branded = (code: string) => sample(`${code} as ${code} & Brand`, `${code} & Brand`);

/** Each leaf's type, values and patterns. */
const LEAVES: [string, Sample[], string[]][] = [
  ["boolean", [sample("true"), sample("false")], ["true", "false", "P.boolean"]],
  [`"a" | "b"`, [sample(`"a"`), sample(`"b"`)], [`"a"`, `"b"`, "P.string", `("a" as "a" | "b")`]],
  ["1 | 2", [sample("1"), sample("2")], ["1", "2", "P.number", "P.number.gt(1)"]],
  ["null", [sample("null")], ["null", "P.nullish"]],
  ["undefined", [sample("undefined")], ["undefined", "P.nullish"]],
  ["string", [sample(`"a"`), sample(`""`)], [`"a"`, "P.string", "P.string.minLength(1)"]],
  ["number", [sample("0"), sample("7")], ["0", "P.number", "P.number.positive()", "Level.Low"]],
  ["bigint", [sample("0n"), sample("1n")], ["0n", "P.bigint", "P.bigint.positive()"]],
  ["`x${string}`", [sample(`"x"`), sample(`"xy"`)], [`"x"`, "P.string"]],
  [`("c" | "d") & Brand`, [branded(`"c"`), branded(`"d"`)], [`"c"`, `"d"`, "P.string"]],
  ["Level", [sample("Level.Low"), sample("Level.High")], ["Level.Low", "Level.High", "P.number"]],
  ["Cat | Dog", [sample("new Cat()", "Cat"), sample("new Dog()", "Dog")], ["Cat", "Dog"]],
];

const ABSENT = sample("");
const UNDEFINED = sample("undefined");

function joined(parts: readonly Sample[], open: string, close: string): Sample {
  const present = parts.filter((part) => part !== ABSENT);
  const text = (side: keyof Sample) => open + present.map((part) => part[side]).join(", ") + close;
  return sample(text("code"), text("type"));
}

const asField = (key: string, value: Sample): Sample =>
  value === ABSENT ? value : sample(`${key}: ${value.code}`, `${key}: ${value.type}`);

export class Models {
  readonly #random: Random;
  /** Every value of every type made so far, which is whatever a handler can be given. */
  readonly pool = new Map<string, Sample>([[UNDEFINED.code, UNDEFINED]]);

  constructor(random: Random) {
    this.#random = random;
  }

  make(depth: number): Model {
    const makers = [this.#object, this.#object, this.#tuple, this.#array, this.#union, this.#union];
    const make = depth === 0 || this.#random.oneIn(6)
      ? this.#leaf
      : this.#random.pick([...makers, this.#tagged, this.#collection]);
    const model = make.call(this, depth - 1);
    const values = this.#random.some(model.values, MAX_VALUES);
    for (const value of values) this.pool.set(value.code, value);
    return { ...model, type: `(${model.type})`, values };
  }

  #product(choices: readonly (readonly Sample[])[]): Sample[][] {
    return choices.reduce<Sample[][]>(
      (rows, values) => rows.flatMap((row) => values.map((value) => [...row, value])),
      [[]],
    );
  }

  #leaf(): Model {
    const [type, values, patterns] = this.#random.pick(LEAVES);
    return { type, values, shaped: () => this.#random.pick(patterns) };
  }

  #union(depth: number): Model {
    return this.#either([this.make(depth + this.#random.below(2)), this.make(depth)]);
  }

  #either(members: Model[]): Model {
    return {
      type: members.map(({ type }) => type).join(" | "),
      values: members.flatMap(({ values }) => values),
      shaped: (inner) => this.#random.pick(members).shaped(inner),
    };
  }

  #tagged(depth: number): Model {
    const variants = [["p"], ["q", "r"]].map((tags) => {
      const values = tags.map((tag) => sample(`"${tag}"`));
      for (const value of values) this.pool.set(value.code, value);
      const type = values.map(({ type }) => type).join(" | ");
      return this.#object(depth, { type, values, shaped: () => this.#random.pick(values).code });
    });
    return { ...this.#either(variants), isTagged: true };
  }

  #object(depth: number, tag?: Model): Model {
    const random = this.#random;
    const fields = random.some(["a", "b", "c"], tag ? 1 : 1 + random.below(2))
      .map((key) => ({ key, model: this.make(depth), isOptional: random.oneIn(3) }));
    if (tag) fields.push({ key: "kind", model: tag, isOptional: false });
    const members = fields.map((f) => `${f.key}${f.isOptional ? "?" : ""}: ${f.model.type}`);
    const choices = fields.map(({ key, model, isOptional }) =>
      [...model.values, ...isOptional ? [UNDEFINED, ABSENT] : []].map((v) => asField(key, v))
    );
    return {
      type: `{ ${members.join("; ")} }`,
      values: this.#product(choices).map((row) => joined(row, "{ ", " }")),
      shaped: (inner) => {
        const tested = fields.filter(() => !random.oneIn(4)).map(({ key, model, isOptional }) =>
          `${key}: ${isOptional && random.oneIn(4) ? "undefined" : inner(model)}`
        );
        return `{ ${tested.join(", ")} }`;
      },
    };
  }

  #tuple(depth: number): Model {
    const [first, second] = [this.make(depth), this.make(depth)];
    const [a, b] = [first.values, second.values];
    const [type, ...rows] = this.#random.pick<[string, ...(readonly Sample[])[][]]>([
      [`[${first.type}, ${second.type}]`, [a, b]],
      [`readonly [${first.type}, ${second.type}]`, [a, b]],
      [`[${first.type}, ${second.type}?]`, [a], [a, [...b, UNDEFINED]]],
      [`[${first.type}, ...${second.type}[]]`, [a], [a, b], [a, b, b]],
      [`[...${first.type}[], ${second.type}]`, [b], [a, b], [a, a, b]],
    ]);
    const values = rows.flatMap((row) => this.#random.some(this.#product(row), 12));
    return {
      type,
      values: values.map((row) => joined(row, "[", "]")),
      shaped: (inner) => this.#items(first, second, inner),
    };
  }

  #array(depth: number): Model {
    const item = this.make(depth);
    const { values } = item;
    const rows = [[], [values], [values, values], [values, values, values]];
    return {
      type: `${this.#random.pick(["", "readonly "])}${item.type}[]`,
      values: rows.flatMap((row) => this.#random.some(this.#product(row), 6))
        .map((row) => joined(row, "[", "]")),
      shaped: (inner) => this.#items(item, item, inner),
    };
  }

  #items(first: Model, last: Model, inner: Parameters<Model["shaped"]>[0]): string {
    return this.#random.pick([
      () => "[]",
      () => `[${inner(first)}]`,
      () => `[${inner(first)}, ${inner(last)}]`,
      () => `[${inner(first)}, ${inner(last)}]`,
      () => `[${inner(first)}, ...P.array()]`,
      () => `[${inner(first)}, ...P.array(${inner(last, true)})]`,
      () => `[...P.array(), ${inner(last)}]`,
      () => `[${inner(first)}, ...P.array(), ${inner(last)}]`,
      () => `P.array(${inner(first, true)})`,
    ])();
  }

  #collection(depth: number): Model {
    const random = this.#random;
    const item = this.make(depth);
    if (random.oneIn(3)) {
      const sets = item.values.map((v) => sample(`new Set([${v.code}])`, `Set<${v.type}>`));
      return {
        type: `ReadonlySet<${item.type}>`,
        values: [sample("new Set([])", "Set<never>"), ...sets],
        shaped: (inner) => `P.set(${inner(item, true)})`,
      };
    }
    const [keyType, key] = random.pick([["string", "a"], ["number", "1"]] as const);
    const entries = [ABSENT, ...item.values].map((value) => asField(key, value));
    const keys = ["P.string", "P.number", "1", `"a"`, "P.not(1)"];
    return {
      type: `Record<${keyType}, ${item.type}>`,
      values: entries.map((entry) => joined([entry], "{ ", " }")),
      shaped: (inner) =>
        random.oneIn(2)
          ? `P.record(${random.pick(keys)}, ${inner(item, true)})`
          // Beside an array type, a combinator under a numeric key is a documented limit.
          : `{ ${key}: ${keyType === "number" ? "P.any" : inner(item)} }`,
    };
  }
}

/** `P.optional` refuses to be told `undefined` again. */
const optional = (pattern: string): string =>
  pattern.includes("undefined") ? `P.union(${pattern}).optional()` : `P.optional(${pattern})`;

/** A pattern for `model`, with at most one selection, and that outside collections and `P.not`. */
export function patternFor(model: Model, random: Random): string {
  let maySelect = random.oneIn(3);
  const write = (part: Model, isBarred: boolean, depth: number): string => {
    const again = (barred = isBarred) => write(part, barred, depth + 1);
    if (maySelect && !isBarred && depth > 0 && random.oneIn(2)) {
      maySelect = false;
      return `P.union(${again()}).select()`;
    }
    const forms = [
      () => `P.not(${again(true)})`,
      () => `P.union(${again()}, ${again()})`,
      () => `P.intersection(${again()}, ${again()})`,
      () => optional(again()),
      () => depth === 0 ? "P.nonNullable" : "P.any",
      () => depth === 0 ? "P.when((v) => Boolean(v))" : "P.any",
    ];
    if (depth < 4 && random.below(5) < 2) return random.pick(forms)();
    return part.shaped((inner, isInCollection = false) =>
      write(inner, isBarred || isInCollection, depth + 1)
    );
  };
  return write(model, false, 0);
}
