// Builds a balanced search tree from sorted numbers.
import * as Data from "effect/Data";
import { type Infer, record, sealed } from "../../mod.ts";
import { seededIntegers } from "../measure.ts";
import { program } from "./harness/program.ts";

interface NodeFields {
  value: number;
  left: Tree;
  right: Tree;
}
const Tree = sealed("Tree", { Leaf: record(), Node: record<NodeFields>() });
type Tree = Infer<typeof Tree>;

type EffectTree =
  | { _tag: "Leaf" }
  | { _tag: "Node"; value: number; left: EffectTree; right: EffectTree };
const { Leaf, Node } = Data.taggedEnum<EffectTree>();

const LEAF: Tree = { kind: "Leaf" };

function buildByHand(values: number[], from: number, to: number): Tree {
  if (from === to) return LEAF;
  const middle = (from + to) >> 1;
  return {
    kind: "Node",
    value: values[middle]!,
    left: buildByHand(values, from, middle),
    right: buildByHand(values, middle + 1, to),
  };
}

function build(values: number[], from: number, to: number): Tree {
  if (from === to) return Tree.Leaf();
  const middle = (from + to) >> 1;
  return Tree.Node({
    value: values[middle]!,
    left: build(values, from, middle),
    right: build(values, middle + 1, to),
  });
}

function buildByEffect(values: number[], from: number, to: number): EffectTree {
  if (from === to) return Leaf();
  const middle = (from + to) >> 1;
  return Node({
    value: values[middle]!,
    left: buildByEffect(values, from, middle),
    right: buildByEffect(values, middle + 1, to),
  });
}

/** Effect keeps its tag under another key. */
function outline(tree: Tree | EffectTree): unknown[] {
  const tag = "kind" in tree ? tree.kind : tree._tag;
  return "value" in tree ? [tag, tree.value, outline(tree.left), outline(tree.right)] : [tag];
}

export default program({
  name: "a tree by variant constructors, 1,000 nodes",
  makeInput() {
    const random = seededIntegers(15);
    return Array.from({ length: 1000 }, () => random(1_000_000)).sort((a, b) => a - b);
  },
  byHand: (values) => buildByHand(values, 0, values.length),
  cortado: (values) => build(values, 0, values.length),
  peers: { Effect: (values) => buildByEffect(values, 0, values.length) },
  comparable: outline,
});
