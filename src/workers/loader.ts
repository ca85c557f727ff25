import type { captureMessage } from "./capture_message.ts";
import type { Port } from "./protocol.ts";
import type { Job, Shipped } from "./ship.ts";

/** Puts shipped values together again, in a worker. */
export interface Loader {
  revive(job: Job): Promise<unknown>;
  /** The error for a variable that a callback has reached for since the last time, even in a try block. */
  takeCapture(): Error | undefined;
}

/** Self-contained, because workers receive it as source text. */
export function createLoader(
  port: Pick<Port<unknown>, "importModule" | "unpack">,
  explain: typeof captureMessage,
): Loader {
  const host = globalThis as unknown as Record<string, unknown> & {
    importScripts?(url: string): void;
    process: { getBuiltinModule(name: string): { runInThisContext(source: string): unknown } };
  };
  // The globals of the language and those that web runtimes share. Any other free name was captured,
  // even if a worker has a global of that name, as with `name`, `self`, `location` and `Event`.
  const GLOBALS = new RegExp(
    "^(undefined|NaN|Infinity|globalThis|Object|Function|Boolean|Symbol|Number|BigInt|Math|Date|String|RegExp|" +
      "JSON|Intl|Temporal|Reflect|Proxy|Promise|Iterator|Atomics|WebAssembly|DataView|(Weak)?(Map|Set)|WeakRef|" +
      "(Shared)?ArrayBuffer|((Big)?(Int|Uint|Float)\\d+(Clamped)?)?Array|" +
      "(Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error|parse(Int|Float)|is(NaN|Finite)|" +
      "(en|de)codeURI(Component)?|Text(En|De)coder|URL|URLSearchParams|structuredClone|atob|btoa|" +
      "(Async)?DisposableStack|SuppressedError|FinalizationRegistry|(un)?escape|" +
      "Blob|File|FileReader|FormData|Headers|Request|Response|fetch|WebSocket|URLPattern|" +
      "Abort(Controller|Signal)|DOMException|EventTarget|(Custom|Error|Message)Event|" +
      "Message(Channel|Port)|BroadcastChannel|(ByteLength|Count)QueuingStrategy|" +
      "(Readable|Writable|Transform)Stream(Default(Controller|Reader|Writer)|BYOB(Reader|Request))?|" +
      "ReadableByteStreamController|(Compression|Decompression|Text(En|De)coder)Stream|" +
      "Crypto|CryptoKey|SubtleCrypto|ImageData|ImageBitmap|createImageBitmap|OffscreenCanvas|" +
      "console|crypto|performance|(set|clear)(Timeout|Interval)|queueMicrotask|reportError)$",
  );
  const MAX_CACHED = 1000;
  const cache = new Map<string, unknown>();
  let evaluations = 0;
  let captured: Error | undefined;
  let library: unknown;

  function evaluate(expression: string): unknown {
    evaluations++;
    // The number makes the text unique: V8 shares type feedback between identical texts.
    const text = `(${expression})\n//# sourceURL=cortado/worker-${evaluations}.js`;
    if (!host.importScripts) {
      try {
        // Some build tools refuse any source that calls Function by name.
        return Reflect.construct(globalThis.Function, [`return ${text}`])();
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

  const refusal = (name: string, source: string): Error =>
    new ReferenceError(explain(name, source));

  function compileCallback(source: string, globals: string[]): (this: object) => unknown {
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

  function reviveCallback(source: string, nameHelper: string): unknown {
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
    const globals: Record<string, unknown> = {};
    for (const word of new Set(source.match(/[\w$]+/g))) {
      // A name that this host lacks was the user's own, unless the callback only tests for it.
      const isGlobal = GLOBALS.test(word) && (word in host || source.includes(`typeof ${word}`));
      if (isGlobal) globals[word] = host[word];
    }
    // The helper that keeps names in a bundle is only ever called, with a function and its name.
    for (const word of new Set(source.match(/(?<![\w$])[\w$]+(?=\()/g))) {
      if (word !== nameHelper && !/^__name[$\d]*$/.test(word)) continue;
      globals[word] = (named: unknown, value: unknown) =>
        typeof named === "function" && typeof value === "string"
          ? Object.defineProperty(named, "name", { value, configurable: true })
          : refuse(word);
    }
    compileCallback(source, Object.keys(globals)).call({ trap: trapFor("", {}), globals, Base });
    // A method's text is no expression, so it comes back inside an object.
    return typeof fields.callback === "function"
      ? fields.callback
      : Object.values(fields.callback!)[0];
  }

  async function reviveJob(job: Job): Promise<unknown> {
    if (job.library) library = evaluate(job.library);
    const data = port.unpack(job.data) as unknown[];
    const revived = new Map<Shipped, Promise<unknown>>();
    const lates: unknown[] = [];
    const all = (parts: readonly Shipped[]): Promise<unknown[]> => Promise.all(parts.map(revive));

    function revive(shipped: Shipped): Promise<unknown> {
      if (!revived.has(shipped)) revived.set(shipped, assemble(shipped));
      return revived.get(shipped)!;
    }

    async function assemble(shipped: Shipped): Promise<unknown> {
      switch (shipped.kind) {
        case "data":
          return data[shipped.index];
        case "late":
          return () => lates[shipped.index];
        case "library":
          return shipped.path.reduce((owner, key) => Reflect.get(owner as object, key), library);
        case "callback":
          return cached(shipped.source, () => reviveCallback(shipped.source, job.nameHelper));
        case "generated":
          return cached(
            job.site + shipped.source,
            () => evaluate(`(() => { "use strict"; return ${shipped.source} })()`),
          );
        case "import":
          return (await port.importModule(shipped.url))[shipped.name];
        case "container": {
          const values = await all(shipped.entries.map(([, part]) => part));
          const container = data[shipped.index] as object;
          shipped.entries.forEach(([key], i) => Reflect.set(container, key, values[i]));
          return container;
        }
        case "recipe": {
          const [factory, ...args] = await all([shipped.factory, ...shipped.args]);
          return (factory as (...args: unknown[]) => unknown)(...args);
        }
      }
    }

    // First, since a user's factory may already match against a pattern.
    lates.push(...await all(job.lates));
    return await revive(job.task);
  }

  return {
    revive: reviveJob,
    takeCapture() {
      const error = captured;
      captured = undefined;
      return error;
    },
  };
}
