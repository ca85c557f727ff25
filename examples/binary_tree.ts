// A tagged union summed by an exhaustive switch.
import { match } from "../mod.ts";

type Tree = { kind: "leaf" } | { kind: "node"; value: number; left: Tree; right: Tree };

const leaf: Tree = { kind: "leaf" };
const node = (value: number, left: Tree = leaf, right: Tree = leaf): Tree => ({
  kind: "node",
  value,
  left,
  right,
});

// Leave out an arm, or add a variant to Tree, and this stops compiling.
function sum(tree: Tree): number {
  return match(tree, {
    leaf: () => 0,
    node: ({ value, left, right }) => value + sum(left) + sum(right),
  });
}

console.log("Sum of 4 over 5 and 10:", sum(node(4, node(5), node(10))));
