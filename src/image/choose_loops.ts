// Picks the form of each stage's loop.
import { CallSite } from "../codegen/call_site.ts";
import type { Code } from "../codegen/code.ts";
import { generationIsOn } from "../codegen/settings.ts";
import { Generated } from "../workers/ship.ts";
import {
  convolveRow,
  convolveRowCode,
  paintRow,
  paintRowCode,
  sampleRow,
  sampleRowCode,
} from "./row_loops.ts";
import type { ColorStep, Stage } from "./stages.ts";

/** Past this many functions or weights, unrolled code is too large for V8 to optimize well. */
const MAX_UNROLLED = 81;

const sites = /* @__PURE__ */ new CallSite();

interface Forms {
  readonly closure: unknown;
  readonly code?: () => Code;
  readonly steps: readonly ColorStep[];
  /** Whatever else the code depends on. */
  readonly shape: string;
}

function formsOf(stage: Stage): Forms {
  switch (stage.kind) {
    case "window":
      return { closure: undefined, steps: [], shape: "" };
    case "sample":
      return { closure: sampleRow, code: sampleRowCode, steps: [stage.step], shape: "" };
    case "paint": {
      const { steps } = stage;
      const code = steps.length <= MAX_UNROLLED ? () => paintRowCode(steps) : undefined;
      return { closure: paintRow, code, steps, shape: `${steps.map(({ extra }) => !extra)}` };
    }
    case "convolve": {
      const { rows, columns, taps, weighByAlpha } = stage;
      if (taps.length > MAX_UNROLLED) return { closure: convolveRow, steps: [], shape: "" };
      const shape = `${[
        rows,
        columns,
        weighByAlpha,
        taps.map(({ row, column }) => [row, column]),
      ]}`;
      return { closure: convolveRow, code: () => convolveRowCode(stage), steps: [], shape };
    }
  }
}

/** The loops for rendering `pixels` pixels on this thread. */
export function localLoops(stages: readonly Stage[], pixels: number): unknown[] {
  return stages.map((stage, at) => {
    const { closure, code, steps, shape } = formsOf(stage);
    if (!code || !generationIsOn()) return closure;
    // The first stage reads bytes and the last writes them; the others work on fractions.
    let site = sites.at(`${stage.kind} ${shape} ${at === 0} ${at === stages.length - 1}`);
    for (const { callback } of steps) site = site.atCallback(callback);
    return site.generated("image", pixels, code) ?? closure;
  });
}

/** The loops for workers, ready to be shipped. */
export function workerLoops(stages: readonly Stage[]): unknown[] {
  return stages.map(formsOf).map(({ closure, code }) => code ? new Generated(code()) : closure);
}
