// Why a value is invalid. Paths are relative and messages are made late, since most failures are
// only alternatives that did not fit.
import { show } from "../support/show.ts";
import type { ValidationIssue } from "../support/validation_error.ts";

/** Validation stops once it has found more than this many issues. */
export const MAX_ISSUES = 100;

interface Wanting {
  wanted(): string;
}

type Finding =
  | { readonly message: () => string }
  | { readonly path: readonly PropertyKey[]; readonly failure: Failure };

export class Failure {
  readonly #parts: readonly Finding[];
  /** How many issues it holds; Infinity if validation cannot go on. */
  readonly count: number;

  constructor(parts: readonly Finding[], count: number) {
    this.#parts = parts;
    this.count = count;
  }

  static of(message: () => string): Failure {
    return new Failure([{ message }], 1);
  }

  static fatal(message: string): Failure {
    return new Failure([{ message: () => message }], Infinity);
  }

  static mismatch(pattern: Wanting, value: unknown): Failure {
    return Failure.of(() => `expected ${pattern.wanted()}: received ${show(value)}`);
  }

  static missing(pattern: Wanting): Failure {
    return Failure.of(() => `expected ${pattern.wanted()}: the field is missing`);
  }

  static badKey(pattern: Wanting, key: unknown): Failure {
    return Failure.of(() => `expected ${pattern.wanted()} as the key: received ${show(key)}`);
  }

  static ofIssues(issues: readonly ValidationIssue[]): Failure {
    if (issues.length === 0) return Failure.of(() => "the schema refused it, and gave no reason");
    const parts = issues.map(({ path, message }) => ({ path, failure: Failure.of(() => message) }));
    return new Failure(parts, parts.length);
  }

  /** The failure of the alternative that came nearest: the first with the fewest issues. */
  static ofAlternatives(failures: readonly Failure[]): Failure {
    return failures.reduce((nearest, next) => next.count < nearest.count ? next : nearest);
  }

  get isFatal(): boolean {
    return this.count === Infinity;
  }

  /** The first issues, up to the limit. */
  toIssues(): ValidationIssue[] {
    const issues: ValidationIssue[] = [];
    this.#addIssues(issues, []);
    return issues;
  }

  #addIssues(issues: ValidationIssue[], path: PropertyKey[]): void {
    for (const part of this.#parts) {
      if (issues.length === MAX_ISSUES) return;
      if ("message" in part) issues.push({ path: [...path], message: part.message() });
      else part.failure.#addIssues(issues, [...path, ...part.path]);
    }
  }
}

/** Gathers the failures of a container's parts. */
export class Findings {
  #parts: Finding[] | undefined;
  #count = 0;

  add(key: PropertyKey, failure: Failure): void {
    this.#parts ??= [];
    this.#parts.push({ path: [key], failure });
    this.#count += failure.count;
  }

  /** Whether to look no further. */
  get isFull(): boolean {
    return this.#count > MAX_ISSUES;
  }

  get failure(): Failure | undefined {
    return this.#parts && new Failure(this.#parts, this.#count);
  }
}
