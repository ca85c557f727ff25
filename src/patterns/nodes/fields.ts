import { type Code, code } from "../../codegen/code.ts";
import { isObject } from "../../support/checks.ts";
import { show } from "../../support/show.ts";
import type { Descent } from "../descent.ts";
import type { Selected } from "../selections.ts";
import type { Clause, ClauseWriter, SelectedCode } from "../clause_writer.ts";
import type { PatternNode } from "./node.ts";
import { ParentNode } from "./parent.ts";

/** An object with these keys, each with the child at the same index as its pattern. */
export class FieldsNode extends ParentNode {
  readonly keys: readonly PropertyKey[];

  constructor(keys: readonly PropertyKey[], children: readonly PatternNode[]) {
    super(children);
    this.keys = keys;
  }

  get kind(): "fields" {
    return "fields";
  }

  test(value: unknown, selected?: Selected, descent?: Descent): boolean {
    if (!isObject(value)) return false;
    const { keys, children } = this;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i]!;
      const child = children[i]!;
      const field = value[key];
      if (field === undefined && !child.allowsMissing && !(key in value)) return false;
      if (!child.test(field, selected, descent)) return false;
    }
    return true;
  }

  override clauses(writer: ClauseWriter, object: Code, selected: SelectedCode): Clause[] {
    const isAnObject =
      code`(typeof ${object} === "object" ? ${object} !== null : typeof ${object} === "function")`;
    // Then two comparisons can stand in for the test of the type. `!= null` would be slower, as it
    // looks inside each object for `document.all`.
    const testsTypeLate = this.#primitivesFailFirstField();
    const isReadable = testsTypeLate
      ? code`${object} !== null && ${object} !== undefined`
      : isAnObject;
    const fields = this.children.flatMap((child, i) => {
      const key = writer.literal(this.keys[i]);
      const read = writer.bind(code`${object}[${key}]`, "field");
      const hasKey = testsTypeLate && i === 0
        ? code`(${isAnObject} && ${key} in ${object})`
        : code`${key} in ${object}`;
      const isPresent = refusesUndefined(child) || child.allowsMissing ? [] : [{
        value: writer.orExcused(code`${read.name} !== undefined || ${hasKey}`, child),
      }];
      return [read, ...isPresent, ...child.clauses(writer, read.name, selected)];
    });
    return [{ value: isReadable }, ...fields];
  }

  /** Whether the first field must be there, and no primitive has it. */
  #primitivesFailFirstField(): boolean {
    const [key] = this.keys;
    const [child] = this.children;
    return typeof key === "string" && !/^\d/.test(key) && child!.isPure && !child!.allowsMissing &&
      ["", 0, false, 0n, Symbol.iterator].every((primitive) => !(key in Object(primitive)));
  }

  override mayMatch(value: unknown): boolean {
    if (!isObject(value)) return false;
    const at = this.children.findIndex(isTag);
    return at < 0 || this.children[at]!.test(value[this.keys[at]!]);
  }

  wanted(): string {
    const at = this.children.findIndex(isTag);
    if (at < 0) return "an object";
    return `an object whose ${String(this.keys[at])} is ${this.children[at]!.wanted()}`;
  }

  describe(depth: number): string {
    return this.listed(depth, "{ ", " }", (i) => `${show(this.keys[i])}: `);
  }

  override coversWhole(other: PatternNode): boolean {
    if (other.kind !== "fields") return this.keys.length === 0 && matchesOnlyObjects(other);
    return this.children.every((wide, i) => {
      const narrow = other.children[other.keys.indexOf(this.keys[i]!)];
      return narrow !== undefined && wide.covers(narrow) &&
        (wide.allowsMissing || !narrow.allowsMissing);
    });
  }
}

/** Whether the pattern is a literal or a choice of them, by which objects are told apart. */
export function isTag(node: PatternNode): boolean {
  return node.kind === "literal" ||
    (node.kind === "union" && node.children.every(({ kind }) => kind === "literal"));
}

function refusesUndefined(node: PatternNode): boolean {
  return node.isPure && !node.mayMatch(undefined);
}

function matchesOnlyObjects(node: PatternNode): boolean {
  return node.kind === "items" || node.kind === "entries" ||
    (node.kind === "instance" && node.isPure);
}
