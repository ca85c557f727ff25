import { cloning } from "../workers/cloning.ts";
import { type Reply, startThread, type Thread } from "../workers/thread.ts";
import { type Command, isolatedWorker, type Request } from "./isolated_worker.ts";

interface Pending {
  readonly action: string;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: unknown) => void;
}

/** Long enough for the replies that are on their way to arrive. */
const GRACE_MS = 20;

/**
 * The starting thread's side of an isolated module: its pending calls. The worker times each call
 * itself, so this side only has to notice when the worker is stuck.
 */
export class Isolate {
  readonly #thread: Thread<Request>;
  readonly #pending = new Map<number, Pending>();
  readonly #timeout: number | undefined;
  readonly #explain: (loadError: unknown) => unknown;
  #nextId = 0;
  #lastStarted = -1;
  #silence: ReturnType<typeof setTimeout> | undefined;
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
      if (id > 0 && this.#pending.size === 1) this.#expectReply();
    });
  }

  end(reason: string): void {
    this.ended ??= reason;
    this.#thread.terminate();
    clearTimeout(this.#silence);
    for (const id of this.#pending.keys()) {
      const { action, reject } = this.#take(id);
      reject(new TypeError(`Cannot ${action}: ${reason}`));
    }
  }

  #take(id: number): Pending {
    const pending = this.#pending.get(id)!;
    this.#pending.delete(id);
    return pending;
  }

  #expectReply(): void {
    clearTimeout(this.#silence);
    if (this.#timeout === undefined || this.#pending.size === 0) return;
    this.#silence = setTimeout(() => this.#awaitStragglers(), this.#timeout);
  }

  /** While this thread is busy, replies wait unread. So the silence must last while it is idle. */
  #awaitStragglers(): void {
    const start = performance.now();
    this.#silence = setTimeout(() => {
      if (performance.now() - start > 2 * GRACE_MS) return this.#awaitStragglers();
      const [oldest] = this.#pending.keys();
      this.#timeOut(this.#pending.has(this.#lastStarted) ? this.#lastStarted : oldest!);
    }, GRACE_MS);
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
    if (status === "started") this.#lastStarted = id;
    else if (status === "done") this.#take(id).resolve(value);
    else if (status === "not run") this.#take(id).reject(this.#explain(value));
    else if (status === "timed out") this.#timeOut(id);
    else this.#take(id).reject(value);
    this.#expectReply();
  }
}
