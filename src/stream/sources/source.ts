// What a source is, for every driver.
import type { Code } from "../../codegen/code.ts";
import { type Definition, nextDefinitionId } from "../../codegen/definition.ts";
import type { Scope } from "../../codegen/scope.ts";
import type { Callback } from "../../support/checks.ts";

/** What a cursor gives when it has no more items. */
export const END: unique symbol = /* @__PURE__ */ Symbol();

/** Reads the items of one run. */
export interface Cursor {
  /** The next item, or `END`. */
  next(): unknown;
  /** Releases what it reads. It does nothing the second time, or after the end or an error. */
  close(): void;
}

/** For when the run has failed already. As in `for…of`, the first error outranks one from closing. */
export function closeQuietly(cursor: Pick<Cursor, "close">): void {
  try {
    cursor.close();
  } catch {
    // The caller reports the earlier error.
  }
}

/** Closes each in turn, and then throws the first error that any of them threw. */
export function closeAll(cursors: readonly Pick<Cursor, "close">[]): void {
  for (const [at, cursor] of cursors.entries()) {
    try {
      cursor.close();
    } catch (error) {
      cursors.slice(at + 1).forEach(closeQuietly);
      throw error;
    }
  }
}

/** Where a source's loop is being written. */
export interface SourcePlace {
  readonly scope: Scope;
  /** The expression of the source's argument. */
  readonly argument: Code;
  /** The name of the constant or variable that must hold each item. */
  readonly item: Code;
  /** `fresh` in a new run; in one that began on closures, what `resumed` reads from its cursor. */
  start(fresh: Code, resumed: (cursor: Code) => Code): Code;
}

/** The code that reads a source by position. */
export interface IndexedCode {
  readonly first: Code;
  readonly end: Code;
  at(index: Code): Code;
}

interface Reading<Argument> {
  readonly name: string;
  /** How many items there are, or Infinity if that is not known. */
  size(argument: Argument): number;
  open(argument: Argument): Cursor;
  /** Closes a one-shot source that no run has opened, and that none will. */
  abandon?(argument: Argument): void;
  /** The user's functions that make the items, which tell call sites apart. */
  callbacks?(argument: Argument): readonly Callback[];
}

/** Its cursor has a `position`, and needs no closing. */
interface ByPosition {
  /** `isShared` says that the loop serves many call sites. */
  indexedCode(scope: Scope, argument: Code, isShared: boolean): IndexedCode;
  readonly loopCode?: undefined;
}

interface InOrder {
  /** The head of a loop over the items, such as `for (const item of items)`. */
  loopCode(place: SourcePlace): Code;
  readonly indexedCode?: undefined;
}

export type SourceDefinition<Argument = never> =
  & Definition
  & Reading<Argument>
  & (ByPosition | InOrder)
  & { readonly kind: "source" };

export function defineSource<Argument>(
  spec: Reading<Argument> & (ByPosition | InOrder),
): SourceDefinition<Argument> {
  const { name, size, open, abandon, callbacks, indexedCode, loopCode } = spec;
  const id = nextDefinitionId(name);
  const definition = { id, kind: "source", name, size, open, abandon, callbacks };
  return { ...definition, indexedCode, loopCode } as SourceDefinition<Argument>;
}

/** Where a stream's items come from. */
export interface Source {
  readonly definition: SourceDefinition;
  /** Of the type that the definition takes, which `source` has checked. */
  readonly argument: never;
}

export function source<Argument>(
  definition: SourceDefinition<Argument>,
  argument: NoInfer<Argument>,
): Source {
  return { definition, argument: argument as never };
}
