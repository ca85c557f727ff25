// Compiles a `switchOn` chain into one `if` after another. Cases share no reads, since a guard may
// change the value.
import type { CallExpression, NodePath } from "../babel_types.ts";
import type { Piece } from "../source_file.ts";
import { isFunctionLiteral, literalValue, unwrapped } from "../syntax.ts";
import { type Callable, invoke } from "./callbacks.ts";
import type { ChainCall } from "./chain.ts";
import { argumentsOf, asValue, referenceText } from "./expressions.ts";
import { atOnce, plainCase } from "./helpers.ts";
import { evaluationPieces, patternCode } from "./pattern_code.ts";
import { PatternReader } from "./pattern_reader.ts";
import { placeStatements } from "./placement.ts";
import { quoted, type SiteCode } from "./site_code.ts";
import { evaluateTable, isInert, readTable } from "./table.ts";
import { tableSwitch } from "./table_switch.ts";

/** Statements that run a handler on `input`, and give the switch its result. */
type Decide = (handler: Callable, input: string, items?: readonly string[]) => Piece[];

interface CallCode {
  /** Evaluates and checks the call's arguments, which is done even once the switch is decided. */
  readonly setup: Piece[];
  /** Whether leaving out `setup` could be noticed. */
  readonly hasEffects: boolean;
  attempt(decide: Decide): Piece[];
}

/** What the code of every call refers to. */
interface Switch {
  readonly site: SiteCode;
  /** The text that names `switchOn`, by which the core is made to throw its own errors. */
  readonly callee: string;
  readonly value: string;
  /** The variables for the items of a tuple that is made in place, until something could change it. */
  items: string[] | undefined;
}

interface CaseTest {
  readonly setup: Piece[];
  readonly hasEffects: boolean;
  /** Statements up to and including an `if` whose block is open. */
  readonly opening: string;
  readonly input: string;
}

function caseTest(context: Switch, written: NodePath): CaseTest {
  const { site, value, items } = context;
  context.items = undefined;
  const reader = new PatternReader(site, false);
  const pattern = reader.read(written);
  const found = site.name("found");
  if (typeof pattern === "string") {
    const name = site.name("pattern");
    return {
      setup: [`const ${name} = `, written.node, "; "],
      hasEffects: true,
      opening: `const ${found} = ${plainCase(site)}(${value}, ${name}); if (${found}) { `,
      input: `${found}.input`,
    };
  }
  const code = patternCode(site, pattern, reader.parts, value, items);
  if (code.seesOnlyItems) context.items = items;
  const { evaluation, preparation, test, plain } = code;
  const setup = evaluationPieces(code);
  const hasEffects = evaluation.some((event) => typeof event === "string" || !event.isInert);
  if (!plain && code.input === value) {
    return { setup, hasEffects, opening: `${preparation}if ${test} { `, input: value };
  }
  const input = site.name("input");
  const opening = plain
    ? `let ${found}; if (${plain.isNeedless} ? ${test} : ` +
      `${found} = ${plainCase(site)}(${value}, ${plain.pattern})) { ` +
      `const ${input} = ${found} ? ${found}.input : ${code.input}; `
    : `if ${test} { const ${input} = ${code.input}; `;
  return { setup, hasEffects, opening: preparation + opening, input };
}

function caseCall(context: Switch, [written, ...callbacks]: NodePath[]): CallCode {
  const { site, callee } = context;
  const { setup, hasEffects, opening, input } = caseTest(context, written!);
  const isGuarded = callbacks.length === 2;
  if (isGuarded) context.items = undefined;
  const isAsyncGuard = isGuarded && Reflect.get(unwrapped(callbacks[0]!).node, "async") === true;
  const areWrittenOut = callbacks.every(isFunctionLiteral) && !isAsyncGuard;
  let callables: Callable[] = callbacks;
  if (!areWrittenOut) {
    const names = (isGuarded ? ["guard", "handler"] : ["handler"]).map((role) => site.name(role));
    names.forEach((name, i) => setup.push(`const ${name} = `, ...asValue(callbacks[i]!), "; "));
    const doubts = names.map((name) => `typeof ${name} !== "function"`);
    if (isGuarded) doubts.push(`${names[0]}[${site.global("Symbol")}.toStringTag] !== void 0`);
    setup.push(`if (${doubts.join(" || ")}) ${callee}(0).case(1, ${names.join(", ")}); `);
    callables = names;
  }
  const items = input === context.value ? context.items : undefined;
  const attempt = (decide: Decide): Piece[] => {
    if (!isGuarded) return [opening, ...decide(callables[0]!, input, items), "} "];
    const verdict = site.name("verdict");
    return [
      `${opening}let ${verdict}; `,
      ...invoke(site.file, callables[0]!, input, verdict),
      `if (${atOnce(site, "guard")}(${verdict})) { `,
      ...decide(callables[1]!, input),
      "} } ",
    ];
  };
  return { setup, hasEffects: hasEffects || !areWrittenOut, attempt };
}

