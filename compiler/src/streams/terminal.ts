// Compiles a chain that ends in a terminal operation.
import type { NodePath } from "../babel_types.ts";
import { type PushedPlan, pushedPlan } from "@cortado/core/compiler-support";
import { LeaveAlone, type Piece, type SourceFile } from "../source_file.ts";
import { unwrapped } from "../syntax.ts";
import type { Chain } from "./chain.ts";
import { type DirectLoop, directLoopOf } from "./direct.ts";
import { type HoistedSite, hoistSite, tableOf } from "./hoisting.ts";
import { forEachSourceKind, methodNamed, refuseSpread } from "./stand_ins.ts";

function plansOf(chain: Chain, file: SourceFile): PushedPlan[] {
  const { name, args } = chain.calls.at(-1)!;
  refuseSpread({ name, args });
  return forEachSourceKind(file, (standIns) => {
    const stream = standIns.stream(chain, chain.calls.slice(0, -1));
    const plan = standIns.call(
      name,
      args,
      (values) => pushedPlan(() => methodNamed(name)!.apply(stream, values), standIns),
    );
    if (plan) return plan;
    throw new LeaveAlone(`${name}() is not one loop here, or the stream has over 64 stages`);
  });
}

function parameters(count: number, first = 0): string[] {
  return Array.from({ length: count }, (_, at) => `given${first + at}`);
}

/** Adds a function of the stream and the terminal's arguments, which offers it the site's loops. */
function hoistTerminal({ calls }: Chain, file: SourceFile, site: HoistedSite): string {
  const { name: method, args } = calls.at(-1)!;
  const given = parameters(args.length);
  return file.hoist(method, (name) =>
    `function ${name}(${["stream", ...given].join(", ")}) {
  const site = ${site.start}(stream);
  site?.offer();
  try {
    return stream.${method}(${given.join(", ")});
  } finally {
    site?.withdraw();
  }
}`);
}

/** Adds a function of the source and every argument, which builds the stream only if it must. */
function hoistDirect(
  { calls }: Chain,
  file: SourceFile,
  site: HoistedSite,
  terminal: string,
  direct: DirectLoop,
): string {
  let count = 0;
  const lists = calls.map(({ args }) => {
    count += args.length;
    return parameters(args.length, count - args.length);
  });
  const stream = calls.slice(0, -1)
    .reduce((text, { name }, at) => `${text}.${name}(${lists[at]!.join(", ")})`, "from(items)");
  const all = ["items", ...parameters(count)].join(", ");
  const conditions = [
    "site?.collector",
    "site.isPlainArray(items)",
    ...direct.mustBeFunctions.map((at) => `typeof given${at} === "function"`),
  ];
  return file.hoist("stream", (name) =>
    `function ${name}(from, ${all}) {
  const site = ${site.variable};
  if (${conditions.join(" && ")}) return site.direct(site, ${all});
  return ${terminal}(${[stream, ...lists.at(-1)!].join(", ")});
}`);
}

function asArguments(paths: readonly NodePath[]): Piece[] {
  return paths.flatMap((path, at) => at === 0 ? [path.node] : [", ", path.node]);
}

export function compileTerminal(path: NodePath, chain: Chain, file: SourceFile): void {
  const plans = plansOf(chain, file);
  const direct = directLoopOf(chain, file);
  const site = hoistSite(path, file, {
    loops: tableOf(plans.map((plan) => [plan.signature, plan.loop()])),
    shortcut: direct && JSON.stringify(direct.signature),
    direct: direct?.code,
  });
  const terminal = hoistTerminal(chain, file, site);
  const stream = unwrapped(path.get("callee") as NodePath).get("object") as NodePath;
  const [run, args] = direct
    ? [
      hoistDirect(chain, file, site, terminal, direct),
      [chain.callee!, ...chain.start.args, ...chain.calls.flatMap(({ args }) => args)],
    ]
    : [terminal, [stream, ...chain.calls.at(-1)!.args]];
  // The user's own name is read first, so that a worker that lacks it names that one.
  file.rewrite(path, [`(${chain.firstName}, ${run})(`, ...asArguments(args), ")"]);
}
