// Runs a plan into a collector without generated code.
import type { AnyCollector } from "../../collectors/collector.ts";
import { Inputs } from "../inputs.ts";
import { type Plan, startOf, stepsOf } from "../plan.ts";
import { openForLoop } from "../sources/iterable.ts";
import { closeQuietly, type Cursor, END } from "../sources/source.ts";
import {
  connect,
  type Push,
  type RunContext,
  RunningCollector,
  type RunningStage,
  startStages,
} from "./stages.ts";

/** A generated loop can take over from a paused one: it reads the cursor and each stage's state. */
export class ClosureRun implements RunContext {
  readonly inputs = new Inputs();
  work = 0;
  readonly stages: readonly RunningStage[];
  readonly end: RunningCollector;
  readonly cursor: Cursor;
  readonly #first: Push;

  constructor(plan: Plan, collector: AnyCollector) {
    try {
      this.stages = startStages(stepsOf(plan), this);
      this.end = new RunningCollector(collector);
      this.#first = connect(this.stages, this.end.input());
      this.cursor = openForLoop(startOf(plan));
    } catch (error) {
      this.inputs.closeQuietly();
      throw error;
    }
  }

  /** Pushes items until the input is over, or else pauses once `work` has reached `budget`. */
  advance(budget: number): "over" | "paused" {
    const { cursor } = this;
    const first = this.#first;
    try {
      for (let item = cursor.next(); item !== END; item = cursor.next()) {
        this.work++;
        if (!first(item)) break;
        if (this.work >= budget) return "paused";
      }
      cursor.close();
      return "over";
    } catch (error) {
      closeQuietly(cursor);
      this.inputs.closeQuietly();
      throw error;
    }
  }

  /** Flushes the stages in order, so that each still feeds the next, and gives the result. */
  finish(): unknown {
    let result: unknown;
    try {
      for (const stage of this.stages) stage.flush?.();
      result = this.end.finish();
    } catch (error) {
      this.inputs.closeQuietly();
      throw error;
    }
    this.inputs.close();
    return result;
  }
}
