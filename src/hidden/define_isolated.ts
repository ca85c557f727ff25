import { complaint, MAX_DELAY_MS } from "../support/checks.ts";
import { checkHostHasWorkers } from "../workers/thread.ts";
import { BRIDGE_SOURCE, bridgedModule } from "./bridge.ts";
import { explainImportError } from "./import_error.ts";
import { Isolate } from "./isolate.ts";
import { checkSource, createModuleUrl, type ModuleOptions } from "./module_source.ts";

/** Options of {@linkcode defineIsolated}. Here `data` is cloned. */
export interface IsolatedOptions extends ModuleOptions {
  /**
   * Milliseconds that the top-level code, and each call, may take before the module is unloaded.
   * The work then rejects with a `TimeoutError`. By default there is no limit.
   */
  timeout?: number;
}

/** The functions among `Exports`, made asynchronous. */
export type Remote<Exports> = {
  readonly [
    Name in keyof Exports as Exports[Name] extends (...args: never) => unknown ? Name : never
  ]: Exports[Name] extends (...args: infer Args) => infer R ? (...args: Args) => Promise<Awaited<R>>
    : never;
};

/** A module made by {@linkcode defineIsolated}. It keeps the process alive until it is unloaded. */
export interface IsolatedModule<Exports> extends AsyncDisposable {
  /** The name given at definition. */
  readonly name: string;
  /** The functions that the module exports. Arguments and results are cloned. Throws after unloading. */
  readonly exports: Remote<Exports>;
  /**
   * Ends the worker, which frees the module, and rejects the pending calls. `await using` calls
   * this at the end of its block.
   */
  unload(): Promise<void>;
}

/**
 * Turns source text into a module in a worker of its own, which really unloads. This is not a
 * security sandbox: the code has the permissions of the process.
 *
 * @param source An ES module of at most 10,000,000 characters. It can import absolute URLs but no
 * relative paths, and no export can be named `then`.
 * @returns The module, once its top-level code has run. It keeps the process alive until it is
 * unloaded, so use `await using` or call `unload()`.
 * @throws {SyntaxError} As a rejection, if the source does not parse.
 * @throws {RangeError} As a rejection, if `timeout` is not above 0 and at most 2,147,483,647.
 *
 * @example
 * ```ts
 * import { defineIsolated } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * await using box = await defineIsolated<{ twice(n: number): number }>(
 *   "export const twice = (n) => 2 * n;",
 *   { timeout: 5000 },
 * );
 * assertEquals(await box.exports.twice(4), 8);
 * ```
 */
export async function defineIsolated<Exports = Record<string, (...args: unknown[]) => unknown>>(
  source: string,
  options: IsolatedOptions = {},
): Promise<IsolatedModule<Exports>> {
  const checked = checkSource(source, options);
  const { data, timeout } = options;
  if (
    timeout !== undefined &&
    !(typeof timeout === "number" && timeout > 0 && timeout <= MAX_DELAY_MS)
  ) {
    throw new RangeError(
      complaint(checked.action, `timeout must be above 0 and at most ${MAX_DELAY_MS} ms`, timeout),
    );
  }
  checkHostHasWorkers();
  const bridgeUrl = createModuleUrl(BRIDGE_SOURCE, "js");
  const { url, prefixLength } = bridgedModule(checked, bridgeUrl, 0);
  let isolate: Isolate | undefined;
  try {
    isolate = new Isolate(
      timeout,
      (error) => explainImportError(error, checked, url, prefixLength),
    );
    const names = await isolate.request(checked.action, { bridgeUrl, url, timeout }, data);
    return createHandle(checked.name, isolate, names as string[]);
  } catch (error) {
    isolate?.end("it could not be defined");
    throw error;
  } finally {
    // Under jsdom these are data URLs, and there is no such method.
    URL.revokeObjectURL?.(url);
    URL.revokeObjectURL?.(bridgeUrl);
  }
}

function createHandle<Exports>(
  name: string,
  isolate: Isolate,
  names: string[],
): IsolatedModule<Exports> {
  const label = `module ${JSON.stringify(name)}`;
  const exports = Object.freeze(Object.fromEntries(names.map((name) => [
    name,
    (...args: unknown[]) => isolate.request(`call ${name} of ${label}`, { name }, args),
  ])));
  const unload = (): Promise<void> => Promise.resolve(isolate.end("it has been unloaded"));
  return {
    name,
    get exports(): Remote<Exports> {
      if (isolate.ended) throw new TypeError(`Cannot use ${label}: ${isolate.ended}`);
      return exports as Remote<Exports>;
    },
    unload,
    [Symbol.asyncDispose]: unload,
  };
}
