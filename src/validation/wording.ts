// The failures of single values and missing fields, in the user's words where a pattern has some.
import { MessageNode } from "../patterns/nodes/message.ts";
import type { PatternNode } from "../patterns/nodes/node.ts";
import { MESSAGE } from "../patterns/nodes/refined.ts";
import { nodesOfSchemas } from "../patterns/nodes/schema.ts";
import { hasType } from "../patterns/nodes/type_of.ts";
import { describeData } from "../support/describe_data.ts";
import { Failure } from "./failure.ts";
import type { LeafSpec } from "./specs.ts";
import { faultOfText } from "./text.ts";

/** The first message that follows the first rule which `value` breaks. */
function messageOfChain(node: PatternNode, value: unknown): string | undefined {
  if (node.kind !== "refined") return undefined;
  const earlier = messageOfChain(node.base, value);
  return earlier ??
    (node.rule === MESSAGE && !node.test(value) ? node.argument as string : undefined);
}

/** The message for a value that is absent: the first that the pattern has for its own value. */
export function firstMessageOf(node: PatternNode, laziesLeft = 0): string | undefined {
  const firstOf = (inner: PatternNode): string | undefined => firstMessageOf(inner, laziesLeft);
  if (node instanceof MessageNode) return firstOf(node.child) ?? node.text;
  if (node.kind === "refined") return messageOfChain(node, undefined);
  if (node.kind === "lazy") {
    return laziesLeft > 0 ? firstMessageOf(node.node, laziesLeft - 1) : undefined;
  }
  if (node.kind === "schema") {
    const own = nodesOfSchemas.get(node.schema["~standard"]);
    return own && firstOf(own);
  }
  if (!["union", "intersection", "select"].includes(node.kind)) return undefined;
  return node.children.map(firstOf).find((message) => message !== undefined);
}

export function missingField(node: PatternNode): Failure {
  const message = firstMessageOf(node, 2);
  return message === undefined ? Failure.missing(node) : Failure.worded(message);
}

/** Like `describeData`, where the words before it may already have asked for a string. */
export function describeFor(node: PatternNode, value: unknown): string {
  return typeof value === "string" && value !== "" && wantsStrings(node)
    ? "another string"
    : describeData(value);
}

function wantsStrings(node: PatternNode): boolean {
  if (node.kind === "literal") return typeof node.value === "string";
  if (node.kind === "refined") return node.type === "string";
  return node.kind === "union" && node.children.some(wantsStrings);
}

export function leafFailure({ node, from }: LeafSpec, value: unknown): Failure {
  const isBadText = from !== undefined && typeof value === "string";
  const isNear = isBadText ||
    (node.kind === "refined"
      ? hasType(value, node.type)
      : !["literal", "typeof", "instance"].includes(node.kind));
  const miss = isNear ? "near" : "far";
  const message = node.kind === "numeric key"
    ? messageOfChain(node.child, String(Number(value)) === value ? Number(value) : value)
    : messageOfChain(node, value);
  if (message !== undefined) return Failure.worded(message, miss);
  return Failure.mismatch(
    node,
    isBadText ? faultOfText(value, from) : describeFor(node, value),
    miss,
  );
}
