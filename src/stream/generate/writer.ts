// What the writers of the several kinds of stage have in common.
import { type Code, code } from "../../codegen/code.ts";
import type { Scope } from "../../codegen/scope.ts";
import type { Region } from "./region.ts";

/** Writes the rest of the pipeline for one item. */
export type Next = (item: Code, region: Region) => Code;

/** Where a stage declares its constants and variables. */
export interface StagePlace {
  readonly scope: Scope;
  /** A constant that holds the live step. */
  readonly step: Code;
  readonly isShared: boolean;
  readonly isPulled: boolean;
  /** Set if the stage gets every item of an indexed source, whose position is then the index. */
  readonly position: Code | undefined;
  /** Whether a later stage can end the stream. */
  readonly mayBeStopped: boolean;
  /** `fresh` in a new run; in one that began on closures, what `resumed` reads from the stage. */
  start(fresh: Code, resumed: (stage: Code) => Code): Code;
}

/** Writes one stage, whose declarations are made. It may be asked for several copies. */
export interface StageWriter {
  item(item: Code, region: Region, next: Next): Code;
  /** What it passes on when its input has ended. */
  flush?(region: Region, next: Next): Code;
}

/** A name in camel case, such as `takeLeft`. */
export function named(stem: string, part: string): string {
  return stem + part.charAt(0).toUpperCase() + part.slice(1);
}

/** Declares the counter of a callback's index. */
export function declareIndex(stem: string, { scope, start }: StagePlace): Code {
  return scope.variable(start(code`0`, (stage) => code`${stage}.index`), named(stem, "index"));
}

/** Declares the flag by which a stage that flushes learns that later stages have had enough. */
export function declareWanted(stem: string, { scope, mayBeStopped }: StagePlace): Code | undefined {
  return mayBeStopped ? scope.variable(code`true`, named(stem, "isWanted")) : undefined;
}

/** The stages one after the other, and then `last`. */
export function chain(writers: readonly StageWriter[], last: Next): Next {
  return writers.reduceRight<Next>(
    (next, writer) => (item, region) => writer.item(item, region, next),
    last,
  );
}
