import type { Clause } from "../clause_writer.ts";
import { BaseNode } from "./node.ts";

export class AnyNode extends BaseNode {
  get kind(): "any" {
    return "any";
  }

  test(): boolean {
    return true;
  }

  override clauses(): Clause[] {
    return [];
  }

  wanted(): string {
    return "a value";
  }

  describe(): string {
    return "P.any";
  }

  override coversWhole(): boolean {
    return true;
  }
}

export const ANY: AnyNode = /* @__PURE__ */ new AnyNode();
