import { closeAll, closeQuietly, type Cursor, type Source } from "./sources/source.ts";

/** The second inputs that a run has opened. */
export class Inputs {
  #cursors: Cursor[] | undefined;

  open({ definition, argument }: Source): Cursor {
    const cursor = definition.open(argument);
    // Those of later stages are closed first.
    this.#cursors = [cursor, ...this.#cursors ?? []];
    return cursor;
  }

  close(): void {
    if (this.#cursors) closeAll(this.#cursors);
  }

  closeQuietly(): void {
    closeQuietly(this);
  }
}
