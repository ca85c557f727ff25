// Types of sealed unions.

/** @internal */
declare const PHANTOM: unique symbol;

/** Declares a variant with fields `F`, whose constructor takes `Input`; made by `record()`. */
export interface RecordOf<F, Input = F> {
  /**
   * Carries the type only.
   * @ignore
   */
  readonly [PHANTOM]: (fields: Input) => F;
}

/** What a sealed union and each of its variants have. All of them serve as patterns. */
export interface SealedType<T, Key extends string = "kind"> {
  /** The declared name. */
  readonly name: string;
  /**
   * Whether `value` has one of this type's tags. The fields are not looked at, so use `validate`
   * for data that you do not trust.
   */
  readonly is: (value: unknown) => value is T;
  /**
   * Carries the type only.
   * @ignore
   */
  readonly [PHANTOM]: Key;
}

/** @internal */
export type Flat<T> = { readonly [K in keyof T]: T[K] } & unknown;

/** @internal */
export type VariantValue<Key extends string, Name, F> = Flat<
  Record<Key, `${Name & (string | number)}`> & F
>;

/**
 * What a variant without fields takes. Unlike `{}`, it makes any field an error.
 * @internal
 */
export type NoFields<Key extends string> = { readonly [Tag in Key]?: string };

/**
 * A variant without required fields takes no argument.
 * @internal
 */
export type FieldsArgument<F, Key extends string> = Record<never, never> extends F
  ? [keyof F, string] extends [never, F] ? [fields?: unknown extends F ? F : NoFields<Key>]
  : [fields?: F]
  : [fields: F];

/** Makes values of one variant `T` from its fields `F`. */
export interface Variant<T, F, Key extends string = "kind"> extends SealedType<T, Key> {
  /** Makes a value: a plain object with the tag and the fields. */
  (...fields: FieldsArgument<F, Key>): T;
}

/**
 * With `unknown`, it prints as the union of the variants, and not as this name with all of `Members`.
 * @internal
 */
export type ValuesOf<Members, Key extends string> =
  & unknown
  & {
    [Name in keyof Members]: Members[Name] extends RecordOf<infer F, never>
      ? VariantValue<Key, Name, F>
      : Members[Name] extends SealedType<infer T, string> ? T
      : never;
  }[keyof Members];

/** What `sealed()` gives: a constructor for each record among `Members`, and the nested unions. */
export type SealedUnion<Members, Key extends string = "kind"> =
  & SealedType<ValuesOf<Members, Key>, Key>
  & {
    readonly [Name in keyof Members]: Members[Name] extends RecordOf<infer F, infer Input>
      ? Variant<VariantValue<Key, Name, F>, Input, Key>
      : Members[Name];
  };

/** @internal */
export type Member<Key extends string> = { readonly [PHANTOM]: Key | object };

/** The type of a sealed union's or variant's values, or the union of what `permit()` returned. */
export type Infer<S> = S extends SealedType<infer T, string> ? T
  : S extends readonly { prototype: unknown }[] ? S[number]["prototype"]
  : never;

/**
 * Describes a generic union to `sealed()`: extend it, and set `type` to the union applied to
 * `this["A"]` and, if it has a second parameter, `this["B"]`.
 */
export interface Generic {
  /** Stands for the first type parameter. */
  readonly A: unknown;
  /** Stands for the second type parameter. */
  readonly B: unknown;
  /** The union. */
  readonly type: unknown;
}

/** @internal */
export type Applied<G extends Generic, A, B> = (G & { readonly A: A; readonly B: B })["type"];

/** @internal */
export type GenericVariant<G extends Generic, Key extends string, Name, A, B> = Extract<
  Applied<G, A, B>,
  Record<Key, Name>
>;

/** @internal */
export type GenericNames<G extends Generic, Key extends string> = G["type"] extends
  Record<Key, infer Name extends string> ? Name
  : never;

/** @internal */
export type Fields<T, Key> = { [K in keyof T as Exclude<K, Key>]: T[K] };

/** What `sealed<G>()` gives: constructors that infer the union's type parameters. */
export type GenericUnion<G extends Generic, Key extends string = "kind"> =
  & SealedType<G["type"], Key>
  & {
    readonly [Name in GenericNames<G, Key>]:
      & SealedType<GenericVariant<G, Key, Name, unknown, unknown>, Key>
      & (<A = never, B = never>(
        ...fields: FieldsArgument<Fields<GenericVariant<G, Key, Name, A, B>, Key>, Key>
      ) => GenericVariant<G, Key, Name, A, B>);
  };
