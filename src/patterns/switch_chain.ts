// What `switchOn` is at run time.
import {
  type Callback,
  checkAtOnce,
  checkFunction,
  checkPredicate,
  complaint,
  isObject,
} from "../support/checks.ts";
import { testInPlace } from "./in_place.ts";
import { unmatched } from "../match/match_error.ts";

const ADD = "add a case";

/** Immutable: a case that holds gives a new, decided switch, which tests nothing more. */
export class SwitchChain {
  readonly #isDecided: boolean;
  /** The value, and once decided, the result. */
  readonly #held: unknown;

  constructor(isDecided: boolean, held: unknown) {
    this.#isDecided = isDecided;
    this.#held = held;
  }

  case(pattern: unknown, guardOrHandler: unknown, handlerIfGuarded?: unknown): SwitchChain {
    const isGuarded = arguments.length > 2;
    const guard = isGuarded ? checkPredicate(guardOrHandler, ADD, "guard") : undefined;
    const handler = checkFunction(isGuarded ? handlerIfGuarded : guardOrHandler, ADD, "handler");
    if (this.#isDecided) return this;
    const fit = testInPlace(pattern, this.#held);
    if (fit === false) return this;
    const input = fit === true ? this.#held : fit.toInput();
    if (guard && !checkAtOnce(guard(input), "match a value", "guard")) return this;
    return new SwitchChain(true, handler(input));
  }

  cases(handlers: unknown): SwitchChain {
    return this.casesBy("kind", handlers);
  }

  casesBy(key: PropertyKey, handlers: unknown): SwitchChain {
    if (!isObject(handlers)) {
      throw new TypeError(complaint("add cases", "handlers must be an object", handlers));
    }
    if (this.#isDecided) return this;
    const value = this.#held;
    const tag = isObject(value) ? value[key] : undefined;
    const isTag = typeof tag === "string" || typeof tag === "number" || typeof tag === "boolean";
    const name = isTag && Object.hasOwn(handlers, tag as string) ? tag as string : "_";
    if (!Object.hasOwn(handlers, name)) return this;
    return new SwitchChain(true, checkFunction(handlers[name], ADD, "handler")(value));
  }

  otherwise(handler: unknown): unknown {
    return this.#end(checkFunction(handler, ADD, "handler"));
  }

  exhaustive(onDrift: unknown = unmatched): unknown {
    return this.#end(checkFunction(onDrift, "end the switch", "handler"));
  }

  #end(fallback: Callback): unknown {
    return this.#isDecided ? this.#held : fallback(this.#held);
  }

  /** Also keeps Vue from putting it behind a Proxy, where its private members would throw. */
  get [Symbol.toStringTag](): string {
    return "Switch";
  }
}
