// Starts a worker from source text, on any runtime, and is the starting thread's end of the protocol.
import { isBuiltIn, isPlainObject } from "../support/brands.ts";
import { builtinModule, isNode } from "../support/platform.ts";
import { cloning, createCloning, SEND } from "./cloning.ts";
import {
  connect,
  type NodePort,
  type Port,
  type ReplyMessage,
  type RequestMessage,
  type Status,
} from "./protocol.ts";
import { restoreClasses } from "./restore.ts";
import { IMPORT_TEXT, textOfFunction } from "./source_text.ts";

export interface Reply {
  readonly id: number;
  readonly status: Status;
  readonly value: unknown;
}

export interface Thread<Body> {
  /** The user's values in `body` must be in parcels. */
  post(id: number, body: Body, transfer?: Transferable[]): void;
  /** Says whether the worker should keep the process alive, on a host that can be told. */
  holdProcess(isHeld: boolean): void;
  terminate(): void;
}

interface NodeWorker extends NodePort {
  ref(): void;
  unref(): void;
  terminate(): unknown;
}

interface NodeThreads {
  Worker: new (source: string, options: { eval: true }) => NodeWorker;
}

const EXITED = "it exited";
export const UNREADABLE = "its result cannot be cloned: it may be nested too deeply";

function cannotStart(reason: string, options?: ErrorOptions): Error {
  return new Error(`Cannot start a worker: ${reason}`, options);
}

/** Throws on a host that cannot start a worker from text. */
export function checkHostHasWorkers(): void {
  // Cloudflare's workerd can pass for Node, with a worker_threads that is only a stub.
  const isWorkerd = globalThis.navigator?.userAgent === "Cloudflare-Workers";
  if (isNode() && !isWorkerd) {
    if (!builtinModule("worker_threads")) throw cannotStart("it needs Node 20.16 or later");
  } else if (typeof Worker !== "function") throw cannotStart("this host has no worker threads");
  else if (typeof URL.createObjectURL !== "function") {
    throw cannotStart("this host has no blob URLs");
  }
}

/**
 * Runs `main(port, ...helpers)` in a new worker. All of them must be self-contained. `onDeath` is
 * called at most once, and nothing is called after `terminate()`.
 */
export function startThread<Body, Helpers extends unknown[]>(
  main: (port: Port<Body>, ...helpers: Helpers) => void,
  helpers: Helpers,
  onReply: (reply: Reply) => void,
  onDeath: (reason: string) => void,
): Thread<Body> {
  checkHostHasWorkers();
  const key = `cortado-${Math.random()}`;
  const call = (fn: unknown, ...args: string[]): string => `${textOfFunction(fn)}(${args})`;
  const rule = call(
    createCloning,
    textOfFunction(isBuiltIn),
    textOfFunction(isPlainObject),
    "true",
  );
  const port = call(connect, JSON.stringify(key), String(isNode()), rule, IMPORT_TEXT);
  const source = `"use strict"; ${call(main, port, ...helpers.map(textOfFunction))};`;
  let isAlive = true;
  const receive = (message: ReplyMessage | undefined): void => {
    if (!isAlive || message?.replyKey !== key) return;
    const { id, status, parcel } = message;
    if (status === "exited") return die(EXITED);
    const value = parcel && cloning.unpack(parcel);
    if (parcel) restoreClasses(parcel);
    onReply({ id, status, value });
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
  function post(id: number, body: Body, transfer: Transferable[] = []): void {
    try {
      worker.post({ requestKey: key, id, body }, transfer);
    } catch (cause) {
      const reason = (cause as Error).message;
      throw new TypeError(`Cannot ${SEND}: it cannot be cloned: ${reason}`, { cause });
    }
  }
  return { post, holdProcess: (isHeld) => worker.holdProcess?.(isHeld), terminate };
}

type Starter = (
  source: string,
  receive: (message: ReplyMessage | undefined) => void,
  die: (reason: string) => void,
) => {
  post(message: RequestMessage<unknown>, transfer: Transferable[]): void;
  holdProcess?(isHeld: boolean): void;
  terminate(): void;
};

const startOnNode: Starter = (source, receive, die) => {
  const threads = builtinModule<NodeThreads>("worker_threads")!;
  let worker: NodeWorker;
  try {
    worker = new threads.Worker(source, { eval: true });
  } catch (cause) {
    throw cannotStart(`this host refuses worker threads: ${(cause as Error).message}`, { cause });
  }
  worker.on("message", receive);
  worker.on("messageerror", () => die(UNREADABLE));
  worker.on("error", (error: Error) => die(String(error)));
  worker.on("exit", () => die(EXITED));
  return {
    post: (message, transfer) => worker.postMessage(message, transfer),
    holdProcess: (isHeld) => isHeld ? worker.ref() : worker.unref(),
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
  worker.addEventListener("messageerror", () => die(UNREADABLE));
  worker.addEventListener("close", () => die(EXITED));
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    die(event.message || "it could not start: a CSP must allow blob: workers");
  });
  return {
    post: (message, transfer) => worker.postMessage(message, transfer),
    terminate() {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
};
