// Compiles a `for…of` over a chain.
import type { ForOfStatement, NodePath } from "../babel_types.ts";
import {
  type InlinedLoopText,
  type LoopNames,
  type PulledPlan,
  pulledPlan,
} from "@cortado/core/compiler-support";
import { varScopeOf } from "../scopes.ts";
import { LeaveAlone, type SourceFile } from "../source_file.ts";
import type { Chain } from "./chain.ts";
import { type HoistedSite, hoistSite, shadowedGlobals, tableOf } from "./hoisting.ts";
import { forEachSourceKind, type StandIns } from "./stand_ins.ts";

type Loop = NodePath<ForOfStatement>;

/** The loop's declaration as one line, if it means the same after the stream as before it. */
function movableDeclaration(path: Loop, file: SourceFile): string | undefined {
  const { left, right } = path.node;
  if (left.type !== "VariableDeclaration" || left.kind.includes("using")) return undefined;
  const text = file.source.slice(left.start!, left.end!);
  // In a default value, a line break may end a statement.
  if (/[(/`\\]|=[^]*[\n\r\u2028\u2029]/.test(text)) return undefined;
  const isUsedInStream = Object.values(path.scope.bindings).some((binding) =>
    [...binding.referencePaths, ...binding.constantViolations]
      .some(({ node }) => node.start! >= right.start! && node.end! <= right.end!)
  );
  return isUsedInStream ? undefined : text.replace(/[\n\r\u2028\u2029]/g, " ");
}

/** All that an inlined loop is made of. */
interface Inlining {
  readonly declaration: string;
  readonly loop: InlinedLoopText;
  readonly names: LoopNames;
  /** The callbacks that are also kept in variables, where they are written. */
  readonly callbacks: ReadonlyMap<NodePath, string>;
}

function inliningOf(
  path: Loop,
  chain: Chain,
  file: SourceFile,
  { plan, standIns }: { plan: PulledPlan; standIns: StandIns },
): Inlining | undefined {
  const declaration = movableDeclaration(path, file);
  if (declaration === undefined) return undefined;
  const args = chain.calls.flatMap(({ args }) => args.map(({ node }) => node));
  const callbacks = new Map<NodePath, string>();
  const names: LoopNames = {
    prefix: `${file.name("loop")}$`,
    plan: file.name("plan"),
    value: file.name("value"),
    variableOf(standIn) {
      const source = standIns.sourceOf(standIn);
      const isMadeJustBefore = source && args.includes(source.node) &&
        source.node.end! <= path.node.right.end! &&
        varScopeOf(source) === varScopeOf(path);
      if (!isMadeJustBefore) return undefined;
      callbacks.set(source, file.name("callback"));
      return callbacks.get(source);
    },
  };
  const loop = plan.inlined(names);
  if (!loop || shadowedGlobals(loop.starting + loop.reading, path).length > 0) {
    return undefined;
  }
  return { declaration, loop, names, callbacks };
}

/**
 * Writes the stages into the loop itself, whose body is kept once and as it is. For a stream of another
 * shape, the outer loop reads and closes an iterator, and the inner one runs once for each item.
 */
function writeInlined(
  path: Loop,
  file: SourceFile,
  start: string,
  { declaration, loop, names: { plan, value }, callbacks }: Inlining,
): void {
  const [stream, site, pulled, hasRunOut] = ["stream", "site", "pulled", "hasRunOut"]
    .map((stem) => file.name(stem));
  let statement: NodePath = path;
  let labels = "";
  while (statement.parentPath?.isLabeledStatement()) {
    labels += `${statement.parentPath.node.label.name}: `;
    statement = statement.parentPath;
  }
  const tools = `const { runtime } = ${site}, { refuse } = runtime;`;
  const opening = `;
    const ${site} = ${start}(${stream}), ${plan} = ${site}?.planToInline(${stream});
    let ${loop.variables.join(", ")};
    ${[...callbacks.values()].map((variable) => `var ${variable};`).join(" ")}
    if (${plan}) { ${tools} ${loop.starting} }
    for (const ${pulled} of ${plan} ? [0] : ${site}?.iterate(${stream}) ?? ${stream}) {
      let ${hasRunOut} = false;
      ${labels}for (let ${loop.index} = ${plan} ? ${loop.first} : 0;; ${loop.index}++) {
        let ${value};
        if (${plan} !== void 0) {
          if (${loop.isOver}) { ${hasRunOut} = true; break; }
          ${tools}
          ${loop.reading}
        } else {
          if (${loop.index} > 0) { ${hasRunOut} = true; break; }
          ${value} = ${pulled};
        }
        ${declaration} = ${value}; `;
  for (const [callback, variable] of callbacks) {
    // After a comma, the function does not take the variable's name as its own.
    file.rewrite(callback, [`${variable} = (0, `, callback.node, ")"]);
  }
  file.rewrite(statement, [
    `{ const ${stream} = `,
    path.node.right,
    opening.replace(/\s*\n\s*/g, " "),
    path.node.body,
    ` } if (!${hasRunOut}) break; } }`,
  ]);
}

function writeIterating(path: Loop, chain: Chain, file: SourceFile, site: HoistedSite): void {
  const iterate = file.hoist("iterate", (name) =>
    `function ${name}(stream) {
  return ${site.start}(stream)?.iterate(stream) ?? stream;
}`);
  const { right } = path.node;
  file.rewrite(path.get("right"), [`(${chain.firstName}, ${iterate})(`, right, ")"]);
}

export function compileForOf(path: Loop, chain: Chain, file: SourceFile): void {
  const kinds = forEachSourceKind(file, (standIns) => {
    const plan = pulledPlan(standIns.stream(chain, chain.calls), standIns);
    if (plan) return { plan, standIns };
    throw new LeaveAlone("the stream has over 64 stages");
  });
  const plans = kinds.map(({ plan }) => plan);
  const iterators = plans.map((plan) => plan.iterator());
  const generators = plans.map((plan, at) => iterators[at] ? undefined : plan.generator());
  if (!iterators[0] && !generators[0]) {
    throw new LeaveAlone(
      "for…of cannot pause a stage that emits, or keep the order in which two inputs are read: " +
        "use forEach, or another terminal",
    );
  }
  const inlining = inliningOf(path, chain, file, kinds[0]!);
  const site = hoistSite(path, file, {
    iterators: tableOf(
      plans.map((
        { signature },
        at,
      ) => [signature, inlining && at === 0 ? undefined : iterators[at]]),
    ),
    generators: tableOf(plans.map(({ signature }, at) => [signature, generators[at]])),
    shortcut: inlining && JSON.stringify(plans[0]!.signature),
  });
  if (inlining) writeInlined(path, file, site.start, inlining);
  else writeIterating(path, chain, file, site);
}
