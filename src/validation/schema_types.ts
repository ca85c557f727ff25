// The types of `schemaOf`: its options, and what they make of a pattern's input and output.
import type { Primitive } from "../match/types/basics.ts";
import type { SchemaResult, TakesMade } from "../support/standard_schema.ts";

/** The options of {@linkcode schemaOf}. All but `check` hold at every depth of the pattern. */
export interface SchemaOptions<Output = unknown, Defaults = object, Text = boolean> {
  /**
   * What becomes of a key that an object's pattern does not name: `"keep"`, the default, lets it
   * through, `"drop"` leaves it out of a copy, and `"refuse"` makes it an issue.
   */
  readonly unknownKeys?: "keep" | "drop" | "refuse" | undefined;
  /**
   * Converts text where the pattern wants a number, a bigint or a boolean, and takes a
   * `URLSearchParams` or a `FormData` for an object. Text that does not spell one is an issue.
   */
  readonly fromText?: Text | undefined;
  /** Values for the fields that are absent or undefined, also nested. They are checked as data is. */
  readonly defaults?: Defaults | undefined;
  /** A rule across fields. It runs once the fields hold, and gives no issues if all is well. */
  readonly check?:
    | ((value: Output) => readonly { path?: readonly PropertyKey[]; message: string }[])
    | undefined;
  /**
   * What becomes of a part that JSON Schema cannot say, such as `P.when`: `"throw"` is the default,
   * and `"any"` leaves it open there. Validation still tests it.
   */
  readonly unrepresentable?: "throw" | "any" | undefined;
}

/** @internal */
export interface JsonSchemaOptions {
  readonly target: "draft-2020-12" | "draft-07" | (string & Record<never, never>);
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

/**
 * What {@linkcode schemaOf} makes: a Standard Schema that takes `Input` and gives `Output` at once,
 * and a Standard JSON Schema. `Given` is what the constructor of a variant with this schema takes.
 */
export interface PatternSchema<Input = unknown, Output = Input, Given = Input>
  extends TakesMade<Given> {
  /** The part that the two standards describe. */
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (
      value: unknown,
      options?: { readonly libraryOptions?: Record<string, unknown> | undefined },
    ) => SchemaResult<Output>;
    readonly jsonSchema: {
      readonly input: (options: JsonSchemaOptions) => Record<string, unknown>;
      readonly output: (options: JsonSchemaOptions) => Record<string, unknown>;
    };
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/**
 * `true` for an object with methods, such as a `Date`, into which options do not reach.
 * @internal
 */
export type HasMethods<T> = {
  [K in keyof T]-?: 0 extends 1 & T[K] ? never
    : [T[K]] extends [never] ? never
    : T[K] extends (...args: never) => unknown ? true
    : never;
}[keyof T];

/** @internal */
export type IsTree<T> = T extends Primitive | readonly unknown[] ? false
  : unknown extends T ? false
  : [HasMethods<T>] extends [never] ? true
  : false;

/** @internal */
export type Merged<T> = { [K in keyof T]: T[K] } & unknown;

/** @internal */
export type OrText<T> = T extends boolean ? T | `${T}`
  : T extends number | bigint ? T | (number extends T ? string : bigint extends T ? string : `${T}`)
  : T extends Set<infer Item> ? Set<OrText<Item>>
  : T extends Map<infer Key, infer Item> ? Map<OrText<Key>, OrText<Item>>
  : T extends readonly unknown[] ? { [I in keyof T]: OrText<T[I]> }
  : IsTree<T> extends true ? { [K in keyof T]: OrText<T[K]> }
  : T;

/** @internal */
export type WithText<T, Text> = true extends Text
  ? OrText<T> | (true extends IsTree<T> ? URLSearchParams | FormData : never)
  : T;

/** @internal */
export type DefaultsFor<T> = T extends readonly unknown[] ? Frozen<T>
  : IsTree<T> extends true ? { readonly [K in keyof T]?: DefaultsFor<T[K]> }
  : T;

/** @internal */
export type Frozen<T> = T extends readonly unknown[] ? { readonly [I in keyof T]: Frozen<T[I]> }
  : IsTree<T> extends true ? { readonly [K in keyof T]: Frozen<T[K]> }
  : T;

/**
 * Refuses a default for a field that `T` does not have.
 * @internal
 */
export type OnlyFieldsOf<T, D> = unknown extends T ? unknown
  : IsTree<D> extends true ? {
      readonly [K in keyof D]: [FieldIn<T, K>] extends [never] ? never
        : OnlyFieldsOf<FieldIn<T, K>, D[K]>;
    }
  : unknown;

/** @internal */
export type FieldIn<T, K> = T extends unknown ? K extends keyof T ? T[K] : never : never;

/**
 * The keys that surely have a default.
 * @internal
 */
export type Defaulted<D> = { [K in keyof D]-?: undefined extends D[K] ? never : K }[keyof D];

/**
 * `T`, where a field with a default may be absent, if that default is enough.
 * @internal
 */
export type BeforeDefaults<T, D> = [keyof D] extends [never] ? T
  : T extends unknown ? [IsTree<T>, IsTree<D>] extends [true, true] ? Merged<
        & { [K in keyof T as K extends Covered<T, D> ? never : K]: FieldBefore<T[K], D, K> }
        & {
          [K in keyof T as K extends Covered<T, D> ? K : never]?:
            | FieldBefore<T[K], D, K>
            | undefined;
        }
      >
    : T
  : never;

/** @internal */
export type FieldBefore<Field, D, K> = K extends keyof D ? BeforeDefaults<Field, D[K]> : Field;

/** @internal */
export type Covered<T, D> = {
  [K in Defaulted<D> & keyof T]: D[K] extends Frozen<T[K]> ? K : never;
}[Defaulted<D> & keyof T];

/**
 * `T`, where a field with a default is there.
 * @internal
 */
export type AfterDefaults<T, D> = [keyof D] extends [never] ? T
  : T extends unknown ? [IsTree<T>, IsTree<D>] extends [true, true] ? Merged<
        & { [K in keyof T as K extends Defaulted<D> ? never : K]: T[K] }
        & {
          [K in keyof T as K extends Defaulted<D> ? K : never]-?: AfterDefaults<
            Exclude<T[K], undefined>,
            D[K & keyof D]
          >;
        }
      >
    : T
  : never;
