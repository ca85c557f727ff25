// Patterns in the one form that the engines, the checks and `validate` read. Each kind of node is a
// class in this folder, which holds all that is special to that kind.
import type { Code } from "../../codegen/code.ts";
import type { Descent } from "../descent.ts";
import { NO_NAMES, type Selected, type SelectionName } from "../selections.ts";
import type { Clause, ClauseWriter, SelectedCode } from "../clause_writer.ts";
import type { AnyNode } from "./any.ts";
import type { EntriesNode } from "./entries.ts";
import type { FieldsNode } from "./fields.ts";
import type { HoleNode } from "./hole.ts";
import type { InstanceNode } from "./instance.ts";
import type { IntersectionNode } from "./intersection.ts";
import type { ItemsNode } from "./items.ts";
import type { LazyNode } from "./lazy.ts";
import type { LiteralNode } from "./literal.ts";
import type { NotNode } from "./not.ts";
import type { NumericKeyNode } from "./numeric_key.ts";
import type { PredicateNode } from "./predicate.ts";
import type { RefinedNode } from "./refined.ts";
import type { SchemaNode } from "./schema.ts";
import type { SelectNode } from "./select.ts";
import type { TypeOfNode } from "./type_of.ts";
import type { UnionNode } from "./union.ts";

export type PatternNode =
  | AnyNode
  | EntriesNode
  | FieldsNode
  | HoleNode
  | InstanceNode
  | IntersectionNode
  | ItemsNode
  | LazyNode
  | LiteralNode
  | NotNode
  | NumericKeyNode
  | PredicateNode
  | RefinedNode
  | SchemaNode
  | SelectNode
  | TypeOfNode
  | UnionNode;

const NO_CHILDREN: readonly PatternNode[] = [];

/** What every kind of node can do. The defaults suit a node without children. */
export abstract class BaseNode {
  abstract get kind(): string;

  get children(): readonly PatternNode[] {
    return NO_CHILDREN;
  }

  /** The names selected at or below this node. */
  get selections(): readonly SelectionName[] {
    return NO_NAMES;
  }

  get size(): number {
    return 1;
  }

  get depth(): number {
    return 0;
  }

  /** False if a test runs the user's code, which may answer differently each time. */
  get isPure(): boolean {
    return true;
  }

  /** Whether a field with this pattern may be absent: only if the pattern names `undefined`. */
  get allowsMissing(): boolean {
    return false;
  }

  /** Whether `value` matches. What it selects goes into `selected`. */
  abstract test(value: unknown, selected?: Selected, descent?: Descent): boolean;

  /** The code form of `test`. Where each selection is found goes into `selected`. */
  clauses(
    this: PatternNode,
    writer: ClauseWriter,
    subject: Code,
    selected: SelectedCode,
  ): Clause[] {
    return writer.interpreted(this, subject, selected);
  }

  /** A look at types and tags that runs none of the user's tests. False only if `test` must fail. */
  mayMatch(_value: unknown): boolean {
    return true;
  }

  /** What matches, in words that can follow "expected". */
  abstract wanted(): string;

  /** Writes the pattern roughly as its author did. */
  abstract describe(depth: number): string;

  /** Whether this surely matches every value that `other` matches. When in doubt, it does not. */
  covers(this: PatternNode, other: PatternNode): boolean {
    return other.isCoveredBy(this);
  }

  /** Lets a node that is made of alternatives or parts take itself apart first. */
  isCoveredBy(this: PatternNode, wide: PatternNode): boolean {
    return wide.coversWhole(this);
  }

  coversWhole(_other: PatternNode): boolean {
    return false;
  }
}
