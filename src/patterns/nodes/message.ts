import type { PatternNode } from "./node.ts";
import { UnionNode } from "./union.ts";

/** Matches as its one child does. `validate` says `text` where that refuses a value. */
export class MessageNode extends UnionNode {
  readonly child: PatternNode;
  readonly text: string;

  constructor(child: PatternNode, text: string) {
    super([child]);
    this.child = child;
    this.text = text;
  }

  override describe(depth: number): string {
    return this.child.describe(depth);
  }
}
