// Takes a value apart, functions included, into something that can be cloned to a worker.
import { type Code, textOf } from "../codegen/code.ts";
import { type Library, ORIGIN, recipeOf } from "../codegen/portable.ts";
import { isPlainObject } from "../support/brands.ts";
import { isObject } from "../support/checks.ts";
import { show } from "../support/show.ts";
import { captureMessage } from "./capture_message.ts";
import { cloning, type Parcel, SEND } from "./cloning.ts";
import { nameHelper } from "./source_text.ts";

/**
 * An `index` is a place in the job's data, or for a late value, among its `lates`. A container is
 * data with `entries` still to be set. A value that is used twice is one object here too.
 */
export type Shipped =
  | { kind: "data" | "late"; index: number }
  | { kind: "library"; path: string[] }
  | { kind: "callback" | "generated"; source: string }
  | { kind: "recipe"; factory: Shipped; args: Shipped[] }
  | { kind: "import"; url: string; name: string }
  | { kind: "container"; index: number; entries: [string, Shipped][] };

/** Marks a function expression that the worker is to compile. */
export class Generated {
  readonly source: string;

  constructor(fragment: Code) {
    this.source = textOf(fragment);
  }
}

/** Stands for a value that may lead back to its owner. The worker gets a function that gives it. */
export class Late {
  readonly owner: object;
  readonly get: () => unknown;

  /** All that have one `owner` stand for one value. */
  constructor(owner: object, get: () => unknown) {
    this.owner = owner;
    this.get = get;
  }
}

const MAX_DEPTH = 200;
const MAX_LATES = 1000;

const GLOBAL_FUNCTION =
  /(?<![\w$.])(?:(?:un)?escape|parse(?:Int|Float)|is(?:NaN|Finite)|(?:en|de)codeURI(?:Component)?)(?![\w$])/g;

/** A script's own function replaces the global of its name here, but would not in the worker. */
function checkGlobalsIn(source: string): void {
  for (const [name] of source.matchAll(GLOBAL_FUNCTION)) {
    const isDeclared = new RegExp(`(?:function|const|let|var) ${name}\\b|\\b${name}\\b[^(]*=>`);
    if (/\[native code\]/.test(String(Reflect.get(globalThis, name))) || isDeclared.test(source)) {
      continue;
    }
    throw new ReferenceError(captureMessage(name, source));
  }
}

/** A task for workers: a function, and the text of its callbacks, which tells call sites apart. */
export interface Job {
  readonly task: Shipped;
  /** The values that are put together after the task, since they may lead back to a part of it. */
  readonly lates: readonly Shipped[];
  /** The text of the library, if the task uses it. */
  readonly library: string | undefined;
  readonly site: string;
  /** An array, in one parcel so that an object that is used twice stays one object. */
  readonly data: Parcel;
  readonly nameHelper: string;
}

/** Without `given`, the library's values can travel only inside what `portable` has made. */
export function jobOf(task: unknown, given?: Library): Job {
  let library = given;
  const sources: string[] = [];
  const values: unknown[] = [];
  const plain = new Set<object>();
  const dismantled = new Map<unknown, Shipped>();
  const pendingLates: Late[] = [];
  let usesLibrary = false;

  /** Gives undefined for a value with no functions in it, which is cloned whole, cycles and all. */
  function dismantle(value: unknown, depth: number): Shipped | undefined {
    if (!isObject(value) && typeof value !== "symbol") return undefined;
    const path = library?.pathOf(value);
    if (path) {
      usesLibrary = true;
      return { kind: "library", path };
    }
    if (typeof value === "symbol" || plain.has(value)) return undefined;
    if (value instanceof Late) return late(value);
    const shipped = dismantled.get(value) ?? takeApart(value, depth);
    if (shipped) dismantled.set(value, shipped);
    return shipped;
  }

  function late(value: Late): Shipped {
    const known = pendingLates.findIndex(({ owner }) => owner === value.owner);
    if (known < 0 && pendingLates.length === MAX_LATES) {
      throw new RangeError(
        `Cannot ${SEND}: it has more than ${MAX_LATES} lazy patterns: ` +
          "keep each P.lazy in a constant, instead of making it anew in a function",
      );
    }
    return { kind: "late", index: known < 0 ? pendingLates.push(value) - 1 : known };
  }

  function takeApart(value: object, depth: number): Shipped | undefined {
    if (depth > MAX_DEPTH) {
      throw new RangeError(`Cannot ${SEND}: it is nested deeper than ${MAX_DEPTH} levels`);
    }
    if (value instanceof Generated) return { kind: "generated", source: value.source };
    const recipe = recipeOf(value) ?? library?.recipeOf(value);
    if (recipe && "url" in recipe) {
      sources.push(recipe.url, recipe.name);
      return { kind: "import", ...recipe };
    }
    if (recipe) {
      library ??= recipe.library;
      return {
        kind: "recipe",
        factory: ship(recipe.factory, depth + 1),
        args: recipe.args.map((arg) => ship(arg, depth + 1)),
      };
    }
    if (typeof value === "function") return callback(value);
    const isArray = Array.isArray(value);
    if (!isArray && !isPlainObject(value)) return undefined;
    plain.add(value);
    const members: unknown[] = Object.values(value);
    const parts = members.map((member) => dismantle(member, depth + 1));
    if (!parts.some(Boolean)) return undefined;
    plain.delete(value);
    const keys = cloning.checkKeys(value, SEND, ORIGIN);
    const rest = Object.setPrototypeOf(
      isArray ? new Array(value.length) : {},
      Object.getPrototypeOf(value),
    );
    const entries: [string, Shipped][] = [];
    keys.forEach((key, i) => {
      const part = parts[i];
      if (part) entries.push([key, part]);
      Object.defineProperty(rest, key, { value: part ? null : members[i], enumerable: true });
    });
    return { kind: "container", index: values.push(rest) - 1, entries };
  }

  function callback(fn: unknown): Shipped {
    const source = Function.prototype.toString.call(fn);
    if (/\{\s*\[native code\]\s*\}$/.test(source)) {
      throw new TypeError(
        `Cannot send ${show(fn)} to a worker: a native or bound function has no source text: ` +
          "call it from an arrow function",
      );
    }
    checkGlobalsIn(source);
    sources.push(source);
    return { kind: "callback", source };
  }

  function ship(value: unknown, depth: number): Shipped {
    return dismantle(value, depth) ?? { kind: "data", index: values.push(value) - 1 };
  }

  const shipped = ship(task, 0);
  const lates: Shipped[] = [];
  // The list grows while it is read.
  for (const { get } of pendingLates) lates.push(ship(get(), 0));
  return {
    task: shipped,
    lates,
    library: usesLibrary ? library!.text : undefined,
    site: sources.join("\n"),
    data: cloning.snapshot(values, SEND),
    nameHelper: nameHelper(),
  };
}
