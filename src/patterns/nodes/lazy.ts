import { Descent } from "../descent.ts";
import type { Selected } from "../selections.ts";
import { BaseNode, type PatternNode } from "./node.ts";

/** A pattern that is asked for when the first value reaches it, and so may contain itself. */
export class LazyNode extends BaseNode {
  /** The user's function. Nodes that have the same one are the same pattern. */
  readonly source: object;
  readonly #resolve: () => PatternNode;
  #resolved: PatternNode | undefined;
  #isBeingPutInWords = false;

  constructor(source: object, resolve: () => PatternNode) {
    super();
    this.source = source;
    this.#resolve = resolve;
  }

  get kind(): "lazy" {
    return "lazy";
  }

  override get isPure(): boolean {
    return false;
  }

  get node(): PatternNode {
    if (this.#resolved) return this.#resolved;
    const node = this.#resolve();
    if (node.selections.length > 0) {
      throw new TypeError("Cannot use the pattern: nothing can be selected inside P.lazy");
    }
    this.#resolved = node;
    return node;
  }

  test(value: unknown, _selected?: Selected, descent: Descent = new Descent()): boolean {
    if (!this.#resolved) descent.noteNewPattern(value);
    return descent.enter(this.source, value, () => this.node.test(value, undefined, descent));
  }

  wanted(): string {
    if (this.#isBeingPutInWords) return "the same again";
    this.#isBeingPutInWords = true;
    try {
      return this.node.wanted();
    } finally {
      this.#isBeingPutInWords = false;
    }
  }

  describe(): string {
    return "P.lazy(…)";
  }
}
