// Builds a chain with the core's real functions, and stand-ins for the user's values. A wrong guess
// costs only speed: at run time, compiled code is used for the shape that it was written for alone.
import type { NodePath } from "../babel_types.ts";
import * as core from "@cortado/core";
import { isStream, type KnownCallbacks, runsStream } from "@cortado/core/compiler-support";
import { bindingOf, isGlobal } from "../scopes.ts";
import { LeaveAlone, type SourceFile } from "../source_file.ts";
import { literalValue, propertyName, unwrapped } from "../syntax.ts";
import { type Call, type Chain, chainOf, constantValue } from "./chain.ts";

/** The exports that only make values, and so are safe to call now. */
const MAKERS = new Set(["Stream", "mapMulti", "Collectors", "Gatherers", "Comparators"]);
/** How deep constants, arguments and inner streams are followed, and how many parts in all. */
const MAX_DEPTH = 16;
const MAX_PARTS = 2000;
const MAX_UNKNOWNS = 4;

const UNKNOWN = Symbol();

export interface FunctionTraits {
  readonly length: number;
  readonly isAsync?: boolean;
  readonly isGenerator?: boolean;
}

export function functionLike({ length, isAsync, isGenerator }: FunctionTraits): () => never {
  const tag = `${isAsync ? "Async" : ""}${isGenerator ? "Generator" : ""}Function`;
  const standIn = (): never => {
    throw new LeaveAlone("one of its callbacks decides what the stream is");
  };
  return Object.defineProperties(standIn, {
    length: { value: length },
    [Symbol.toStringTag]: { value: tag === "Function" ? undefined : tag },
  });
}

export function traitsOf(path: NodePath): FunctionTraits | undefined {
  if (!path.isFunction()) return undefined;
  const params = path.node.params.filter((param) => !("name" in param && param.name === "this"));
  const optional = params.findIndex(({ type }) =>
    type === "AssignmentPattern" || type === "RestElement"
  );
  const { async: isAsync, generator: isGenerator } = path.node;
  return {
    length: optional < 0 ? params.length : optional,
    isAsync,
    isGenerator: isGenerator === true,
  };
}

/** The expression that a function gives, if its last statement says so. */
function resultOf(path: NodePath): NodePath | undefined {
  const body = path.get("body") as NodePath;
  if (!body.isBlockStatement()) return body;
  const last = body.get("body").at(-1);
  return last?.isReturnStatement() && last.node.argument
    ? last.get("argument") as NodePath
    : undefined;
}

export function exportNamed(names: readonly string[]): unknown {
  return names.reduce<unknown>((owner, name) => Reflect.get(Object(owner), name), core);
}

/** The method of that name, if streams have one. */
export function methodNamed(name: string): ((...args: unknown[]) => unknown) | undefined {
  const method = Object.getOwnPropertyDescriptor(core.Stream.prototype, name)?.value;
  return typeof method === "function" && /^(?!constructor$)[a-z]\w*$/.test(name)
    ? method
    : undefined;
}

const terminals = new Map<string, boolean>();

/** Whether the method is a terminal operation, which is found out by trying it. */
export function endsStream(name: string): boolean {
  const method = methodNamed(name);
  if (method === undefined) return false;
  if (!terminals.has(name)) {
    const { toArray } = core.Collectors;
    const tries = [[], [functionLike({ length: 0 })], [toArray()], [[1]], [Float64Array]];
    terminals.set(
      name,
      tries.some((args) => runsStream(() => method.apply(core.Stream.empty(), args))),
    );
  }
  return terminals.get(name)!;
}

/** What `build` gives where the iterables that are not written out are arrays, and where not. */
export function forEachSourceKind<R>(file: SourceFile, build: (standIns: StandIns) => R): R[] {
  return [[], new Set()].map((iterable) => build(new StandIns(file, iterable)));
}

/** How many arguments there are can decide the shape. */
export function refuseSpread({ name, args }: Call): void {
  if (args.some((arg) => arg.isSpreadElement())) {
    throw new LeaveAlone(`the arguments of ${name}() are spread`);
  }
}

export class StandIns implements KnownCallbacks {
  readonly #file: SourceFile;
  /** What stands for an iterable that is not written out. */
  readonly #iterable: Iterable<unknown>;
  readonly #functions = new Map<unknown, NodePath>();
  #depth = 0;
  #parts = 0;

  constructor(file: SourceFile, iterable: Iterable<unknown>) {
    this.#file = file;
    this.#iterable = iterable;
  }

  /** The stream that the chain's start and `calls` make. */
  stream({ start }: Chain, calls: readonly Call[]): unknown {
    let stream = this.#callExport(start.names, start.args);
    for (const { name, args } of calls) {
      const receiver = stream;
      refuseSpread({ name, args });
      stream = this.call(name, args, (values) => methodNamed(name)?.apply(receiver, values));
      if (!isStream(stream)) throw new LeaveAlone(`${name}() gives no stream that can be foreseen`);
    }
    return stream;
  }

