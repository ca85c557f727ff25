// The string and number patterns, whose methods add tests.
import { isBuiltIn } from "../support/brands.ts";
import { complaint } from "../support/checks.ts";
import { PatternNode, type Predicate } from "./node.ts";

function refinement<T>(name: string, argument: unknown, test: (value: T) => boolean): PatternNode {
  const text = typeof argument === "string" ? JSON.stringify(argument) : String(argument ?? "");
  return new PatternNode("when", { test, label: `${name}(${text})` } satisfies Predicate);
}

function checked<T>(argument: T, type: "string" | "number", name: string): T {
  if ((typeof argument as string) === type && argument === argument) return argument;
  throw new TypeError(complaint(`make the pattern ${name}`, `expected a ${type}`, argument));
}

const partsOf = (node: PatternNode): readonly PatternNode[] =>
  node.type === "intersection" ? node.children : [node];

export class StringNode extends PatternNode {
  #and<A>(name: string, argument: A, test: (text: string) => boolean): StringNode {
    return new StringNode("intersection", undefined, [
      ...partsOf(this),
      refinement(name, argument, test),
    ]);
  }
  startsWith(prefix: string): StringNode {
    return this.#and(
      "startsWith",
      checked(prefix, "string", "startsWith"),
      (s) => s.startsWith(prefix),
    );
  }
  endsWith(suffix: string): StringNode {
    return this.#and("endsWith", checked(suffix, "string", "endsWith"), (s) => s.endsWith(suffix));
  }
  includes(part: string): StringNode {
    return this.#and("includes", checked(part, "string", "includes"), (s) => s.includes(part));
  }
  regex(regex: RegExp): StringNode {
    if (!isBuiltIn(regex, "RegExp")) {
      throw new TypeError(complaint("make the pattern regex", "expected a RegExp", regex));
    }
    // Unlike test(), search() ignores the position that a global expression remembers.
    return this.#and("regex", regex, (s) => s.search(regex) >= 0);
  }
  length(length: number): StringNode {
    return this.minLength(length).maxLength(length);
  }
  minLength(min: number): StringNode {
    return this.#and("minLength", checked(min, "number", "minLength"), (s) => s.length >= min);
  }
  maxLength(max: number): StringNode {
    return this.#and("maxLength", checked(max, "number", "maxLength"), (s) => s.length <= max);
  }
}

export class NumberNode extends PatternNode {
  #and(name: string, bound: number | undefined, test: (n: number) => boolean): NumberNode {
    return new NumberNode("intersection", undefined, [
      ...partsOf(this),
      refinement(name, bound, test),
    ]);
  }
  gt(bound: number): NumberNode {
    return this.#and("gt", checked(bound, "number", "gt"), (n) => n > bound);
  }
  gte(bound: number): NumberNode {
    return this.#and("gte", checked(bound, "number", "gte"), (n) => n >= bound);
  }
  lt(bound: number): NumberNode {
    return this.#and("lt", checked(bound, "number", "lt"), (n) => n < bound);
  }
  lte(bound: number): NumberNode {
    return this.#and("lte", checked(bound, "number", "lte"), (n) => n <= bound);
  }
  between(min: number, max: number): NumberNode {
    return this.gte(min).lte(max);
  }
  int(): NumberNode {
    return this.#and("int", undefined, Number.isInteger);
  }
  finite(): NumberNode {
    return this.#and("finite", undefined, Number.isFinite);
  }
}
