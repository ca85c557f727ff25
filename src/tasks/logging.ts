import { checkAtOnce, checkFunction, complaint } from "../support/checks.ts";

/** How much a message matters, from least to most. */
export type LogLevel = "debug" | "info" | "warn" | "error";

/** Where messages go: `console`, or anything of its shape. */
export type LogSink = Record<LogLevel, (message: never) => void>;

/** A logger that builds a message only if it will be written. */
export interface DeferredLogger extends Record<LogLevel, (message: () => unknown) => void> {
  /** The lowest level that is written. It can be changed at any time. */
  level: LogLevel | "off";
  /** Calls `message` and writes what it returns, if the level is `"debug"`. */
  debug: (message: () => unknown) => void;
  /** Calls `message` and writes what it returns, if the level is `"info"` or lower. */
  info: (message: () => unknown) => void;
  /** Calls `message` and writes what it returns, if the level is `"warn"` or lower. */
  warn: (message: () => unknown) => void;
  /** Calls `message` and writes what it returns, unless the level is `"off"`. */
  error: (message: () => unknown) => void;
  /**
   * Writes the message if `level` is on and then `condition` holds.
   *
   * @param condition Is called only if `level` is on.
   * @param message Is called only if the message will be written.
   * @throws {RangeError} If `level` is unknown.
   * @throws {TypeError} If `condition` returns a promise.
   */
  logIf(level: LogLevel, condition: () => unknown, message: () => unknown): void;
}

function rankOf(level: string, allowed: number): number {
  const names = ["debug", "info", "warn", "error", "off"].slice(0, allowed);
  const rank = names.indexOf(level);
  if (rank >= 0) return rank;
  throw new RangeError(complaint("log", `level must be one of ${names.join(", ")}`, level));
}

/**
 * Makes a logger over `sink`, which is `console` by default, at `level`, which is `"info"` by
 * default.
 *
 * @throws {RangeError} If `level` is unknown.
 * @throws {TypeError} If `sink` lacks one of `debug`, `info`, `warn` and `error`.
 *
 * @example
 * ```ts
 * import { deferredLogger } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * let built = 0;
 * const log = deferredLogger({ level: "warn" });
 * log.debug(() => `costly ${++built}`);
 * assertEquals(built, 0);
 * ```
 */
export function deferredLogger(
  { level = "info", sink = console }: { level?: LogLevel | "off"; sink?: LogSink } = {},
): DeferredLogger {
  let threshold = rankOf(level, 5);
  function logIf(at: LogLevel, condition: () => unknown, message: () => unknown): void {
    checkFunction(condition, "log", "condition");
    checkFunction(message, "log", "message");
    if (rankOf(at, 4) < threshold || !checkAtOnce(condition(), "log", "condition")) return;
    sink[at](message() as never);
  }
  const writer = (at: LogLevel) => {
    checkFunction(sink?.[at], "make a logger", `the sink's ${at}`);
    return (message: () => unknown): void => logIf(at, () => true, message);
  };
  return {
    get level() {
      return level;
    },
    set level(next) {
      threshold = rankOf(next, 5);
      level = next;
    },
    logIf,
    debug: writer("debug"),
    info: writer("info"),
    warn: writer("warn"),
    error: writer("error"),
  };
}
