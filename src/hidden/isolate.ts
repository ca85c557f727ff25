import { cloning } from "../workers/cloning.ts";
import { type Reply, startThread, type Thread } from "../workers/thread.ts";
import { type Command, isolatedWorker, type Request } from "./isolated_worker.ts";

interface Pending {
  readonly action: string;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: unknown) => void;
  timer?: ReturnType<typeof setTimeout>;
}

/** The starting thread's side of an isolated module: its pending calls and their timers. */
export class Isolate {
  readonly #thread: Thread<Request>;
  readonly #pending = new Map<number, Pending>();
  readonly #timeout: number | undefined;
  readonly #explain: (loadError: unknown) => unknown;
  #nextId = 0;
  #lastStarted = -1;
  /** Why the module is gone, once it is. */
  ended: string | undefined;

  constructor(timeout: number | undefined, explain: (loadError: unknown) => unknown) {
    this.#timeout = timeout;
    this.#explain = explain;
    this.#thread = startThread(
      isolatedWorker,
      [],
      (reply: Reply) => this.#receive(reply),
      (reason) => this.end(`its worker died: ${reason}`),
    );
  }

  request(action: string, command: Command, value: unknown): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.ended) throw new TypeError(`Cannot ${action}: ${this.ended}`);
      const id = this.#nextId;
      const given = cloning.pack(value, `${action}: what it is given must be cloneable`);
      this.#thread.post(id, { ...command, given });
      this.#nextId++;
      this.#pending.set(id, { action, resolve, reject });
      // Starting the worker does not count against the module.
      if (id > 0 && id === this.#lastStarted + 1) this.#restartTimer(id);
    });
  }

  end(reason: string): void {
    this.ended ??= reason;
    this.#thread.terminate();
    for (const id of this.#pending.keys()) {
      const { action, reject } = this.#take(id);
      reject(new TypeError(`Cannot ${action}: ${reason}`));
    }
  }

  #take(id: number): Pending {
    const pending = this.#pending.get(id)!;
    this.#pending.delete(id);
    clearTimeout(pending.timer);
    return pending;
  }

  #restartTimer(id: number): void {
    const pending = this.#pending.get(id);
    if (!pending || this.#timeout === undefined) return;
    clearTimeout(pending.timer);
    pending.timer = setTimeout(() => this.#timeOut(id), this.#timeout);
  }

  #timeOut(id: number): void {
    const { action, reject } = this.#take(id);
    reject(
      new DOMException(`Cannot ${action}: it took longer than ${this.#timeout} ms`, "TimeoutError"),
    );
    this.end("it has been unloaded after a timeout");
  }

  #receive({ id, status, value }: Reply): void {
    if (!this.#pending.has(id)) return;
    if (status === "started") {
      this.#lastStarted = id;
      // Waiting in line does not count either, unless the worker is stuck outside any call.
      this.#restartTimer(id);
      this.#restartTimer(id + 1);
    } else if (status === "done") this.#take(id).resolve(value);
    else if (status === "failed") this.#take(id).reject(value);
    else if (status === "not run") this.#take(id).reject(this.#explain(value));
    else this.#timeOut(id);
  }
}
