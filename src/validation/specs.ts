// A pattern as validation reads it: with a schema's options applied at every depth, and with the
// parts of each intersection merged. The walk, generated code and JSON Schema all start from this.
import type { Container } from "../patterns/nodes/entries.ts";
import type { ItemsNode } from "../patterns/nodes/items.ts";
import type { PatternNode } from "../patterns/nodes/node.ts";
import type { RecordDeclaration } from "../sealed/record.ts";
import type { Callback } from "../support/checks.ts";
import type { StandardSchema } from "../support/standard_schema.ts";
import type { Defaults } from "./defaults.ts";

export type UnknownKeys = "keep" | "drop" | "refuse";
export type TextType = "number" | "bigint" | "boolean";

export const REFUSED: unique symbol = /* @__PURE__ */ Symbol();

/** Generated code for a spec. */
export interface Quick {
  /** Gives the output, or `REFUSED`, after which the walk has the last word. */
  readonly read: (value: unknown, meter?: { steps: number }) => unknown;
  /** The same outside a walk, where no steps need counting. */
  readonly alone: (value: unknown) => unknown;
  /** For an object that is never copied: a bit for each field that the walk needs to look at. */
  readonly suspects: ((value: object) => number) | undefined;
  /** Whether it checks variants, which a constructor would take on trust. */
  readonly meetsVariants: boolean;
}

interface Common<Kind> {
  readonly kind: Kind;
  /** What puts the spec in words. */
  readonly node: PatternNode;
  readonly children: readonly Spec[];
  /** False if reading may run the user's code. */
  readonly isPure: boolean;
  quick?: Quick | undefined;
}

/** A node that is tested as in a match, after text has been converted to the type `from`, if any. */
export interface LeafSpec extends Common<"leaf"> {
  readonly from: TextType | undefined;
}

/** Another library's schema, which only judges, once the defaults are in. */
export interface ForeignSpec extends Common<"foreign"> {
  readonly schema: StandardSchema;
  readonly defaults: Defaults | undefined;
}

export interface Field {
  readonly key: PropertyKey;
  readonly spec: Spec;
  /** What puts a missing field in words. */
  readonly node: PatternNode;
  readonly allowsMissing: boolean;
  /** The default, which nobody may change. Undefined if there is none. */
  readonly fallback: unknown;
  /** Whether every object seems to have this key, as with `valueOf`. */
  readonly isInherited: boolean;
}

export interface ObjectSpec extends Common<"object"> {
  readonly fields: readonly Field[];
  readonly unknownKeys: UnknownKeys;
  /** The keys of `fields`, unless unknown keys are kept. */
  readonly known: ReadonlySet<PropertyKey> | undefined;
  readonly fromText: boolean;
  /** Whether another part of an intersection decides what sort of object it must be. */
  readonly takesAnyObject: boolean;
  /** Set if these are a variant's fields. */
  readonly variant: { readonly tag: string; readonly hasSchema: boolean } | undefined;
}

/** `children` are those of `shape`, place for place. */
export interface ArraySpec extends Common<"array"> {
  readonly shape: ItemsNode;
}

/** The children are the keys' spec and the values'. */
export interface EntriesSpec extends Common<"entries"> {
  readonly container: Container;
  /** The keys whose values another part of an intersection reads, with this one's pattern too. */
  readonly named: ReadonlySet<unknown> | undefined;
  readonly fromText: boolean;
  readonly defaults: Defaults | undefined;
}

export type UnionSpec = Common<"union">;

/** Has a child for each tag. */
export interface SealedSpec extends Common<"sealed"> {
  readonly key: string;
  readonly fromText: boolean;
  readonly defaultTag: unknown;
  /** `made` holds the values that a constructor may take on trust. */
  readonly variants: ReadonlyMap<unknown, { spec: Spec; made: WeakSet<object> | undefined }>;
}

/** A variant whose check or schema gets all its fields at once. The child is our own schema's spec. */
export interface VariantSpec extends Common<"variant"> {
  readonly key: string;
  readonly tag: string;
  readonly declaration: RecordDeclaration;
  readonly defaults: Defaults | undefined;
}

/** Such variants, each of which reads the value as it came, and then `rest`. */
export interface OverlaySpec extends Common<"overlay"> {
  readonly variants: readonly Spec[];
  readonly rest: Spec;
}

/** Children that must all accept. Each gets what the one before it has made. */
export type AllSpec = Common<"all">;

export interface LazySpec extends Common<"lazy"> {
  readonly resolve: () => Spec;
  resolved: Spec | undefined;
}

export interface MessageSpec extends Common<"message"> {
  readonly text: string;
}

/** A schema's `check`, which must not see the tag under `tagKey`. */
export interface CheckedSpec extends Common<"checked"> {
  readonly check: Callback;
  readonly tagKey: string | undefined;
}

export type Spec =
  | AllSpec
  | ArraySpec
  | CheckedSpec
  | EntriesSpec
  | ForeignSpec
  | LazySpec
  | LeafSpec
  | MessageSpec
  | ObjectSpec
  | OverlaySpec
  | SealedSpec
  | UnionSpec
  | VariantSpec;

export const NO_SPECS: readonly Spec[] = [];

export function arePure(specs: readonly Spec[]): boolean {
  return specs.every((spec) => spec.isPure);
}

export function targetOf(lazy: LazySpec): Spec {
  lazy.resolved ??= lazy.resolve();
  return lazy.resolved;
}

/** Whether the spec takes any value as it is. */
export function takesAnything(spec: Spec): boolean {
  return spec.kind === "leaf" && spec.node.kind === "any";
}

/** The fields that a spec names for the value itself, in any of its alternatives. */
export function fieldsIn(spec: Spec, lazies = 0): readonly Field[] {
  if (spec.kind === "object") return spec.fields;
  if (spec.kind === "lazy") return lazies < 4 ? fieldsIn(targetOf(spec), lazies + 1) : [];
  if (spec.kind === "array" || spec.kind === "entries") return [];
  return spec.children.flatMap((child) => fieldsIn(child, lazies));
}
