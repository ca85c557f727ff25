import { closeAll, closeQuietly, type Cursor, type Source } from "./sources/source.ts";

/** The second inputs that a run has opened. */
export class Inputs {
  readonly #cursors: Cursor[] = [];

  open({ definition, argument }: Source): Cursor {
    const cursor = definition.open(argument);
    // Those of later stages are closed first.
    this.#cursors.unshift(cursor);
    return cursor;
  }

  close(): void {
    if (this.#cursors.length > 0) closeAll(this.#cursors);
  }

  closeQuietly(): void {
    closeQuietly(this);
  }
}
