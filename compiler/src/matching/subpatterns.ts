// A pattern as the compiler knows it: real nodes, with stand-ins for what only the run will tell.
import type { NodePath } from "../babel_types.ts";
import { HoleNode, NodeHolder } from "@cortado/core/compiler-support";

/** An expression within a pattern that is evaluated at run time. */
export interface Hole {
  readonly kind: "hole";
  readonly path: NodePath;
  /** The constant that holds its value. */
  readonly name: string;
  readonly standIn: unknown;
  /** Set if it is a pattern; otherwise it is a combinator's argument, such as a bound. */
  readonly node: HoleNode | undefined;
  /** A function or regular expression that is written out: it cannot fail, or be refused. */
  readonly isInert: boolean;
  /** False where a primitive is no pattern, as a string is not in `P.select`. */
  readonly takesPrimitives: boolean;
}

/** A call of a combinator that may refuse the holes within it. */
export interface Check {
  readonly kind: "check";
  /** The constant that holds the combinator, if it had to be made. */
  readonly name: string;
  readonly call: Subpattern;
  /** Whether one of its own arguments is a hole that is no pattern. */
  readonly checksArguments: boolean;
}

export interface Subpattern {
  /** What the expression gives, with stand-ins for its holes. */
  readonly value: unknown;
  /** Source that makes it again, from the namespace `P` and the constants of its events. */
  text(P: string): string;
  /** What its evaluation does, in order. */
  readonly events: readonly (Hole | Check)[];
}

export function holesOf({ events }: Subpattern): Hole[] {
  return events.filter((event) => event.kind === "hole");
}

export type Sort = "pattern" | "function" | "number" | "string" | "bigint" | "regex";

/** What a combinator's argument may be. The combinator itself tells which, by accepting one. */
export const SORTS: readonly Sort[] = [
  "pattern",
  "function",
  "number",
  "string",
  "bigint",
  "regex",
];

const FIRST_NUMBER = 7_305_118_000_000;

/** A primitive stand-in is known by its value, so such a literal must not be built with. */
export function resemblesStandIn(literal: unknown): boolean {
  return /^\W?7305118\d{6}$/.test(String(literal));
}

/** A value of that sort, which differs for each `serial`. */
export function standInOf(sort: Sort, serial: number): unknown {
  switch (sort) {
    case "pattern":
      return new NodeHolder(new HoleNode());
    case "function":
      // As a class, it then promises nothing about its instances.
      return Object.defineProperty(() => {}, Symbol.hasInstance, { value: () => true });
    case "number":
      return FIRST_NUMBER + serial;
    case "string":
      return `#${FIRST_NUMBER + serial}`;
    case "bigint":
      return BigInt(FIRST_NUMBER + serial);
    case "regex":
      return new RegExp(String(serial));
  }
}
