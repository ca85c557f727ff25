import { type Code, textOf } from "./code.ts";
import { generationIsOn, settings } from "./settings.ts";

/** Names the stack frames of generated code: `cortado/stream-12.js`. */
export type Label = "stream" | "matcher" | "validator" | "image";

/** Evaluates a function expression, or gives undefined where the caller must use closures. */
export function compile<F>(label: Label, build: () => Code): F | undefined {
  if (!generationIsOn() || settings.generated >= settings.limit) return undefined;
  // The number also makes the text unique: V8 shares type feedback between identical texts.
  const url = `cortado/${label}-${settings.generated + 1}.js`;
  const text = `"use strict"; return ${textOf(build())}\n//# sourceURL=${url}`;
  let evaluate: () => F;
  try {
    // Some edge builds refuse a bundle that calls this constructor by name, even inside `try`.
    evaluate = Reflect.construct(globalThis.Function, [text]) as () => F;
  } catch (error) {
    // Platforms refuse with various classes; these two mean something else went wrong.
    if (error instanceof SyntaxError || error instanceof RangeError) throw error;
    settings.forbidden = true;
    return undefined;
  }
  settings.generated++;
  return evaluate();
}
