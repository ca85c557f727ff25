// The messages between a thread and its worker, and the worker's end of them. A task shares the
// worker's channel, so each of ours bears a key that tasks do not have, and the id of its request.
import type { Cloning, Parcel } from "./cloning.ts";

export interface RequestMessage<Body> {
  readonly requestKey: string;
  readonly id: number;
  readonly body: Body;
}

/** "done", "failed" and "not run" end a request, and come with a value. */
export type Status = "started" | "timed out" | "done" | "partial" | "failed" | "not run" | "unread";

export interface ReplyMessage {
  readonly replyKey: string;
  readonly id: number;
  readonly status: Status | "exited";
  readonly parcel?: Parcel;
}

/** A worker's side of the connection. */
export interface Port<Body> {
  listen(handler: (body: Body, id: number) => void): void;
  notify(id: number, status: "started" | "timed out"): void;
  /** Throws if `value` cannot travel. */
  resolve(id: number, value: unknown, transfer?: Transferable[]): void;
  reject(id: number, thrown: unknown, status?: "failed" | "not run"): void;
  /** Hands in a part of the work, ahead of a rejection. */
  report(id: number, value: unknown): void;
  unpack(parcel: Parcel): unknown;
  importModule(url: string): Promise<Record<string, unknown>>;
}

export interface NodePort {
  postMessage(message: unknown, transfer?: Transferable[]): void;
  on(event: string, handler: (value: never) => void): void;
}

/** Runs in the worker, as source text. */
export function connect<Body>(
  key: string,
  onNode: boolean,
  cloning: Cloning,
  importModule: Port<Body>["importModule"],
): Port<Body> {
  const host = globalThis as unknown as Worker & {
    Deno?: object;
    process: { getBuiltinModule(name: string): { parentPort: NodePort } };
  };
  const nodePort = onNode && host.process.getBuiltinModule("node:worker_threads").parentPort;
  const channel = (nodePort || host) as Pick<NodePort, "postMessage">;
  // Taken now, since a task may replace it.
  const postMessage = channel.postMessage.bind(channel);

  function post(
    id: number,
    status: ReplyMessage["status"],
    parcel?: Parcel,
    transfer: Transferable[] = [],
  ): void {
    postMessage({ replyKey: key, id, status, parcel } satisfies ReplyMessage, transfer);
  }

  // A web worker that ends itself raises no event, and its task would never settle.
  function reportExitBy(owner: object | undefined, method: string): void {
    const leave = owner && Reflect.get(owner, method) as (() => void) | undefined;
    if (!leave) return;
    Reflect.set(owner, method, () => {
      post(-1, "exited");
      leave.call(owner);
    });
  }
  if (!nodePort) {
    reportExitBy(host, "close");
    reportExitBy(host.Deno, "exit");
  }

  function postResult(id: number, status: Status, value: unknown, transfer?: Transferable[]): void {
    const action = "return a result from a worker";
    const parcel = cloning.pack(value, action);
    try {
      post(id, status, parcel, transfer);
    } catch (cause) {
      throw new TypeError(`Cannot ${action}: it cannot be cloned: ${(cause as Error).message}`);
    }
  }

  return {
    listen(handler) {
      // Requests are numbered from 0, so the one that could not be read is known.
      let nextId = 0;
      const receive = (message: RequestMessage<Body> | undefined): void => {
        if (message?.requestKey !== key) return;
        nextId = message.id + 1;
        handler(message.body, message.id);
      };
      const refuse = (): void => {
        const why = "it cannot be cloned: it may be nested too deeply";
        const error = new TypeError(`Cannot send a value to a worker: ${why}`);
        post(nextId, "unread", cloning.packThrown(error));
        nextId++;
      };
      if (nodePort) {
        nodePort.on("messageerror", refuse);
        return nodePort.on("message", receive);
      }
      host.addEventListener("messageerror", refuse);
      host.addEventListener("message", (event) => {
        event.stopImmediatePropagation();
        receive(event.data);
      });
    },
    notify: (id, status) => post(id, status),
    resolve: (id, value, transfer) => postResult(id, "done", value, transfer),
    report: (id, value) => postResult(id, "partial", value),
    reject(id, thrown, status = "failed") {
      try {
        post(id, status, cloning.packThrown(thrown));
      } catch (cause) {
        const message = "Cannot report an error from a worker: it cannot be cloned";
        post(id, status, cloning.packThrown(new TypeError(message, { cause })));
      }
    },
    unpack: cloning.unpack,
    importModule,
  };
}
