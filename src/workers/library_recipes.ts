// How the library's own values reach a worker: by their name in library.ts, or as an instance of a
// class that is named there.
import type { Library, Recipe } from "../codegen/portable.ts";
import { BaseNode, type PatternNode } from "../patterns/nodes/node.ts";
import * as pieces from "../patterns/pieces.ts";
import { RecordDeclaration } from "../sealed/record.ts";
import { isBuiltIn } from "../support/brands.ts";
import { type Callback, isObject } from "../support/checks.ts";
import { isOptional, Optional } from "../values/optional.ts";
import { isResult, Result } from "../values/result.ts";
import { type Cloning, cloning, cloningInWorker, type Parcel } from "./cloning.ts";
import * as library from "./library.ts";
import { LIBRARY_TEXT } from "./library_text.ts";
import { Late } from "./ship.ts";

let paths: Map<unknown, string[]> | undefined;

function findPaths(): Map<unknown, string[]> {
  const found = new Map<unknown, string[]>();
  for (const [name, exported] of Object.entries<object>(library)) {
    for (const member of Object.getOwnPropertyNames(exported)) {
      if (["prototype", "arguments", "caller"].includes(member)) continue;
      const value = Reflect.get(exported, member);
      if (isObject(value) || typeof value === "symbol") found.set(value, [name, member]);
    }
    found.set(exported, [name]);
  }
  return found;
}

function pathOf(value: unknown): string[] | undefined {
  paths ??= findPaths();
  return paths.get(value);
}

// These run in the worker, as source text.
const construct = (Class: new (...args: unknown[]) => object, ...args: unknown[]) =>
  new Class(...args);
const withGlobal = (Class: new (type: unknown) => object, name: string) =>
  new Class(Reflect.get(globalThis, name));
const errOf = (err: Callback, { unpack }: Cloning, thrown: Parcel) => err(unpack(thrown));
const lazyOf = (Class: typeof pieces.LazyNode, get: () => PatternNode) => new Class(get, get);

function argumentsOf(node: Exclude<PatternNode, { kind: "lazy" }>): unknown[] {
  if (node instanceof pieces.SealedNode) return [node.union];
  if (node instanceof pieces.LengthNode) return [node.rule, node.bound];
  if (node instanceof pieces.SizedArrayNode) return [node.array, node.length];
  if (node instanceof pieces.MessageNode) return [node.child, node.text];
  switch (node.kind) {
    case "any":
    case "hole":
      return [];
    case "entries":
      return [node.container, ...node.children];
    case "fields":
      return [node.keys, node.children];
    case "instance":
    case "typeof":
      return [node.type];
    case "intersection":
    case "union":
      return [node.children];
    case "items":
      return [node.children, node.rest];
    case "literal":
      return [node.value];
    case "not":
    case "numeric key":
      return [node.child];
    case "predicate":
      return [node.accepts];
    case "refined":
      return [node.base, node.rule, node.argument];
    case "schema":
      return [node.schema];
    case "select":
      return [node.name, node.child];
  }
}

function recipe(factory: (...args: never) => unknown, ...args: unknown[]): Recipe {
  return { factory: factory as Callback, args };
}

function recipeOfNode(node: PatternNode): Recipe {
  if (node.kind === "lazy") {
    return recipe(lazyOf, pieces.LazyNode, new Late(node.source, () => node.node));
  }
  if (node.kind === "instance" && Reflect.get(globalThis, node.type.name) === node.type) {
    return recipe(withGlobal, pieces.InstanceNode, node.type.name);
  }
  return recipe(construct, node.constructor, ...argumentsOf(node));
}

function recipeOf(value: object): Recipe | undefined {
  if (value instanceof pieces.NodeHolder) return recipe(construct, value.constructor, value.node);
  if (value instanceof BaseNode) return recipeOfNode(value as PatternNode);
  if (value instanceof RecordDeclaration) {
    return recipe(construct, RecordDeclaration, value.check, value.schema);
  }
  if (isResult(value)) {
    if (value.kind === "Ok") return recipe(Result.ok, value.value);
    return isBuiltIn(value.error, "Error")
      ? recipe(errOf, Result.err, cloningInWorker(), cloning.packThrown(value.error))
      : recipe(Result.err, value.error);
  }
  if (!isOptional(value)) return undefined;
  return value.kind === "Some" ? recipe(Optional.some, value.value) : recipe(Optional.none);
}

export const LIBRARY: Library = { text: LIBRARY_TEXT, pathOf, recipeOf };
