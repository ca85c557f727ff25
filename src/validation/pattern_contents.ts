// Notices when the objects and tuples of a pattern have been changed since it was read.
import { type Code, code, indented, type Insert } from "../codegen/code.ts";
import { compile } from "../codegen/compile.ts";
import { Scope } from "../codegen/scope.ts";
import { NodeHolder } from "../patterns/combinators.ts";
import type { PatternNode } from "../patterns/nodes/node.ts";
import { SealedNode } from "../patterns/nodes/sealed.ts";
import { isObject } from "../support/checks.ts";
import { type Quick, REFUSED } from "./specs.ts";

/** What one object or tuple in a pattern held when the pattern was read. */
export interface Contents {
  readonly container: Record<PropertyKey, unknown>;
  /** Undefined for a tuple. */
  readonly keys: readonly string[] | undefined;
  readonly parts: readonly unknown[];
  readonly symbols: readonly (readonly [symbol, unknown])[];
}

/** The members of `P` read their arguments at once, so only bare objects and tuples can change. */
export function contentsOf(container: unknown, node: PatternNode): Contents[] {
  if (!isObject(container) || container instanceof NodeHolder) return [];
  if ((node.kind !== "fields" && node.kind !== "items") || node instanceof SealedNode) return [];
  const keys = node.kind === "fields" ? Object.keys(container) : undefined;
  const childKeys = node.kind === "fields" ? node.keys : [...node.children.keys()];
  const parts = (keys ?? childKeys).map((key) => container[key]);
  const symbols = childKeys.filter((key) => typeof key === "symbol")
    .map((key) => [key, container[key]] as const);
  return [
    { container, keys, parts, symbols },
    ...node.children.flatMap((child, i) => contentsOf(container[childKeys[i]!], child)),
  ];
}

export function hasSameParts({ container, keys, parts, symbols }: Contents): boolean {
  if (!keys) {
    return container.length === parts.length &&
      parts.every((part, i) => Object.is(container[i], part));
  }
  let count = 0;
  for (const key in container) {
    const part = container[key];
    if (key !== keys[count] || (part !== parts[count] && !Object.is(part, parts[count]))) {
      return false;
    }
    count++;
  }
  return count === keys.length &&
    (symbols.length === 0 || symbols.every(([key, part]) => Object.is(container[key], part)));
}

export function hasSameSymbols({ container, keys, symbols }: Contents): boolean {
  return !keys || Object.getOwnPropertySymbols(container).length === symbols.length;
}

/** The code form of `hasSameParts`, for the contents at `index`. */
function samePartsCode({ keys, parts, symbols }: Contents, index: number, scope: Scope): Code {
  const contents = code`contents[${index}]`;
  const container = scope.constant(code`${contents}.container`, "container");
  const isOther = (key: Insert, part: Code): Code =>
    code`if (!Object.is(${container}[${key}], ${scope.constant(part, "part")})) return refused;`;
  const count = scope.name("count");
  return code`
    ${parts.map((_, i) => isOther(keys ? keys[i] : i, code`${contents}.parts[${i}]`))}
    ${
    symbols.map((_, i) =>
      isOther(code`${contents}.symbols[${i}][0]`, code`${contents}.symbols[${i}][1]`)
    )
  }
    ${
    keys
      ? code`let ${count} = 0;
        for (const key in ${container}) ${count}++;
        if (${count} !== ${keys.length}) return refused;
        ${
        keys.filter((_, i) => parts[i] === undefined)
          .map((key) => code`if (!(${key} in ${container})) return refused;`)
      }`
      : code`if (${container}.length !== ${parts.length}) return refused;`
  }`;
}

/** Generated code that gives what `read` does, or `REFUSED` if a part has changed. */
export function ifSameParts(
  all: readonly Contents[],
  read: Quick["alone"],
): Quick["alone"] | undefined {
  const scope = new Scope(new Set(["contents", "read", "refused", "value", "key"]));
  const tests = all.map((contents, i) => samePartsCode(contents, i, scope));
  type Instantiate = (contents: unknown, read: unknown, refused: symbol) => Quick["alone"];
  const instantiate = compile<Instantiate>(
    "validator",
    () =>
      indented(code`function ifUnchanged(contents, read, refused) {
        ${scope.declarations}
        return (value) => {
          ${tests}
          return read(value);
        };
      }`),
  );
  return instantiate?.(all, read, REFUSED);
}
