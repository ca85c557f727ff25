// Where code that the compiler wrote meets a live plan. The plan is built as it always is, and gets
// a compiled loop only if its shape is the one that the loop was written for.
import { COMPILER_PROTOCOL } from "../codegen/protocol.ts";
import type { AnyCollector } from "../collectors/collector.ts";
import type { Fold } from "../collectors/definition.ts";
import { execution, type Loop } from "./execute.ts";
import { explainOverflow } from "./nesting.ts";
import { abandon, type Plan, planOfStream, signatureOf } from "./plan.ts";
import { startGenerated, type StartIterator } from "./pull.ts";
import { loopRuntime } from "./sites.ts";
import { isPlainArray } from "./sources/indexed.ts";

/** The code of one site. Each table is by signature, with an entry for each likely kind of source. */
export interface SiteLoops {
  readonly loops?: Readonly<Record<string, Loop>>;
  readonly iterators?: Readonly<Record<string, StartIterator>>;
  readonly generators?: Readonly<
    Record<string, (plan: Plan, site: CompiledSite) => Iterable<unknown>>
  >;
  /** A loop over an array that takes the callbacks themselves, so that no plan need be built. */
  readonly direct?: unknown;
  /** The signature that `direct` is for, or the loop that is inlined in a `for…of`. */
  readonly shortcut?: string;
}

export class CompiledSite {
  readonly runtime: object = loopRuntime;
  readonly isPlainArray: (items: unknown) => boolean = isPlainArray;
  readonly direct: unknown;
  /** Set once a run has had the shortcut's signature. Until then, `direct` must not be called. */
  collector: AnyCollector | undefined;
  readonly #code: SiteLoops;

  constructor(code: SiteLoops) {
    this.direct = code.direct;
    this.#code = code;
  }

  /** Offers this site's loops to the terminal that is called next. */
  offer(): void {
    execution.offered = this;
  }

  withdraw(): void {
    execution.offered = undefined;
  }

  loopFor(plan: Plan, fold: Fold): Loop | undefined {
    const signature = signatureOf(plan, fold);
    if (signature === this.#code.shortcut) this.collector = fold.collector;
    return this.#code.loops?.[signature];
  }

  /** The error to throw for one that `direct` has met. */
  explain(error: unknown): unknown {
    return explainOverflow(error);
  }

  /** The stream's plan, if the loop inlined in a `for…of` can run it. */
  planToInline(stream: Iterable<unknown>): Plan | undefined {
    const plan = planOfStream(stream);
    return plan && signatureOf(plan) === this.#code.shortcut ? plan : undefined;
  }

  /** What `for…of` is to read instead of `stream`. */
  iterate(stream: Iterable<unknown>): Iterable<unknown> {
    const plan = planOfStream(stream);
    if (plan === undefined) return stream;
    const signature = signatureOf(plan);
    const start = this.#code.iterators?.[signature];
    if (start === undefined) return this.#code.generators?.[signature]?.(plan, this) ?? stream;
    try {
      return startGenerated(start, plan);
    } catch (error) {
      throw this.failed(plan, error);
    }
  }

  failed(plan: Plan, error: unknown): unknown {
    abandon(plan);
    return explainOverflow(error);
  }
}

/** Gives nothing for code that was compiled for another core, whose sites then run uncompiled. */
export function startSite(protocol: number, code: () => SiteLoops): CompiledSite | undefined {
  return protocol === COMPILER_PROTOCOL ? new CompiledSite(code()) : undefined;
}
