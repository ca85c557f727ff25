import type { Job, Shipped } from "./ship.ts";

/** Puts shipped values together again, in a worker. */
export interface Loader {
  revive(job: Job): Promise<unknown>;
  /** The error for a variable that a callback has reached for since the last time, even in a try block. */
  takeCapture(): Error | undefined;
}

/** Self-contained, because workers receive it as source text. */
export function createLoader(): Loader {
  const host = globalThis as unknown as Record<string, unknown> & {
    importScripts?(url: string): void;
    process: { getBuiltinModule(name: string): { runInThisContext(source: string): unknown } };
  };
  // What means the same on every thread. Any other free name, even that of a global, was captured.
  const GLOBALS = new RegExp(
    "^(undefined|NaN|Infinity|globalThis|Object|Function|Boolean|Symbol|Number|BigInt|Math|Date|String|RegExp|" +
      "JSON|Intl|Temporal|Reflect|Proxy|Promise|Iterator|Atomics|WebAssembly|DataView|(Weak)?(Map|Set)|WeakRef|" +
      "(Shared)?ArrayBuffer|((Big)?(Int|Uint|Float)\\d+(Clamped)?)?Array|" +
      "(Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error|parse(Int|Float)|is(NaN|Finite)|" +
      "(en|de)codeURI(Component)?|Text(En|De)coder|URL|URLSearchParams|structuredClone|atob|btoa|" +
      "console|crypto|performance|(set|clear)Timeout|queueMicrotask|__name)$",
  );
  const MAX_CACHED = 1000;
  const cache = new Map<string, unknown>();
  let evaluations = 0;
  let captured: Error | undefined;

  function evaluate(expression: string): unknown {
    evaluations++;
    // The number makes the text unique: V8 shares type feedback between identical texts.
    const text = `(${expression})\n//# sourceURL=cortado/worker-${evaluations}.js`;
    if (!host.importScripts) {
      try {
        return new Function(`return ${text}`)();
      } catch (error) {
        if (error instanceof SyntaxError) throw error;
        return host.process.getBuiltinModule("node:vm").runInThisContext(text);
      }
    }
    const url = URL.createObjectURL(
      new Blob([`self.cortadoLoaded = ${text}`], { type: "text/javascript" }),
    );
    try {
      host.importScripts(url);
      return host.cortadoLoaded;
    } finally {
      delete host.cortadoLoaded;
      URL.revokeObjectURL(url);
    }
  }

  function cached(key: string, make: () => unknown): unknown {
    if (cache.size >= MAX_CACHED) cache.clear();
    if (!cache.has(key)) cache.set(key, make());
    return cache.get(key);
  }

  function refusal(name: string, source: string): Error {
    const shown = source.length > 80 ? `${source.slice(0, 80)}…` : source;
    return new ReferenceError(
      `Cannot run ${shown} in a worker: it uses ${name} from outside itself: ` +
        `pass it along, as in portable((value) => callback, ${name}), ` +
        "or export the callback from a module and use portableImport",
    );
  }

  function compileCallback(source: string): (this: object) => unknown {
    const globals = [...new Set(source.match(/[\w$]+/g))].filter((word) => GLOBALS.test(word));
    // `with` catches every other free name. In a class field, the code is strict, `this` is the
    // trap, and `arguments` is refused.
    const wrap = (expression: string) =>
      evaluate(`function () { with (this.trap) {
        const { ${globals} } = this.globals;
        new (class extends this.Base { callback = ${expression} });
      } }`) as () => unknown;
    try {
      return wrap(`(${source}\n)`);
    } catch {
      try {
        return wrap(`(({ ${source}\n}))`);
      } catch (cause) {
        throw Object.assign(refusal("something", source), { cause });
      }
    }
  }

  function reviveCallback(source: string): unknown {
    const refuse = (name: string): never => {
      captured ??= refusal(name, source);
      throw captured;
    };
    const trapFor = (prefix: string, target: object): object =>
      new Proxy(target, {
        has: () => true,
        get: (_, key) => key === Symbol.unscopables ? undefined : refuse(prefix + String(key)),
        set: (_, key) => refuse(prefix + String(key)),
      });
    const fields: { callback?: unknown } = {};
    function Base(): object {
      return trapFor("this.", fields);
    }
    const globals = new Proxy({}, {
      get: (_, key) => key === "__name" ? (f: unknown) => f : host[key as string],
    });
    compileCallback(source).call({
      trap: trapFor("", {}),
      globals,
      Base,
    });
    // A method's text is no expression, so it comes back inside an object.
    return typeof fields.callback === "function"
      ? fields.callback
      : Object.values(fields.callback!)[0];
  }

  async function revive(shipped: Shipped, site: string): Promise<unknown> {
    const all = (parts: Shipped[]): Promise<unknown[]> =>
      Promise.all(parts.map((part) => revive(part, site)));
    switch (shipped.kind) {
      case "data":
        return shipped.value;
      case "callback":
        return cached(shipped.source, () => reviveCallback(shipped.source));
      case "generated":
        return cached(
          site + shipped.source,
          () => evaluate(`(() => { "use strict"; return ${shipped.source} })()`),
        );
      case "import":
        return (await import(shipped.url))[shipped.name];
      case "array":
        return await all(shipped.items);
      case "object": {
        const values = await all(shipped.entries.map(([, part]) => part));
        return Object.fromEntries(shipped.entries.map(([key], i) => [key, values[i]]));
      }
      case "recipe": {
        const [factory, ...args] = await all([shipped.factory, ...shipped.args]);
        return (factory as (...args: unknown[]) => unknown)(...args);
      }
    }
  }

  return {
    revive: ({ task, site }) => revive(task, site),
    takeCapture() {
      const error = captured;
      captured = undefined;
      return error;
    },
  };
}
