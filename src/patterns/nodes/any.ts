import type { Step } from "../test_writer.ts";
import { BaseNode } from "./node.ts";

export class AnyNode extends BaseNode {
  get kind(): "any" {
    return "any";
  }

  test(): boolean {
    return true;
  }

  override steps(): Step[] {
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
