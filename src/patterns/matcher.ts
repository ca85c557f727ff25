import {
  type Callback,
  checkFunction,
  checkPredicate,
  complaint,
  isObject,
} from "../support/checks.ts";
import type { Case } from "./case.ts";
import { checkClassCoverage } from "./class_coverage.ts";
import { type CompiledTree, treeIn } from "./compiled_tree.ts";
import { dispatcherOf } from "./dispatcher.ts";
import { checkDominance } from "./dominance.ts";
import { unmatched } from "../match/match_error.ts";
import { ANY } from "./nodes/any.ts";
import { FieldsNode } from "./nodes/fields.ts";
import type { PatternNode } from "./nodes/node.ts";
import { literals } from "./nodes/union.ts";
import { normalize } from "./normalize.ts";
import type { Tag } from "../match/types/arms.ts";
import type { Matcher } from "./types/matcher.ts";

/** The tags that a key of a handler table stands for. */
export function tagsSpelled(name: string): Tag[] {
  if (name === "true" || name === "false") return [name, name === "true"];
  return String(Number(name)) === name ? [name, Number(name)] : [name];
}

/** Immutable: each call links a new builder to the one before. */
class Builder {
  readonly #last: Case | undefined;
  readonly #previous: Builder | undefined;
  readonly #count: number;
  readonly #tree: CompiledTree | undefined;

  constructor(tree: CompiledTree | undefined, last?: Case, previous?: Builder) {
    this.#tree = tree;
    this.#last = last;
    this.#previous = previous;
    this.#count = previous ? previous.#count + 1 : 0;
  }

  case(pattern: unknown, guardOrHandler: unknown, handler?: unknown): Builder {
    return arguments.length < 3
      ? this.#add(normalize(pattern), undefined, guardOrHandler)
      : this.#add(
        normalize(pattern),
        checkPredicate(guardOrHandler, "add a case", "guard"),
        handler,
      );
  }

  cases(handlers: unknown): Builder {
    return this.casesBy("kind", handlers);
  }

  casesBy(key: PropertyKey, handlers: unknown): Builder {
    if (!isObject(handlers)) {
      throw new TypeError(complaint("add cases", "handlers must be an object", handlers));
    }
    const tagged = (name: string) => new FieldsNode([key], [literals(tagsSpelled(name))]);
    const builder = Object.keys(handlers).reduce<Builder>(
      (builder, name) =>
        name === "_" ? builder : builder.#add(tagged(name), undefined, handlers[name]),
      this,
    );
    return Object.hasOwn(handlers, "_") ? builder.#add(ANY, undefined, handlers._) : builder;
  }

  otherwise(handler: unknown): Callback {
    return dispatcherOf(this.#add(ANY, undefined, handler).#checkedCases(), unmatched, this.#tree);
  }

  exhaustive(onDrift: unknown = unmatched): Callback {
    const cases = this.#checkedCases();
    checkClassCoverage(cases);
    return dispatcherOf(cases, checkFunction(onDrift, "build the matcher", "handler"), this.#tree);
  }

  static casesOf(builder: Builder): Case[] {
    return builder.#checkedCases();
  }

  /** Also keeps Vue from putting it behind a Proxy, where its private members would throw. */
  get [Symbol.toStringTag](): string {
    return "Matcher";
  }

  #add(node: PatternNode, guard: Callback | undefined, handler: unknown): Builder {
    return new Builder(
      this.#tree,
      { node, guard, handler: checkFunction(handler, "add a case", "handler") },
      this,
    );
  }

  #checkedCases(): Case[] {
    const cases = new Array<Case>(this.#count);
    for (let link = this as Builder; link.#last; link = link.#previous!) {
      cases[link.#count - 1] = link.#last;
    }
    checkDominance(cases);
    return cases;
  }
}

/** The cases that these calls of a matcher's methods add. Throws what building it would. */
export function casesOf(calls: readonly (readonly [name: string, args: unknown[]])[]): Case[] {
  let builder = new Builder(undefined);
  for (const [name, args] of calls) builder = Reflect.get(builder, name).apply(builder, args);
  return Builder.casesOf(builder);
}

/**
 * Starts a pattern switch over `T`, which ends as a function `(value, ...args) => result`. Build it
 * once, and pass any context as `Args`. The result is inferred, unless `Result` fixes it. For a
 * switch that is written in place and uses the variables around it, see `switchOn`.
 *
 * @returns A builder with no cases. Add them with `case`, `cases` and `casesBy`, and end with
 * `exhaustive` or `otherwise`.
 *
 * @example
 * ```ts
 * import { matcher, P } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * type Reply = { ok: true; items: string[] } | { ok: false; status: number };
 * const summary = matcher<Reply>()
 *   .case({ ok: true, items: [] }, () => "nothing")
 *   .case({ ok: true }, (reply) => reply.items.join())
 *   .case({ status: P.select() }, (status) => `error ${status}`)
 *   .exhaustive();
 * assertEquals(summary({ ok: false, status: 404 }), "error 404");
 * ```
 */
export function matcher<T, Args extends unknown[] = [], Result = unknown>(): Matcher<
  T,
  Args,
  Result
> {
  // Only compiled code passes an argument.
  return new Builder(treeIn(arguments[0])) as never;
}
