import { portable } from "../codegen/portable.ts";
import { refusals } from "../codegen/refusals.ts";
import { type Callback, checkFunction, checkOptionalFunction } from "../support/checks.ts";
import { show } from "../support/show.ts";

/** @internal */
export type Test<Args extends unknown[]> = (...args: Args) => unknown;

/**
 * The type that `F` guards, or `T` if it is no type guard.
 * @internal
 */
export type Guarded<F, T> = F extends ((value: T, ...rest: never) => value is infer U extends T) ? U
  : T;

/** @internal */
export type AllGuarded<List, T> = List extends readonly [infer F, ...infer Rest]
  ? Guarded<F, T> & AllGuarded<Rest, T>
  : unknown;

/** @internal */
export type Guard<T> = (value: T) => value is T;

interface Structure {
  readonly kind: "allOf" | "anyOf" | "not" | "named";
  readonly parts: readonly Callback[];
  readonly name?: string;
}

const structures = new WeakMap<object, Structure>();

function remembered(structure: Structure, predicate: Callback): Callback {
  structures.set(predicate, structure);
  // Parallel streams read the length, to refuse a callback that wants an index.
  const length = structure.parts.reduce((most, part) => Math.max(most, part.length), 0);
  return Object.defineProperty(predicate, "length", { value: length });
}

const checked = (parts: unknown[]): Callback[] =>
  parts.map((part) => checkFunction(part, "combine predicates", "predicate"));

/**
 * Makes a type guard that passes what all the guards pass, and narrows to all of their types. It
 * tries them in order until one fails.
 */
export function allOf<T, List extends [Guard<T>, ...Guard<T>[]]>(
  ...guards: List & ((value: T) => unknown)[]
): (value: T) => value is T & AllGuarded<List, T>;
/**
 * Makes a predicate that passes what all the predicates pass, trying them in order until one fails.
 * With none, it passes everything.
 *
 * @param predicates Each gets all the arguments, and must answer at once: a promise makes the call
 * throw a `TypeError`.
 *
 * @example
 * ```ts
 * import { allOf, anyOf, isEqual, not } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const wanted = anyOf(isEqual(0), allOf((n: number) => n > 5, not(isEqual(7))));
 * assertEquals([0, 1, 6, 7].filter(wanted), [0, 6]);
 * ```
 */
export function allOf<Args extends unknown[]>(
  ...predicates: Test<Args>[]
): (...args: Args) => boolean;
/** @ignore */
export function allOf(...predicates: unknown[]): unknown {
  const parts = checked(predicates);
  return remembered(
    { kind: "allOf", parts },
    portable(
      (parts, refuse) => (...args: unknown[]) => {
        for (const part of parts) {
          const passes = part(...args);
          refuse.promise(passes, "combine predicates");
          if (!passes) return false;
        }
        return true;
      },
      parts,
      refusals,
    ),
  );
}

/**
 * Makes a type guard that passes what any of the guards passes, and narrows to any of their types.
 * It tries them in order until one passes.
 */
export function anyOf<T, List extends [Guard<T>, ...Guard<T>[]]>(
  ...guards: List & ((value: T) => unknown)[]
): (value: T) => value is T & Guarded<List[number], T>;
/**
 * Makes a predicate that passes what any of the predicates passes, trying them in order until one
 * does. With none, it passes nothing.
 *
 * @param predicates Each gets all the arguments, and must answer at once: a promise makes the call
 * throw a `TypeError`.
 */
export function anyOf<Args extends unknown[]>(
  ...predicates: Test<Args>[]
): (...args: Args) => boolean;
/** @ignore */
export function anyOf(...predicates: unknown[]): unknown {
  const parts = checked(predicates);
  return remembered(
    { kind: "anyOf", parts },
    portable(
      (parts, refuse) => (...args: unknown[]) => {
        for (const part of parts) {
          const passes = part(...args);
          refuse.promise(passes, "combine predicates");
          if (passes) return true;
        }
        return false;
      },
      parts,
      refusals,
    ),
  );
}

/** Makes a type guard that passes what `guard` rejects, and narrows to the other types. */
export function not<T, U extends T>(
  guard: (value: T) => value is U,
): <V extends T>(value: V) => value is Exclude<V, U>;
/**
 * Makes a predicate that passes what `predicate` rejects.
 *
 * @param predicate Gets all the arguments, and must answer at once: a promise makes the call throw
 * a `TypeError`.
 */
