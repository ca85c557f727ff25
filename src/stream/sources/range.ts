import { code } from "../../codegen/code.ts";
import { complaint } from "../../support/checks.ts";
import { type Cursor, defineSource, END, type SourceDefinition } from "./source.ts";

/** The items `start + index * step`, for `index` from `first` up to `end`. */
export interface Range {
  readonly start: number;
  readonly step: number;
  readonly first: number;
  readonly end: number;
}

export function rangeOf(start: number, end: number, step: number): Range {
  const action = "make a range";
  if (!Number.isFinite(start)) {
    throw new RangeError(complaint(action, "start must be a finite number", start));
  }
  if (typeof end !== "number" || Number.isNaN(end)) {
    throw new RangeError(complaint(action, "end must be a number", end));
  }
  if (!Number.isFinite(step) || step === 0) {
    throw new RangeError(complaint(action, "step must be a finite number other than 0", step));
  }
  let count = Math.max(0, Math.ceil((end - start) / step));
  // The division can round up, which would let the last item reach `end`.
  if (count > 0 && (start + (count - 1) * step - end) * Math.sign(step) >= 0) count--;
  return { start, step, first: 0, end: count };
}

class RangeCursor implements Cursor {
  position: number;
  readonly #range: Range;

  constructor(range: Range) {
    this.position = range.first;
    this.#range = range;
  }

  next(): unknown {
    const { position } = this;
    const { start, step, end } = this.#range;
    if (position >= end) return END;
    this.position++;
    return start + position * step;
  }

  close(): void {}
}

export const rangeSource: SourceDefinition<Range> = /* @__PURE__ */ defineSource<Range>({
  name: "range",
  size: ({ first, end }) => end - first,
  open: (range) => new RangeCursor(range),
  indexedCode(scope, range) {
    const start = scope.constant(code`${range}.start`, "start");
    const step = scope.constant(code`${range}.step`, "step");
    return {
      first: code`${range}.first`,
      end: scope.constant(code`${range}.end`, "end"),
      at: (index) => code`${start} + ${index} * ${step}`,
    };
  },
});
