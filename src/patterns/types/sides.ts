// The two sides of a pattern in validation, where schemas and sealed variants may convert.
import type { Primitive } from "../../match/types/basics.ts";
import type { Flat, SealedType, Variant } from "../../sealed/union_types.ts";
import type { TakesMade } from "../../support/standard_schema.ts";
import type { Parts } from "./combinator.ts";
import type { PatternType } from "./narrow.ts";
import type { ClassPattern, Schema, Settled } from "./pattern.ts";

/**
 * What `validate` gives for a pattern.
 * @internal
 */
export type OutputOf<Pat> = PatternType<OnSide<Pat, "output">>;

/**
 * What it takes. On the `"given"` side, as for a constructor, made variants pass as well.
 * @internal
 */
export type TakenBy<Pat, Side extends "input" | "given"> = PatternType<OnSide<Pat, Side>>;

/**
 * The pattern, with a plain type in the place of each part that may convert.
 * @internal
 */
export type OnSide<Pat, Side, P = Settled<Pat>> = P extends Primitive ? P
  : P extends Parts<infer Kind, infer A, infer B>
    ? Kind extends "type" | "guard" | "class" | "not" ? P
    : Kind extends "union" | "intersection" ? Parts<Kind, { [I in keyof A]: OnSide<A[I], Side> }>
    : Parts<Kind, OnSide<A, Side>, Kind extends "select" ? B : OnSide<B, Side>>
  : P extends SealedType<infer Made, string> ? Side extends "output" ? P
    : Parts<"type", RawOrSame<Raw<P>, Made> | (Side extends "given" ? Made : never)>
  : P extends Schema ? SchemaOnSide<P, Side>
  : P extends ClassPattern ? P
  : { [K in keyof P]: OnSide<P[K], Side> };

/** @internal */
export type SchemaOnSide<P, Side> = Side extends "input" ? P
  : P extends TakesMade<infer Given> & { "~standard": { types?: { output: infer Output } } }
    ? Parts<"type", Side extends "given" ? Given : Output>
  : P;

/**
 * A sealed union's values as they are before their schemas have run.
 * @internal
 */
export type Raw<S> = S extends Variant<infer Made, infer Fields, infer Key>
  ? unknown extends Fields ? Made : Flat<Pick<Made, Key & keyof Made> & Fields>
  : S extends SealedType<infer Made, string>
    ? [Exclude<keyof S, keyof SealedType<Made>>] extends [never] ? Made
    : Raw<S[Exclude<keyof S, keyof SealedType<Made>>]>
  : never;

/** @internal */
export type RawOrSame<Input, Made> = [Input, Made] extends [Made, Input] ? Made : Input;
