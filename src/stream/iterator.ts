// The iterators that `for…of` gets from a stream.
import { explainOverflow } from "./nesting.ts";
import { closeQuietly, type Cursor, END } from "./sources/source.ts";

/** A base class with the iterator helpers, where the platform has them, and `[Symbol.iterator]`. */
function iteratorBase(): new () => Iterable<unknown> {
  function Base(): void {}
  Base.prototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  return Base as unknown as new () => Iterable<unknown>;
}

const IteratorBase = /* @__PURE__ */ iteratorBase();

/** Ends as a generator does. Generated iterators extend it too. */
export abstract class StreamIterator extends IteratorBase {
  protected isOver = false;
  /** What must be closed at the end, if anything. */
  protected cursor: Cursor | undefined;

  constructor(cursor: Cursor | undefined) {
    super();
    this.cursor = cursor;
  }

  abstract next(): IteratorResult<unknown>;

  return(value?: unknown): IteratorResult<unknown> {
    const { cursor } = this;
    this.isOver = true;
    this.cursor = undefined;
    cursor?.close();
    return { value, done: true };
  }

  throw(error: unknown): never {
    closeQuietly({ close: () => this.return() });
    throw error;
  }
}

export class CursorIterator extends StreamIterator {
  next(): IteratorResult<unknown> {
    let value: unknown;
    try {
      value = this.isOver ? END : this.cursor!.next();
    } catch (error) {
      this.throw(explainOverflow(error));
    }
    return value === END ? this.return() : { value, done: false };
  }
}
