// Starts a worker from source text, on any runtime.
import { builtinModule, isNode } from "../support/platform.ts";
import { packError } from "./error_transfer.ts";

/** A worker's side of the connection. */
export interface Port<In, Out> {
  post(message: Out, transfer?: Transferable[]): void;
  listen(handler: (message: In) => void): void;
  readonly packError: typeof packError;
}

/** The starting thread's side. */
export interface Thread<In> {
  post(message: In, transfer?: Transferable[]): void;
  terminate(): void;
}

interface NodePort {
  postMessage(message: unknown, transfer?: Transferable[]): void;
  on(event: string, handler: (value: never) => void): void;
  terminate(): unknown;
}

interface NodeThreads {
  Worker: new (source: string, options: { eval: true }) => NodePort;
  parentPort: NodePort;
}

const EXITED = "it exited";

/** Runs in the worker, as source text. */
function connect(onNode: boolean, exited: string, pack: typeof packError): Port<unknown, unknown> {
  const host = globalThis as unknown as Worker & {
    close(): void;
    Deno?: { exit(): void };
    process: { getBuiltinModule(name: string): NodeThreads };
  };
  if (onNode) {
    const port = host.process.getBuiltinModule("node:worker_threads").parentPort;
    return {
      post: (message, transfer) => port.postMessage(message, transfer),
      listen: (on) => port.on("message", on),
      packError: pack,
    };
  }
  // A web worker that ends itself raises no event, and its task would never settle.
  function reportExitBy(owner: object | undefined, method: string): void {
    const leave = owner && Reflect.get(owner, method) as (() => void) | undefined;
    if (!leave) return;
    Reflect.set(owner, method, () => {
      host.postMessage(exited);
      leave.call(owner);
    });
  }
  reportExitBy(host, "close");
  reportExitBy(host.Deno, "exit");
  return {
    post: (message, transfer = []) => host.postMessage(message, transfer),
    listen: (on) => host.addEventListener("message", ({ data }) => on(data)),
    packError: pack,
  };
}

/**
 * Runs `main(port, ...helpers)` in a new worker. All of them must be self-contained. `onDeath` is
 * called at most once, and nothing is called after `terminate()`.
 */
export function startThread<In, Out, Helpers extends unknown[]>(
  main: (port: Port<In, Out>, ...helpers: Helpers) => void,
  helpers: Helpers,
  onMessage: (message: Out) => void,
  onDeath: (reason: string) => void,
): Thread<In> {
  // Some bundlers wrap functions in calls to __name, which stays behind in the bundle.
  const source = `"use strict"; var __name = (f) => f;
    (${main})((${connect})(${isNode()}, ${JSON.stringify(EXITED)}, ${packError}), ${
    helpers.join(", ")
  });`;
  let isAlive = true;
  const receive = (message: unknown): void => {
    if (message === EXITED) die(EXITED);
    else if (isAlive) onMessage(message as Out);
  };
  const die = (reason: string): void => {
    if (!isAlive) return;
    terminate();
    onDeath(reason);
  };
  const worker = (isNode() ? startOnNode : startOnWeb)(source, receive, die);
  function terminate(): void {
    isAlive = false;
    worker.terminate();
  }
  return { post: worker.post, terminate };
}

type Starter = (
  source: string,
  receive: (message: unknown) => void,
  die: (reason: string) => void,
) => Thread<unknown>;

const startOnNode: Starter = (source, receive, die) => {
  const threads = builtinModule<NodeThreads>("worker_threads");
  if (!threads) throw new Error("Cannot start a worker: it needs Node 20.16 or later");
  const worker = new threads.Worker(source, { eval: true });
  worker.on("message", receive);
  worker.on("messageerror", () => die("its message could not be read"));
  worker.on("error", (error: Error) => die(String(error)));
  worker.on("exit", () => die(EXITED));
  return {
    post: (message, transfer) => worker.postMessage(message, transfer),
    terminate() {
      worker.terminate();
    },
  };
};

const startOnWeb: Starter = (source, receive, die) => {
  const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  let worker: Worker;
  try {
    // Only a classic worker has importScripts, which loads code under a CSP. Deno has none.
    worker = new Worker(url, {
      type: "Deno" in globalThis || "Bun" in globalThis ? "module" : "classic",
    });
  } catch (cause) {
    URL.revokeObjectURL(url);
    throw new Error("Cannot start a worker from a blob URL", { cause });
  }
  worker.addEventListener("message", ({ data }) => receive(data));
  worker.addEventListener("messageerror", () => die("its message could not be read"));
  worker.addEventListener("close", () => die(EXITED));
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    die(event.message || "it could not start: a CSP must allow blob: workers");
  });
  return {
    post: (message, transfer = []) => worker.postMessage(message, transfer),
    terminate() {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
};
