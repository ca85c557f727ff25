// Finds cases that can never run. When in doubt, a case counts as reachable.
import type { Case } from "./case.ts";
import type { PatternNode } from "./nodes/node.ts";

const NO_TAG = /* @__PURE__ */ Symbol();

/** The literal in first place under `key`, by which most cases differ at a glance. */
function tagOf(node: PatternNode, key: unknown): unknown {
  if (node.kind !== "fields" || node.keys[0] !== key) return NO_TAG;
  const first = node.children[0];
  return first?.kind === "literal" && !Number.isNaN(first.value) ? first.value : NO_TAG;
}

/** Throws if an unguarded case covers a later one. */
export function checkDominance(cases: readonly Case[]): void {
  const first = cases[0]?.node;
  const key = first?.kind === "fields" && first.keys[0];
  const tags = cases.map(({ node }) => tagOf(node, key));
  for (let later = 1; later < cases.length; later++) {
    const tag = tags[later];
    for (let earlier = 0; earlier < later; earlier++) {
      if (tags[earlier] !== tag && tag !== NO_TAG && tags[earlier] !== NO_TAG) continue;
      const wide = cases[earlier]!;
      const narrow = cases[later]!;
      if (wide.guard || !wide.node.covers(narrow.node)) continue;
      throw new TypeError(
        `Cannot build the matcher: case ${later + 1} (${
          narrow.node.describe(0)
        }) is dominated by ` +
          `case ${earlier + 1} (${wide.node.describe(0)}): move it up or remove it`,
      );
    }
  }
}
