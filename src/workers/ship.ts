// Takes a value apart, functions included, into something that can be cloned to a worker.
import { type Code, textOf } from "../codegen/code.ts";
import { recipeOf } from "../codegen/portable.ts";
import { isObject } from "../support/checks.ts";
import { show } from "../support/show.ts";
import { checkPlain } from "./check_plain.ts";

export type Shipped =
  | { kind: "data"; value: unknown }
  | { kind: "callback" | "generated"; source: string }
  | { kind: "recipe"; factory: Shipped; args: Shipped[] }
  | { kind: "import"; url: string; name: string }
  | { kind: "array"; items: Shipped[] }
  | { kind: "object"; entries: [string, Shipped][] };

/** Marks a function expression that the worker is to compile. */
export class Generated {
  readonly source: string;

  constructor(fragment: Code) {
    this.source = textOf(fragment);
  }
}

const ACTION = "send a value to a worker";
const MAX_DEPTH = 200;

/** A task for workers: a function, and the text of its callbacks, which tells call sites apart. */
export interface Job {
  readonly task: Shipped;
  readonly site: string;
}

export function jobOf(task: unknown): Job {
  const sources: string[] = [];
  const plain = new Set<object>();

  /** Gives undefined for a value with no functions in it, which is cloned whole, cycles and all. */
  function dismantle(value: unknown, depth: number): Shipped | undefined {
    if (!isObject(value) || plain.has(value)) return undefined;
    if (depth > MAX_DEPTH) {
      throw new RangeError(`Cannot ${ACTION}: it is nested deeper than ${MAX_DEPTH} levels`);
    }
    if (value instanceof Generated) return { kind: "generated", source: value.source };
    const recipe = recipeOf(value);
    if (recipe && "url" in recipe) {
      sources.push(recipe.url, recipe.name);
      return { kind: "import", ...recipe };
    }
    if (recipe) {
      return {
        kind: "recipe",
        factory: ship(recipe.factory, depth + 1),
        args: recipe.args.map((arg) => ship(arg, depth + 1)),
      };
    }
    if (typeof value === "function") return callback(value);
    const isArray = Array.isArray(value);
    if (!isArray && Object.getPrototypeOf(value) !== Object.prototype) return undefined;
    plain.add(value);
    const values: unknown[] = isArray ? value : Object.values(value);
    const parts = values.map((part) => dismantle(part, depth + 1));
    if (!parts.some(Boolean)) return undefined;
    plain.delete(value);
    const items = Array.from(values, (part, i) => parts[i] ?? data(part));
    return isArray
      ? { kind: "array", items }
      : { kind: "object", entries: Object.keys(value).map((key, i) => [key, items[i]!]) };
  }

  function callback(fn: unknown): Shipped {
    const source = Function.prototype.toString.call(fn);
    if (/\{\s*\[native code\]\s*\}$/.test(source)) {
      throw new TypeError(
        `Cannot send ${show(fn)} to a worker: a native or bound function has no source text: ` +
          "call it from an arrow function",
      );
    }
    sources.push(source);
    return { kind: "callback", source };
  }

  function data(value: unknown): Shipped {
    checkPlain(value, ACTION);
    return { kind: "data", value };
  }

  const ship = (value: unknown, depth: number): Shipped => dismantle(value, depth) ?? data(value);
  return { task: ship(task, 0), site: sources.join("\n") };
}
