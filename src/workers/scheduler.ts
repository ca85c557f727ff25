// The workers of a pool, and the queue of what they are to do.
import { MAX_DELAY_MS } from "../support/checks.ts";
import { captureMessage } from "./capture_message.ts";
import type { Parcel } from "./cloning.ts";
import { createLoader } from "./loader.ts";
import { poolWorker, type Request } from "./pool_worker.ts";
import { type Reply, startThread, type Thread, UNREADABLE } from "./thread.ts";
import type { Job } from "./ship.ts";

/** What one call of a job's task gets. */
export interface Call {
  /** An array. */
  readonly args: Parcel;
  readonly transfer?: Transferable[];
  readonly movesResult?: boolean;
  /** Gets the work that a task did before it failed. */
  readonly onPartial?: (partial: never) => void;
}

interface Task {
  readonly job: Job;
  /** Asked only when a worker is free; without a call, the task is over. */
  readonly prepare: () => Call | undefined;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: unknown) => void;
}

interface Member {
  readonly thread: Thread<Request>;
  /** The job that the worker has loaded. */
  job?: Job;
  task?: Task;
  /** The id of the last request. */
  onPartial?: Call["onPartial"];
  hasLibrary: boolean;
  requestId: number;
}

export class Scheduler {
  readonly size: number;
  readonly #idleTimeout: number;
  readonly #members = new Set<Member>();
  readonly #queue = new Set<Task>();
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  isClosed = false;

  constructor(size: number, idleTimeout: number) {
    this.size = size;
    this.#idleTimeout = idleTimeout;
  }

  submit(job: Job, prepare: () => Call | undefined): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.isClosed) throw new TypeError("Cannot run a task: the pool is closed");
      this.#queue.add({ job, prepare, resolve, reject });
      this.#dispatch();
    });
  }

  close(): void {
    this.isClosed = true;
    const tasks = [...this.#queue, ...[...this.#members].map(({ task }) => task)];
    this.#queue.clear();
    this.#stopWorkers();
    for (const task of tasks) {
      task?.reject(new TypeError("Cannot finish a task: the pool was closed"));
    }
  }

  #stopWorkers(): void {
    clearTimeout(this.#idleTimer);
    for (const { thread } of this.#members) thread.terminate();
    this.#members.clear();
  }

  #dispatch(): void {
    clearTimeout(this.#idleTimer);
    for (const task of this.#queue) {
      const idle = [...this.#members].find((member) => !member.task);
      if (!idle && this.#members.size >= this.size) return;
      this.#queue.delete(task);
      try {
        const call = task.prepare();
        if (call) this.#assign(idle ?? this.#start(), task, call);
        else task.resolve(undefined);
      } catch (error) {
        task.reject(error);
      }
    }
    // An idle worker keeps the process alive, and Deno has no way to say that it should not.
    const allIdle = this.#members.size > 0 && [...this.#members].every((member) => !member.task);
    if (allIdle && this.#idleTimeout <= MAX_DELAY_MS) {
      this.#idleTimer = setTimeout(() => this.#stopWorkers(), this.#idleTimeout);
    }
  }

  #assign(member: Member, task: Task, call: Call): void {
    const { args, transfer, movesResult = false } = call;
    const { job } = task;
    const fresh = member.hasLibrary ? { ...job, library: undefined } : job;
    const request = { job: member.job === job ? undefined : fresh, args, movesResult };
    member.thread.post(member.requestId + 1, request, transfer);
    member.requestId++;
    member.onPartial = call.onPartial;
    member.job = task.job;
    member.task = task;
    member.thread.holdProcess(true);
  }

  #start(): Member {
    const onReply = ({ id, status, value }: Reply): void => {
      if (id !== member.requestId) return;
      if (status === "partial") return member.onPartial?.(value as never);
      const { task } = member;
      member.task = undefined;
      // A request that could not be read has brought the worker nothing.
      if (status === "unread") member.job = undefined;
      else member.hasLibrary ||= task?.job.library !== undefined;
      // The idle timer may never fire: Jest's jsdom environment drops timers when a test file ends.
      member.thread.holdProcess(false);
      if (status === "done") task?.resolve(value);
      else task?.reject(value);
      this.#dispatch();
    };
    const onDeath = (reason: string): void => {
      this.#members.delete(member);
      member.task?.reject(
        reason === UNREADABLE
          ? new TypeError(`Cannot finish a task: ${reason}`)
          : new Error(`Cannot finish a task: its worker died: ${reason}`),
      );
      this.#dispatch();
    };
    const member: Member = {
      thread: startThread(poolWorker, [createLoader, captureMessage], onReply, onDeath),
      hasLibrary: false,
      requestId: -1,
    };
    this.#members.add(member);
    return member;
  }
}
