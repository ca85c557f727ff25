// Gives a `matcher` its decision tree. The chain itself stays, and so do its checks.
import type { CallExpression, NodePath } from "../babel_types.ts";
import {
  casesOf,
  COMPILER_PROTOCOL,
  generateTree,
  indented,
  MAX_GENERATED_SIZE,
  P,
  selectionsOf,
  textOf,
} from "@cortado/core/compiler-support";
import { LeaveAlone } from "../source_file.ts";
import { literalValue, unwrapped } from "../syntax.ts";
import type { ChainCall } from "./chain.ts";
import { argumentsOf } from "./expressions.ts";
import { holesOf, standInOf, type Subpattern } from "./subpatterns.ts";
import { orLeaveAlone, PatternReader } from "./pattern_reader.ts";
import { finish } from "./placement.ts";
import type { SiteCode } from "./site_code.ts";
import { readTable } from "./table.ts";
import { TreeWriter } from "./tree_writer.ts";

type BuilderCall = readonly [name: string, args: unknown[]];

/** What is gathered from a chain's calls. */
interface Reading {
  readonly reader: PatternReader;
  readonly standIns: Set<unknown>;
  /** The guards and handlers, as they are written. */
  readonly callbacks: NodePath[];
}

/** Each is a new function, which is what tells the tree's references apart. */
const callbackStandIn = (): unknown => standInOf("function", 0);

function tableCalls(reading: Reading, args: NodePath[]): BuilderCall[] {
  const entries = readTable(args.at(-1)!);
  for (const { handler } of entries) reading.callbacks.push(handler);
  const key = args.length === 1 ? { value: "kind" } : literalValue(args[0]!);
  if (!key || entries.some((entry) => typeof entry.key !== "string")) {
    // Only the run will tell the cases' tags, and so their order.
    return entries.map(() => ["case", [standInOf("pattern", 0), callbackStandIn()]]);
  }
  const table = Object.fromEntries(entries.map((entry) => [entry.key, callbackStandIn()]));
  return [["casesBy", [key.value, table]]];
}

/** The calls of a real builder that add the cases of one call. */
function builderCalls(reading: Reading, { name, args }: ChainCall): BuilderCall[] {
  if (name === "cases" || name === "casesBy") return tableCalls(reading, args);
  if (name !== "case") {
    reading.callbacks.push(...args);
    return name === "otherwise" ? [["case", [P.any, callbackStandIn()]]] : [];
  }
  const [written, ...callbacks] = args;
  const pattern = reading.reader.read(written!) as Subpattern;
  for (const { standIn } of holesOf(pattern)) reading.standIns.add(standIn);
  reading.callbacks.push(...callbacks);
  return [["case", [pattern.value, ...callbacks.map(callbackStandIn)]]];
}

/** The most arguments after the value that a callback names, and whether none can see any more. */
function extrasOf(callbacks: readonly NodePath[]): { count: number; areAllSeen: boolean } {
  let count = 0;
  let areAllSeen = true;
  for (const callback of callbacks) {
    const path = unwrapped(callback);
    const parameters = path.isFunction() ? path.node.params : [];
    const named = parameters.filter(({ type }) => type !== "RestElement").length;
    count = Math.max(count, named - 1);
    areAllSeen &&= path.isArrowFunctionExpression() && named === parameters.length;
  }
  return { count, areAllSeen };
}

export function compileMatcher(
  site: SiteCode,
  start: NodePath<CallExpression>,
  chain: readonly ChainCall[],
): void {
  argumentsOf(start, "matcher", 0);
  const reading: Reading = {
    reader: new PatternReader(site, true),
    standIns: new Set(),
    callbacks: [],
  };
  const calls = chain.flatMap((call) => builderCalls(reading, call));
  const tooLarge = `its patterns have over ${MAX_GENERATED_SIZE} parts: split it into several`;
  // The builder's checks compare each case with every other, so the count is looked at first.
  if (reading.callbacks.length > 2 * MAX_GENERATED_SIZE) throw new LeaveAlone(tooLarge);
  const cases = orLeaveAlone(() => casesOf(calls));
  if (cases.reduce((size, { node }) => size + node.size, 0) > MAX_GENERATED_SIZE) {
    throw new LeaveAlone(tooLarge);
  }

  const fallback = () => {};
  const writer = new TreeWriter(cases, fallback, reading.standIns);
  const { count, areAllSeen } = extrasOf(reading.callbacks);
  const { text } = generateTree(cases, fallback, count, writer, areAllSeen);
  const tree = site.adopt(textOf(indented(text)), () => undefined, true);
  const name = site.declare("tree", (name) =>
    `function ${name}() {
  return {
    "~protocol": ${COMPILER_PROTOCOL},
    selections: ${site.adopt(JSON.stringify(selectionsOf(cases)), () => undefined)},
    make: (cases, fallback, tools) => (${tree.replaceAll("\n", "\n    ")})([
      ${writer.sources.join(",\n      ")}
    ]),
  };
}`);
  // A core that does not know this tree ignores the argument.
  finish(site, start, [start.node.callee, `(${name}())`]);
}
