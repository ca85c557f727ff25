// Follows the calls of a `switchOn` or a `matcher`.
import type { CallExpression, NodePath } from "../babel_types.ts";
import { LeaveAlone } from "../source_file.ts";
import { propertyName, wrapped } from "../syntax.ts";
import { argumentsOf } from "./expressions.ts";

/** How many arguments each call can have. */
const ARGUMENT_COUNTS = {
  case: [2, 3],
  cases: [1],
  casesBy: [2],
  otherwise: [1],
  exhaustive: [0, 1],
};

export interface Link {
  readonly name: keyof typeof ARGUMENT_COUNTS;
  readonly call: NodePath<CallExpression>;
}

export interface ChainCall {
  readonly name: Link["name"];
  readonly args: NodePath[];
}

function isEnd(link: Link | undefined): boolean {
  return link?.name === "otherwise" || link?.name === "exhaustive";
}

function linkAfter(previous: NodePath): Link | undefined {
  const receiver = wrapped(previous);
  const member = receiver.parentPath!;
  if (!member.isMemberExpression() || receiver.key !== "object") return undefined;
  const name = propertyName(member.node);
  const callee = wrapped(member);
  const call = callee.parentPath!;
  if (!call.isCallExpression() || callee.key !== "callee") return undefined;
  return name && Object.hasOwn(ARGUMENT_COUNTS, name)
    ? { name: name as Link["name"], call }
    : undefined;
}

/** The methods that are called on `start`, up to the one that ends it. */
export function linksAfter(start: NodePath): Link[] {
  const links: Link[] = [];
  while (!isEnd(links.at(-1))) {
    const link = linkAfter(links.at(-1)?.call ?? start);
    if (!link) break;
    links.push(link);
  }
  return links;
}

export function callsOf(links: readonly Link[]): ChainCall[] {
  if (!isEnd(links.at(-1))) {
    throw new LeaveAlone(
      "the chain does not reach otherwise() or exhaustive(): write it as one expression",
    );
  }
  return links.map(({ name, call }) => ({
    name,
    args: argumentsOf(call, name, ...ARGUMENT_COUNTS[name]),
  }));
}