function tableCall({ site, callee, value }: Switch, args: NodePath[]): CallCode {
  const entries = readTable(args.at(-1)!);
  const literal = args.length === 1 ? { value: "kind" } : literalValue(args[0]!);
  const key = literal ? quoted(literal.value) : site.name("key");
  const { setup, arms } = evaluateTable(site, entries);
  const isObject =
    `typeof ${value} === "object" ? ${value} !== null : typeof ${value} === "function"`;
  return {
    setup: literal ? setup : [`const ${key} = `, ...asValue(args[0]!), "; ", ...setup],
    hasEffects: !literal || !entries.every(isInert),
    attempt: (decide) =>
      tableSwitch(site, arms, `(${isObject}) ? ${value}[${key}] : null`, ({ handler }) => [
        typeof handler === "string"
          ? `if (typeof ${handler} !== "function") ${callee}(0).otherwise(${handler}); `
          : "",
        ...decide(handler, value),
        "break; ",
      ]),
  };
}

function endCall({ site, callee, value }: Switch, { name, args: [written] }: ChainCall): CallCode {
  const unmatched = `return ${callee}(${value}).exhaustive(); `;
  if (!written) return { setup: [], hasEffects: false, attempt: () => [unmatched] };
  if (isFunctionLiteral(written)) {
    return { setup: [], hasEffects: false, attempt: (decide) => decide(written, value) };
  }
  const handler = site.name("handler");
  const isOptional = name === "exhaustive";
  const isRefused = `typeof ${handler} !== "function"${
    isOptional ? ` && ${handler} !== void 0` : ""
  }`;
  return {
    setup: [
      `const ${handler} = `,
      ...asValue(written),
      `; if (${isRefused}) ${callee}(0).${name}(${handler}); `,
    ],
    hasEffects: true,
    attempt: (decide) => [
      isOptional ? `if (${handler} === void 0) ${unmatched}` : "",
      ...decide(handler, value),
    ],
  };
}

function itemsOf(subject: NodePath): unknown[] | undefined {
  const { node } = unwrapped(subject);
  if (node.type !== "ArrayExpression" || node.elements.length === 0) return undefined;
  return node.elements.every((item) => item && item.type !== "SpreadElement")
    ? node.elements
    : undefined;
}

export function compileSwitchOn(
  site: SiteCode,
  start: NodePath<CallExpression>,
  chain: readonly ChainCall[],
): void {
  const [subject] = argumentsOf(start, "switchOn", 1);
  const callee = start.get("callee");
  const value = site.name("value");
  const items = itemsOf(subject!)?.map(() => site.name("item"));
  const context = { site, callee: referenceText(callee)!, value, items };
  const calls = chain.map((call, i) => {
    if (i === chain.length - 1) return endCall(context, call);
    return call.name === "case" ? caseCall(context, call.args) : tableCall(context, call.args);
  });

  // A handler's result is kept until the last call with effects has been evaluated.
  const lastEffect = calls.findLastIndex(({ hasEffects }) => hasEffects);
  const result = site.name("result");
  const isDecided = site.name("isDecided");
  const keep: Decide = (handler, input, items) => [
    ...invoke(site.file, handler, input, result, items),
    `${isDecided} = true; `,
  ];
  const give: Decide = (handler, input, items) =>
    invoke(site.file, handler, input, undefined, items);
  const statements = calls.flatMap(({ setup, attempt }, i) => {
    if (i < lastEffect) return [...setup, `if (!${isDecided}) { `, ...attempt(keep), "} "];
    const ending = i === lastEffect && i > 0 ? `if (${isDecided}) return ${result}; ` : "";
    return [...setup, ending, ...attempt(give)];
  });
  if (lastEffect > 0) statements.unshift(`let ${result}, ${isDecided} = false; `);
  const reads = items?.map((item, i) => `const ${item} = ${value}[${i}]; `) ?? [];
  placeStatements(site, callee, [[value, subject!]], [...reads, ...statements]);
}
