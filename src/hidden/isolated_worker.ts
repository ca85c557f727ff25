import type { Bridge } from "./bridge.ts";
import type { PackedError } from "../workers/error_transfer.ts";
import type { Port } from "../workers/thread.ts";

/** Request 0 loads the module; every later one calls an export. */
export type Request =
  | { id: 0; bridgeUrl: string; url: string; data: unknown; timeout: number | undefined }
  | { id: number; name: string; args: unknown[] };

export type Reply =
  | { id: number; status: "started" | "timed out" }
  | { id: number; status: "done"; value: unknown }
  | { id: number; status: "failed"; error: PackedError; neverRan: boolean };

interface Vm {
  createContext(sandbox: object): { call?(): void };
  runInContext(source: string, context: object, options: { timeout: number }): void;
}

/** Runs in the worker, as source text. */
export function isolatedWorker(port: Port<Request, Reply>): void {
  let exports: Record<string, (...args: unknown[]) => unknown>;
  let hasRun = false;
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
    { bridgeUrl, url, data, timeout }: Extract<Request, { url: string }>,
  ): Promise<string[]> {
    // Terminating a Deno worker does not stop a busy loop; this does, from inside.
    if (timeout !== undefined && "Deno" in globalThis) useWatchdog(timeout);
    const bridge: Bridge = await import(bridgeUrl);
    bridge.onStart.set(0, (meta) => {
      meta.data = data;
      port.post({ id: 0, status: "started" });
      hasRun = true;
      return true;
    });
    exports = await import(url);
    return Object.keys(exports).filter((name) => typeof exports[name] === "function");
  }

  function call({ id, name, args }: Extract<Request, { name: string }>): Promise<unknown> {
    port.post({ id, status: "started" });
    return new Promise((resolve, reject) => {
      const endedInTime = limited(() => {
        try {
          resolve(exports[name]!(...args));
        } catch (error) {
          reject(error);
        }
      });
      if (endedInTime) return;
      port.post({ id, status: "timed out" });
      // Its state may be half changed, so the calls that are queued must not run.
      limited = () => false;
    });
  }

  port.listen(async (request) => {
    const { id } = request;
    try {
      const value = await ("url" in request ? load(request) : call(request));
      try {
        port.post({ id, status: "done", value });
      } catch (cause) {
        throw new TypeError(
          `Cannot return a result from a worker: it cannot be cloned: ${(cause as Error).message}`,
        );
      }
    } catch (thrown) {
      // Bun's parse errors are not Errors.
      const { name, message, position } = Object(thrown);
      const error = hasRun ? port.packError(thrown) : port.packError({
        name,
        message,
        position: position && { line: position.line, column: position.column },
      });
      port.post({ id, status: "failed", error, neverRan: !hasRun });
    }
  });
}
