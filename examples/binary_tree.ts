// A tagged union summed by an exhaustive switch.
import { match } from "../mod.ts";
import { lesson, say, show } from "./support/lesson.ts";

lesson(import.meta.url, "match picks a handler by the tag of a union, and must have one for each.");

type Tree = { kind: "leaf" } | { kind: "node"; value: number; left: Tree; right: Tree };

const leaf: Tree = { kind: "leaf" };
const node = (value: number, left: Tree = leaf, right: Tree = leaf): Tree => ({
  kind: "node",
  value,
  left,
  right,
});

function sum(tree: Tree): number {
  return match(tree, {
    leaf: () => 0,
    node: ({ value, left, right }) => value + sum(left) + sum(right),
  });
}

say(`sum is match(tree, { leaf: () => 0, node: … }). Leave out an arm, or add a variant to Tree, and
  it stops compiling, so no case can be forgotten.`);
show("sum(leaf)", sum(leaf));
show("sum(node(4, node(5), node(10)))", sum(node(4, node(5), node(10))));
