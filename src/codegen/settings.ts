import { checkInteger, complaint } from "../support/checks.ts";

/** Options of {@linkcode configureCodegen}. */
export interface CodegenOptions {
  /**
   * `"auto"` (the default) generates code for long or hot work, `"always"` for all work, and
   * `"off"` for none. Results are the same in every mode.
   */
  mode?: "auto" | "always" | "off";
  /** How many functions may ever be generated; 2,000 by default. Later work runs on closures. */
  limit?: number;
}

/** What {@linkcode codegenStatus} reports. */
export interface CodegenStatus extends Required<CodegenOptions> {
  /** How many functions have been generated. */
  generated: number;
  /** Whether the platform has refused to evaluate code, as it does under a strict CSP. */
  forbidden: boolean;
}

export const settings: CodegenStatus = {
  mode: "auto",
  limit: 2000,
  generated: 0,
  forbidden: false,
};

/**
 * Sets when code is generated. Under a CSP that forbids eval, `"off"` avoids the one violation
 * report that finding out costs.
 *
 * @param options An option that is left out keeps its current value. They hold for this thread, and
 * not for workers.
 * @throws {RangeError} If `mode` is unknown, or `limit` is not an integer of 0 or more.
 *
 * @example
 * ```ts
 * import { configureCodegen, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * configureCodegen({ mode: "off" });
 * assertEquals(Stream.range(0, 100_000).count(), 100_000);
 * ```
 */
export function configureCodegen(options: CodegenOptions): void {
  const { mode = settings.mode, limit = settings.limit } = options;
  const action = "configure code generation";
  if (!["auto", "always", "off"].includes(mode)) {
    throw new RangeError(complaint(action, 'mode must be "auto", "always" or "off"', mode));
  }
  settings.limit = checkInteger(limit, 0, action, "limit");
  settings.mode = mode;
}

/**
 * The current settings, and how much code has been generated.
 *
 * @returns A snapshot, which later work does not change.
 *
 * @example
 * ```ts
 * import { codegenStatus, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const before = codegenStatus().generated;
 * Stream.range(0, 100_000).map((x) => x * 2).sum();
 * assertEquals(codegenStatus().generated, before + 1);
 * ```
 */
export function codegenStatus(): CodegenStatus {
  return { ...settings };
}

/** Whether it is worth looking for generated code at all. */
export function generationIsOn(): boolean {
  return settings.mode !== "off" && !settings.forbidden;
}