export function not<Args extends unknown[]>(predicate: Test<Args>): (...args: Args) => boolean;
/** @ignore */
export function not(predicate: unknown): unknown {
  const parts = checked([predicate]);
  const part = parts[0]!;
  return remembered(
    { kind: "not", parts },
    portable(
      (part, refuse) => (...args: unknown[]) => {
        const passes = part(...args);
        refuse.promise(passes, "negate a predicate");
        return !passes;
      },
      part,
      refusals,
    ),
  );
}

/**
 * Makes a predicate that passes values equal to `expected`, as `includes` and `Set` compare them:
 * NaN equals NaN, and an object equals only itself.
 */
export function isEqual(expected: unknown): (value: unknown) => boolean {
  return named(
    `equals ${show(expected)}`,
    portable(
      (expected) => (value: unknown) => value === expected || Object.is(value, expected),
      expected,
    ),
  );
}

/**
 * Gives a predicate a name for {@linkcode explain}.
 *
 * @param log Hears of each call's answer and arguments. `explain` does not call it.
 * @returns A new function that answers as `predicate` does.
 *
 * @example
 * ```ts
 * import { allOf, explain, named } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const valid = allOf(named("positive", (n: number) => n > 0), named("even", (n: number) => n % 2 === 0));
 * assertEquals(explain(valid, 3), { passed: false, reasons: ["even"] });
 * ```
 */
export function named<F extends (...args: never) => unknown>(
  name: string,
  predicate: F,
  log?: (name: string, passed: boolean, args: Parameters<F>) => void,
): F {
  const parts = checked([predicate]);
  const part = parts[0]!;
  checkOptionalFunction(log, "name a predicate", "log");
  const wrapper = portable(
    (name, part, log) => (...args: unknown[]) => {
      const result = part(...args);
      if (log === undefined) return result;
      const logged = (answer: unknown): unknown => {
        log(name, Boolean(answer), args as Parameters<F>);
        return answer;
      };
      const pending = result as PromiseLike<unknown> | undefined;
      return typeof pending?.then === "function" ? pending.then(logged) : logged(result);
    },
    name,
    part,
    log,
  );
  return remembered({ kind: "named", parts, name }, wrapper) as unknown as F;
}

/** What {@linkcode explain} gives. */
export interface Explanation {
  /** What the predicate answers. */
  passed: boolean;
  /** The parts that rejected the value, each as a path of names such as `"sporty > not diesel"`. */
  reasons: string[];
}

/** The result, and the parts that decided it. */
function decide(predicate: Callback, args: unknown[]): { passed: boolean; deciders: string[] } {
  const structure = structures.get(predicate);
  if (!structure) {
    const passes = predicate(...args);
    refusals.promise(passes, "explain a predicate");
    return { passed: Boolean(passes), deciders: [predicate.name || "an unnamed predicate"] };
  }
  const { kind, parts, name } = structure;
  if (kind === "named") {
    const { passed, deciders } = decide(parts[0]!, args);
    return {
      passed,
      deciders: structures.has(parts[0]!) ? deciders.map((inner) => `${name} > ${inner}`) : [name!],
    };
  }
  if (kind === "not") {
    const { passed, deciders } = decide(parts[0]!, args);
    return { passed: !passed, deciders: deciders.map((inner) => `not ${inner}`) };
  }
  const decisive = kind === "anyOf";
  const deciders: string[] = [];
  for (const part of parts) {
    const outcome = decide(part, args);
    if (outcome.passed === decisive) return outcome;
    deciders.push(...outcome.deciders);
  }
  return { passed: !decisive, deciders: parts.length > 0 ? deciders : [`${kind}()`] };
}

/**
 * Runs a predicate, calling just the parts that it would call, and tells which rejected the value.
 *
 * @param predicate One made with `allOf`, `anyOf`, `not` and `named`, or any other. A plain
 * function goes by its own name.
 * @returns The answer and its reasons, of which there are none if it passed. An `allOf` gives only
 * the first part that failed.
 * @throws {TypeError} If a part returns a promise.
 */
export function explain<Args extends unknown[]>(
  predicate: Test<Args>,
  ...args: NoInfer<Args>
): Explanation {
  const { passed, deciders } = decide(checked([predicate])[0]!, args);
  return { passed, reasons: passed ? [] : deciders };
}
