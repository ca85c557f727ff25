// Why a value is invalid. Paths are relative and messages are made late, since most failures are
// only alternatives that did not fit, or are never read.
import { describeData } from "../support/describe_data.ts";
import { show } from "../support/show.ts";
import type { ValidationIssue } from "../support/validation_error.ts";

/** Validation stops once it has found more than this many issues. */
export const MAX_ISSUES = 100;

interface Wanting {
  wanted(): string;
}

/**
 * How near an alternative came, where its issue is with the value as a whole. `"near"` means that
 * the type was right, and `"tag"` that the value's tag names no alternative.
 */
type Miss = "far" | "near" | "tag";

interface Finding {
  readonly path: readonly PropertyKey[];
  readonly failure: Failure;
}

const HERE: readonly PropertyKey[] = [];

/** One issue, or a group of failures at paths below the value. */
export class Failure {
  readonly #say: (() => string) | undefined;
  #findings: Finding[] | undefined;
  /** How many issues it holds; Infinity if validation cannot go on. */
  count: number;
  readonly miss: Miss;
  /** Whether the words are the user's, which no message further out replaces. */
  readonly isWorded: boolean;

  private constructor(say: (() => string) | undefined, miss: Miss, isWorded: boolean) {
    this.#say = say;
    this.count = say ? 1 : 0;
    this.miss = miss;
    this.isWorded = isWorded;
  }

  static of(say: () => string, miss: Miss = "near"): Failure {
    return new Failure(say, miss, false);
  }

  static worded(message: string, miss: Miss = "near"): Failure {
    return new Failure(() => message, miss, true);
  }

  static fatal(message: string): Failure {
    const failure = Failure.worded(message);
    failure.count = Infinity;
    return failure;
  }

  /** `received` must hold no text from the data, which may be a secret. */
  static mismatch(pattern: Wanting, received: string, miss: Miss = "far"): Failure {
    return Failure.of(() => `expected ${pattern.wanted()}: received ${received}`, miss);
  }

  static missing(pattern: Wanting, miss: Miss = "far"): Failure {
    return Failure.of(() => `expected ${pattern.wanted()}: the field is missing`, miss);
  }

  /** A tag is the only text from the data that a message quotes. */
  static unknownTag(
    path: readonly PropertyKey[],
    tags: Wanting,
    found: unknown,
    mayQuote = true,
  ): Failure {
    const isQuoted = mayQuote && typeof found === "string";
    const failure = found === undefined
      ? Failure.missing(tags, "tag")
      : Failure.mismatch(tags, isQuoted ? show(found) : describeData(found), "tag");
    return Failure.add(undefined, path, failure);
  }

  static ofIssues(issues: readonly ValidationIssue[], isWorded: boolean): Failure {
    let group: Failure | undefined;
    for (const { path, message } of issues) {
      group = Failure.add(group, path, new Failure(() => message, "near", isWorded));
    }
    return group ?? Failure.of(() => "the schema refused it, and gave no reason");
  }

  /** Adds `failure` at `path` to a group that is being gathered, or starts one. */
  static add(group: Failure | undefined, path: readonly PropertyKey[], failure: Failure): Failure {
    const gathered = group ?? new Failure(undefined, "near", false);
    if (gathered.#findings) gathered.#findings.push({ path, failure });
    else gathered.#findings = [{ path, failure }];
    gathered.count += failure.count;
    return gathered;
  }

  static addHere(group: Failure | undefined, failure: Failure): Failure {
    return Failure.add(group, HERE, failure);
  }

  get isFatal(): boolean {
    return this.count === Infinity;
  }

  /** Whether to look no further. */
  get isFull(): boolean {
    return this.count > MAX_ISSUES;
  }

  /** The first issue with the value as a whole, as opposed to one of its parts. */
  get ofWhole(): Failure | undefined {
    if (!this.#findings) return this;
    for (const { path, failure } of this.#findings) {
      const whole = path.length === 0 ? failure.ofWhole : undefined;
      if (whole) return whole;
    }
    return undefined;
  }

  /** The same, with `message` for the issues with the value as a whole or with its tag. */
  reworded(message: string): Failure {
    if (!this.#findings) return this.isWorded ? this : Failure.worded(message, this.miss);
    let group: Failure | undefined;
    let isSaid = false;
    for (const { path, failure } of this.#findings) {
      const isReplaced = path.length === 0 || failure.miss === "tag";
      const isRepeat = isReplaced && !failure.#findings && !failure.isWorded;
      if (isRepeat && isSaid) continue;
      isSaid ||= isRepeat;
      group = Failure.add(group, path, isReplaced ? failure.reworded(message) : failure);
    }
    return group!;
  }

  /** The first issues, up to the limit. */
  toIssues(): ValidationIssue[] {
    const issues: ValidationIssue[] = [];
    // A list of work instead of recursion, since the stack may be what has run out.
    const pending: Finding[] = [{ path: HERE, failure: this }];
    while (pending.length > 0 && issues.length < MAX_ISSUES) {
      const { path, failure } = pending.pop()!;
      if (failure.#say) issues.push({ path: [...path], message: failure.#say() });
      for (const inner of [...failure.#findings ?? []].reverse()) {
        pending.push({ path: [...path, ...inner.path], failure: inner.failure });
      }
    }
    return issues;
  }
}