  /** The stream that the function for which `standIn` stands returns, if it is written there. */
  innerStreamOf(standIn: unknown): unknown {
    const source = this.#functions.get(standIn);
    const result = source && resultOf(source);
    const chain = result && chainOf(result, this.#file);
    try {
      return chain && new StandIns(this.#file, []).stream(chain, chain.calls);
    } catch (error) {
      if (error instanceof LeaveAlone) return undefined;
      throw error;
    }
  }

  /** The function for which `standIn` stands. */
  sourceOf(standIn: unknown): NodePath | undefined {
    return this.#functions.get(standIn);
  }

  parametersOf(standIn: unknown): number {
    const node = this.#functions.get(standIn)?.node;
    const isFixed = node?.type === "ArrowFunctionExpression" &&
      node.params.at(-1)?.type !== "RestElement";
    return isFixed ? node.params.length : Infinity;
  }

  /** Gives what `use` makes of the first stand-ins for `args` that it accepts. */
  call<R>(name: string, args: readonly NodePath[], use: (values: unknown[]) => R): R {
    const values = args.map((arg) => this.standInFor(arg));
    const unknowns = values.flatMap((value, at) => value === UNKNOWN ? [at] : []);
    const guesses = [() => functionLike({ length: 0 }), () => 1, () => this.#iterable, () => ","];
    // Past a few, the others are all guessed to be what the last of those is.
    const digits = Math.min(unknowns.length, MAX_UNKNOWNS);
    let refusal: unknown;
    for (let choice = 0; choice < guesses.length ** digits; choice++) {
      unknowns.forEach((at, place) => {
        const digit = Math.floor(choice / guesses.length ** Math.min(place, digits - 1));
        values[at] = guesses[digit % guesses.length]!();
      });
      try {
        return use([...values]);
      } catch (error) {
        if (error instanceof LeaveAlone) throw error;
        refusal = error;
      }
    }
    throw new LeaveAlone(
      unknowns.length > 0 || /received function/.test(String(refusal))
        ? `an argument of ${name}() is known only at run time: write it in place, or in a constant`
        : `${name}() will throw: ${(refusal as Error).message}`,
    );
  }

  #callExport(names: readonly string[], args: readonly NodePath[]): unknown {
    const make = exportNamed(names);
    if (typeof make !== "function") throw new LeaveAlone(`the core has no ${names.join(".")}`);
    return this.call(names.at(-1)!, args, (values) => make(...values));
  }

  standInFor(expression: NodePath): unknown {
    this.#parts++;
    if (this.#parts > MAX_PARTS) throw new LeaveAlone("its arguments have too many parts");
    if (this.#depth >= MAX_DEPTH) return UNKNOWN;
    this.#depth++;
    try {
      return this.#evaluate(unwrapped(expression));
    } finally {
      this.#depth--;
    }
  }

  #evaluate(path: NodePath): unknown {
    const literal = literalValue(path);
    if (literal) return literal.value;
    const traits = traitsOf(path);
    if (traits) {
      const standIn = functionLike(traits);
      this.#functions.set(standIn, path);
      return standIn;
    }
    if (path.isArrayExpression()) return [];
    if (path.isObjectExpression()) return this.#objectOf(path.get("properties"));
    const names = this.#file.reference(path)?.names;
    if (names && MAKERS.has(names[0]!)) return exportNamed(names);
    if (path.isCallExpression()) return this.#resultOfCall(path);
    return path.isIdentifier() ? this.#valueNamed(path, path.node.name) : UNKNOWN;
  }

  #resultOfCall(path: NodePath): unknown {
    const chain = chainOf(path, this.#file);
    try {
      if (chain?.calls.every(({ name }) => !endsStream(name))) {
        return this.stream(chain, chain.calls);
      }
    } catch (error) {
      if (!(error instanceof LeaveAlone)) throw error;
    }
    const names = chain ? undefined : this.#file.reference(path.get("callee") as NodePath)?.names;
    if (!names || !MAKERS.has(names[0]!)) return UNKNOWN;
    return this.#callExport(names, path.get("arguments") as NodePath[]);
  }

  #valueNamed(path: NodePath, name: string): unknown {
    const binding = bindingOf(path, name);
    if (binding === undefined) {
      return /^\w+\d(Clamped)?Array$/.test(name) && isGlobal(path, name)
        ? Reflect.get(globalThis, name)
        : UNKNOWN;
    }
    const value = binding.path.isFunctionDeclaration() ? binding.path : constantValue(path);
    return value ? this.standInFor(value) : UNKNOWN;
  }

  #objectOf(properties: readonly NodePath[]): unknown {
    const entries: [string, unknown][] = [];
    for (const property of properties) {
      if (!property.isObjectProperty() && !property.isObjectMethod()) return UNKNOWN;
      const value = this.standInFor(property.isObjectProperty() ? property.get("value") : property);
      entries.push([
        propertyName(property.node) ?? `computed ${entries.length}`,
        value === UNKNOWN ? functionLike({ length: 0 }) : value,
      ]);
    }
    return Object.fromEntries(entries);
  }
}
