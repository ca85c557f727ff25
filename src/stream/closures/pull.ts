// Runs a plan one item at a time without generated code. Stages push, so the plan is cut into
// segments that push into a queue, with a cut wherever one input can give many outputs.
import { Inputs } from "../inputs.ts";
import { type Plan, startOf, stepsOf } from "../plan.ts";
import { runtime } from "../runtime.ts";
import { IndexedCursor, isIndexed } from "../sources/indexed.ts";
import { IteratorCursor, openForLoop } from "../sources/iterable.ts";
import { closeAll, closeQuietly, type Cursor, END } from "../sources/source.ts";
import { mayStop, type Stage, type Step } from "../stage.ts";
import type { Join } from "../stages/join.ts";
import { connect, type Push, type RunContext, type RunningStage, startStages } from "./stages.ts";

/** A mapper cannot be paused, so an endless one would otherwise fill the memory. */
const MAX_QUEUED = 10_000_000;

/** Reads `input` through some stages. */
class Segment implements Cursor, RunContext {
  readonly inputs = new Inputs();
  work = 0;
  readonly #input: Cursor;
  readonly #limit: number;
  readonly #first: Push;
  /** The stages that have yet to be flushed. */
  readonly #unflushed: RunningStage[];
  readonly #queue: unknown[] = [];
  #queued = 0;
  #taken = 0;
  #state: "reading" | "stopped" | "flushing" | "over" = "reading";
  #failure: { error: unknown } | undefined;

  constructor(input: Cursor, steps: readonly Step<Stage>[], limit: number) {
    this.#input = input;
    this.#limit = limit;
    try {
      this.#unflushed = startStages(steps, this);
    } catch (error) {
      this.inputs.closeQuietly();
      throw error;
    }
    this.#first = connect(this.#unflushed, (item) => this.#enqueue(item));
  }

  #enqueue(item: unknown): boolean {
    if (this.#queued >= this.#limit) {
      this.#queued = 0;
      throw new RangeError(
        `Cannot iterate the stream: over ${MAX_QUEUED} items were emitted at once: ` +
          "end it with take(), or use a terminal operation",
      );
    }
    this.#queue[this.#queued] = item;
    this.#queued++;
    return true;
  }

  next(): unknown {
    while (this.#taken >= this.#queued) {
      // Items that came before an error are delivered before it, as the terminals do.
      if (this.#failure) throw this.#failure.error;
      if (this.#state === "over") return END;
      this.#taken = 0;
      this.#queued = 0;
      try {
        this.#fill();
      } catch (error) {
        this.#failure = { error };
      }
    }
    const item = this.#queue[this.#taken];
    this.#taken++;
    return item;
  }

  close(): void {
    closeAll([this.#input, this.inputs]);
  }

  #fill(): void {
    if (this.#state === "reading") {
      const item = this.#input.next();
      if (item === END || !this.#first(item)) this.#state = "stopped";
    } else if (this.#state === "stopped") {
      this.#input.close();
      this.#state = "flushing";
    } else if (this.#unflushed.length > 0) {
      this.#unflushed.shift()!.flush?.();
    } else {
      this.inputs.close();
      this.#state = "over";
    }
  }
}

type Expand = (item: unknown, index: number) => Cursor;

/** Reads the items that `expand` gives for each item of `outer`. */
class Flattening implements Cursor {
  readonly #outer: Cursor;
  readonly #expand: Expand;
  #inner: Cursor | undefined;
  #index = 0;

  constructor(outer: Cursor, expand: Expand) {
    this.#outer = outer;
    this.#expand = expand;
  }

  next(): unknown {
    for (;;) {
      const item = this.#inner ? this.#inner.next() : END;
      if (item !== END) return item;
      const outerItem = this.#outer.next();
      if (outerItem === END) return END;
      this.#inner = this.#expand(outerItem, this.#index);
      this.#index++;
    }
  }

  close(): void {
    closeAll(this.#inner ? [this.#inner, this.#outer] : [this.#outer]);
  }
}

function cursorOver(items: unknown): Cursor {
  if (isIndexed(items)) return new IndexedCursor(items);
  const cursor = new IteratorCursor(runtime.flattenable(items)[Symbol.iterator]());
  cursor.checksReturn = true;
  return cursor;
}

function startExpanding({ definition, callback, argument }: Step<Stage>): Expand {
  if (definition.kind === "expanding") return (item, index) => cursorOver(callback!(item, index));
  const join: Join = argument;
  const { combine } = join;
  const index = join.index();
  return (item) => {
    const others = new IndexedCursor(index.othersOf(callback!(item)));
    return {
      next() {
        const other = others.next();
        return other === END ? END : combine(item, other);
      },
      close() {},
    };
  };
}

/** `watch` can put a cursor of its own around the source's. */
export function pullOnClosures(plan: Plan, watch = (source: Cursor) => source): Cursor {
  const steps = stepsOf(plan);
  const lastStop = steps.findLastIndex((step) => mayStop(step.definition));
  let cursor = watch(openForLoop(startOf(plan)));
  let segment: Step<Stage>[] = [];
  let isEmitting = false;
  function cut(): void {
    if (segment.length > 0) {
      cursor = new Segment(cursor, segment, isEmitting ? MAX_QUEUED : Infinity);
    }
    segment = [];
    isEmitting = false;
  }
  try {
    for (const [at, step] of steps.entries()) {
      const { kind } = step.definition;
      if ((kind === "expanding" || kind === "joining") && !isEmitting) {
        cut();
        cursor = new Flattening(cursor, startExpanding(step));
        continue;
      }
      segment.push(step);
      isEmitting ||= kind === "emitting";
      // A mapper can only learn that a later stage has had enough by pushing all the way to it.
      if (isEmitting ? at >= lastStop : kind === "barrier") cut();
    }
    cut();
  } catch (error) {
    closeQuietly(cursor);
    throw error;
  }
  return cursor;
}
