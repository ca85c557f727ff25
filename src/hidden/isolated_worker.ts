import type { Bridge } from "./bridge.ts";
import type { Parcel } from "../workers/cloning.ts";
import type { Port } from "../workers/protocol.ts";

/** Request 0 loads the module, with its data as `given`. Every later one calls an export. */
export type Command =
  | { bridgeUrl: string; url: string; timeout: number | undefined }
  | { name: string };

export type Request = Command & { given: Parcel };

interface Vm {
  createContext(sandbox: object): { call?(): void };
  runInContext(source: string, context: object, options: { timeout: number }): void;
}

/** Runs in the worker, as source text. */
export function isolatedWorker(port: Port<Request>): void {
  let exports: Record<string, (...args: unknown[]) => unknown>;
  let hasRun = false;
  let limit: number | undefined;
  const timers = new Map<number, ReturnType<typeof setTimeout>>();
  // Taken now, since the module may replace them.
  const { setTimeout: setTimer, clearTimeout: clearTimer } = globalThis;

  function noteStart(id: number): void {
    port.notify(id, "started");
    if (limit !== undefined) timers.set(id, setTimer(() => port.notify(id, "timed out"), limit));
  }

  /** Runs `work`, and tells whether it ended in time. */
  let limited = (work: () => void): boolean => {
    work();
    return true;
  };

  function useWatchdog(timeout: number): void {
    const host = globalThis as unknown as { process: { getBuiltinModule(name: string): Vm } };
    const vm = host.process.getBuiltinModule("node:vm");
    const context = vm.createContext({});
    limited = (work) => {
      context.call = work;
      try {
        vm.runInContext("call()", context, { timeout: Math.ceil(timeout) });
        return true;
      } catch {
        return false;
      }
    };
  }

  async function load(
    { bridgeUrl, url, given, timeout }: Extract<Request, { url: string }>,
  ): Promise<string[]> {
    limit = timeout;
    // Terminating a Deno worker does not stop a busy loop; this does, from inside.
    if (timeout !== undefined && "Deno" in globalThis) useWatchdog(timeout);
    const bridge = await port.importModule(bridgeUrl) as unknown as Bridge;
    bridge.onStart.set(0, (meta) => {
      meta.data = port.unpack(given);
      noteStart(0);
      hasRun = true;
      return true;
    });
    exports = await port.importModule(url) as typeof exports;
    return Object.keys(exports).filter((name) => typeof exports[name] === "function");
  }

  function call({ name, given }: Extract<Request, { name: string }>, id: number): Promise<unknown> {
    const args = port.unpack(given) as unknown[];
    noteStart(id);
    return new Promise((resolve, reject) => {
      const endedInTime = limited(() => {
        try {
          resolve(exports[name]!(...args));
        } catch (error) {
          reject(error);
        }
      });
      if (endedInTime) return;
      port.notify(id, "timed out");
      // Its state may be half changed, so the calls that are queued must not run.
      limited = () => false;
    });
  }

  port.listen(async (request, id) => {
    try {
      port.resolve(id, await ("url" in request ? load(request) : call(request, id)));
    } catch (thrown) {
      if (hasRun) return port.reject(id, thrown);
      // Bun's parse errors are not Errors.
      const { name, message, position } = Object(thrown);
      const place = position && { line: position.line, column: position.column };
      port.reject(id, { name, message, position: place }, "not run");
    } finally {
      clearTimer(timers.get(id));
      timers.delete(id);
    }
  });
}
