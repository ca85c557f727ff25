import { checkHidden, importHidden } from "./import_hidden.ts";
import { checkSource, type ModuleOptions } from "./module_source.ts";

/** Options of {@linkcode defineHidden}. */
export interface HiddenOptions extends ModuleOptions {
  /**
   * With `false`, the source is checked now and its top-level code waits for `initialize()`. By
   * default that code runs at once.
   */
  initialize?: boolean;
}

/** A module made by {@linkcode defineHidden}. */
export interface HiddenModule<Exports> extends Disposable {
  /** The name given at definition. */
  readonly name: string;
  /**
   * What the module exports. Reading it throws a `TypeError` before initialization and after
   * unloading.
   */
  readonly exports: Exports;
  /**
   * Runs the top-level code, unless it has already been run.
   *
   * @returns A promise that rejects if the module has been unloaded, or with what that code throws,
   * which also unloads it.
   */
  initialize(): Promise<void>;
  /**
   * Lets go of the exports and `import.meta.data`. The platform never frees the module itself.
   * `using` calls this at the end of its block.
   */
  unload(): void;
}

/**
 * Turns source text into a module of its own that nothing else knows the address of.
 *
 * The platform keeps every such module and its top-level state until the process ends. Where
 * modules come and go, use `defineIsolated`.
 *
 * @param source An ES module of at most 10,000,000 characters. It can import absolute URLs but no
 * relative paths, and no export can be named `then`. It is no sandbox: the code has the permissions
 * of the process.
 * @returns The module, once its top-level code has run, unless `initialize` is false. It rejects
 * with what that code throws.
 * @throws {SyntaxError} As a rejection, if the source does not parse.
 *
 * @example
 * ```ts
 * import { defineHidden } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * using scale = await defineHidden<{ apply(x: number): number }>(
 *   "export const apply = (x: number) => x * import.meta.data.factor;",
 *   { name: "scale", lang: "ts", data: { factor: 3 } },
 * );
 * assertEquals(scale.exports.apply(5), 15);
 * ```
 */
export async function defineHidden<Exports = Record<string, unknown>>(
  source: string,
  options: HiddenOptions = {},
): Promise<HiddenModule<Exports>> {
  const checked = checkSource(source, options);
  const module = createHandle<Exports>(
    checked.name,
    options.data,
    importHidden.bind(undefined, checked),
  );
  if (options.initialize === false) await checkHidden(checked);
  else await module.initialize();
  return module;
}

type Meta = { data?: unknown };

function createHandle<Exports>(
  name: string,
  data: unknown,
  load: ((onStart: (meta: Meta) => boolean) => Promise<object | undefined>) | undefined,
): HiddenModule<Exports> {
  let exports: object | undefined;
  let meta: Meta | undefined;
  let initialized: Promise<void> | undefined;

  const unusable = (): TypeError =>
    new TypeError(
      `Cannot use module ${JSON.stringify(name)}: ` +
        (load ? "it is not initialized: await initialize() first" : "it has been unloaded"),
    );

  function start(moduleMeta: Meta): boolean {
    meta = moduleMeta;
    meta.data = data;
    return load !== undefined;
  }

  function unload(): void {
    if (meta) delete meta.data;
    load = undefined;
    data = undefined;
    exports = undefined;
    meta = undefined;
  }

  return {
    name,
    get exports(): Exports {
      if (!exports) throw unusable();
      return exports as Exports;
    },
    initialize(): Promise<void> {
      if (!load) return Promise.reject(unusable());
      initialized ??= load(start).then((loaded) => {
        if (!load) throw unusable();
        exports = loaded;
      }, (error) => {
        unload();
        throw error;
      });
      return initialized;
    },
    unload,
    [Symbol.dispose]: unload,
  };
}
