// What the compiler costs: a small program's start, and the time to compile files of growing size.
import { fileURLToPath } from "node:url";
import { compile } from "../../compiler/mod.ts";
import { report } from "../measure.ts";

const [filter = ""] = Deno.args;
const ROOT = new URL("../../", import.meta.url);
const STARTS = 21;
const median = (times: number[]) => times.toSorted((a, b) => a - b)[times.length >> 1]!;

const HEADER = 'import { Collectors, match, matches, P, Stream } from "@cortado/core";\n';
const LINES_IN_UNIT = 20;
const SITES_IN_UNIT = 3;

/** Twenty lines of an ordinary program, with three sites. */
const unit = (n: number) =>
  `type Event${n} = { kind: "sale"; shop: string; price: number } | { kind: "refund"; shop: string };

function income${n}(event: Event${n}): number {
  return match(event, {
    sale: (sale) => sale.price * ${n + 1},
    refund: () => -1,
  });
}

export function report${n}(events: Event${n}[]): string[] {
  const byShop = Stream.from(events)
    .filter((event) => matches(event, { shop: P.string }))
    .collect(Collectors.groupingBy((event) => event.shop, Collectors.summing(income${n})));
  const lines: string[] = [];
  for (const [shop, total] of byShop) {
    lines.push(shop + ": " + total);
  }
  return lines;
}

`;

function timeStart(project: string, flags: string[]): number {
  const start = performance.now();
  const { success, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["run", "--no-prompt", ...flags, "main.ts"],
    cwd: project,
  }).outputSync();
  const time = performance.now() - start;
  // A warning would mean that nothing was compiled.
  if (!success || stderr.length > 0) throw new Error(new TextDecoder().decode(stderr));
  return time;
}

function measureStart(name: string, source: string): void {
  const table = "A program's start";
  if (!`${table} ${name}`.includes(filter)) return;
  // A project as users have it. Our own workspace would also resolve the tests' packages each time.
  const project = Deno.makeTempDirSync();
  try {
    Deno.writeTextFileSync(
      `${project}/deno.json`,
      JSON.stringify({ links: [fileURLToPath(ROOT)] }),
    );
    Deno.writeTextFileSync(`${project}/main.ts`, source);
    const pairs = Array.from({ length: STARTS }, () => ({
      plain: timeStart(project, ["--quiet"]),
      hooked: timeStart(project, ["--quiet", "--import=@cortado/compiler/register"]),
    }));
    const values = {
      plain: median(pairs.map(({ plain }) => plain)),
      "with the hook": median(pairs.map(({ hooked }) => hooked)),
      added: median(pairs.map(({ plain, hooked }) => hooked - plain)),
    };
    report({ table, name, values, unit: "ms" });
  } finally {
    Deno.removeSync(project, { recursive: true });
  }
}

function measureCompiling(lines: number, rounds: number): void {
  const table = "Time to compile a file";
  const name = `${lines.toLocaleString("en")} lines`;
  if (!`${table} ${name}`.includes(filter)) return;
  const units = lines / LINES_IN_UNIT;
  const source = HEADER + Array.from({ length: units }, (_, n) => unit(n)).join("");
  const time = median(Array.from({ length: rounds }, () => {
    const start = performance.now();
    const { sites, warnings } = compile(source);
    const compiled = sites.filter(({ leftAlone }) => leftAlone === undefined).length;
    if (compiled !== units * SITES_IN_UNIT) {
      throw new Error(`Only ${compiled} sites were compiled in ${name}. ${warnings}`);
    }
    return performance.now() - start;
  }));
  report({
    table,
    name,
    values: { total: time, "for 1,000 lines": time / lines * 1000 },
    unit: "ms",
  });
}

measureStart("20 lines, 3 sites", `${HEADER}${unit(0)}report0([{ kind: "refund", shop: "a" }]);`);
measureCompiling(1000, 9);
measureCompiling(10_000, 3);
measureCompiling(100_000, 1);
