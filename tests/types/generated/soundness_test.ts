// Writes random switches as source, asks the type checker what it believes of each, and then runs
// them on the values of their types. For a longer search, set TYPES_SEED and TYPES_COUNT.
import { assert, assertEquals } from "@std/assert";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { MatchError } from "../../../mod.ts";
import { deno, MOD_URL, SEED, tempFolder } from "../../support/harness.ts";
import { DECLARATIONS, Models, patternFor, Random } from "./models.ts";

const seed = Number(Deno.env.get("TYPES_SEED") ?? SEED);
const count = Number(Deno.env.get("TYPES_COUNT") ?? 50);

// A call of `probe` never compiles: its error has a digit for each value of the pool, which says
// whether the type of `input` admits that value.
const PREAMBLE = `import { matcher, matches, P, switchOn } from "${MOD_URL}";
  import type { Matched } from "${new URL("src/patterns/types/guard.ts", MOD_URL)}";
  ${DECLARATIONS}
  type Admits<Pool, T, Digits extends string = ""> = Pool extends [infer V, ...infer Others]
    ? Admits<Others, T, \`\${Digits}\${[V] extends [T] ? 1
      : V extends null | undefined ? 0 : [V & Matched] extends [T] ? 1 : 0}\`>
    : Digits;
  const probeOf = <Pool>() => <T>(input: T, line: { admits: NoInfer<Admits<Pool, T>> }) => ({ input, line });
  export const trials: unknown[] = [];`;

interface Trial {
  readonly pool: unknown[];
  readonly values: unknown[];
  readonly runs: ((value: unknown) => { input: unknown; line: number })[];
}

/** Each step has a line to itself, so that an error's line tells which step it is about. */
function writeTrial(random: Random, lines: string[]) {
  const models = new Models(random);
  const model = models.make(1 + random.below(2));
  const pool = [...models.pool.values()];
  const start = lines.length + 1;
  const probe = (input: string) => `probe(${input}, ${lines.length + 1})`;
  const codes = (samples: typeof pool) => samples.map(({ code }) => code);
  const isMatcher = random.oneIn(2);

  lines.push(`{ type T = ${model.type};`);
  lines.push(`const probe = probeOf<[${pool.map(({ type }) => type)}]>();`);
  lines.push(`const steps = (value: T) => ${isMatcher ? "matcher<T>()" : "switchOn(value)"}`);
  if (model.isTagged) {
    lines.push(`  .cases({ ${random.pick(["p", "q"])}: (x) => ${probe("x")} })`);
  }
  for (let i = 1 + random.below(4); i > 0; i--) {
    lines.push(`  .case(${patternFor(model, random)}, (x) => ${probe("x")})`);
  }
  const call = isMatcher ? "(value)" : "";
  lines.push(`const complete = (value: T) => steps(value).exhaustive()${call};`);
  const exhaustiveLine = lines.length;
  lines.push(`const rest = (value: T) => steps(value).otherwise((x) => ${probe("x")})${call};`);
  lines.push(`const test = (x: T) => matches(x, ${patternFor(model, random)})`);
  lines.push(`  ? ${probe("x")}`);
  lines.push(`  : ${probe("x")};`);
  lines.push(`trials.push({ pool: [${codes(pool)}], values: [${codes([...model.values])}],`);
  lines.push(`  runs: [complete, rest, test] }); }`);
  return { exhaustiveLine, source: lines.slice(start - 1, -2).join("\n"), model };
}

/** What the type checker's errors say, by line. */
function readErrors(output: string) {
  assert(/Found \d+ errors/.test(output), `The type check did not finish: ${output.slice(-500)}`);
  const admitted = new Map<number, string>();
  const unreachable = new Set<number>();
  const incomplete = new Set<number>();
  const unexpected: { line: number; error: string }[] = [];
  for (const error of output.split(/^(?=TS\d+ )/m).slice(1)) {
    // A note on an error points into the library, and so has no line here.
    const line = Number(error.match(/trials\.ts:(\d+):/)?.[1]);
    const digits = error.match(/^TS2345 .*parameter of type '\{ admits: "(\d+)"/)?.[1];
    if (digits) admitted.set(line, digits);
    else if (error.includes("UnreachableCase<")) unreachable.add(line);
    else if (error.includes("MissingCases<")) incomplete.add(line);
    else if (line) unexpected.push({ line, error });
  }
  return { admitted, unreachable, incomplete, unexpected };
}

Deno.test(`what the types promise of random patterns holds when they run (seed ${seed})`, async () => {
  const random = new Random(seed);
  const lines = PREAMBLE.split("\n");
  const written = Array.from({ length: count }, () => writeTrial(random, lines));
  using folder = tempFolder();
  const path = `${folder.path}/trials.ts`;
  Deno.writeTextFileSync(path, lines.join("\n"));
  const { admitted, unreachable, incomplete, unexpected } = readErrors(
    (await deno(["check", path])).err,
  );
  const { trials }: { trials: Trial[] } = await import(pathToFileURL(path).href);

  const faults = unexpected.map(({ line, error }) => {
    const type = lines.slice(0, line).findLast((text) => text.startsWith("{ type T"));
    return `${error.slice(0, 200)}\n${type}\n${lines[line - 1]}`;
  });
  const seen = { exhaustive: 0, inputs: 0 };
  written.forEach(({ exhaustiveLine, source, model }, i) => {
    const { pool, values, runs } = trials[i]!;
    const isExhaustive = !incomplete.has(exhaustiveLine);
    if (isExhaustive) seen.exhaustive++;
    const faultOf = (run: Trial["runs"][number], value: unknown): string | undefined => {
      try {
        const { input, line } = run(value);
        if (unreachable.has(line)) return `reaches the unreachable ${lines[line - 1]}`;
        const places = [...pool.keys()].filter((at) => isDeepStrictEqual(pool[at], input));
        seen.inputs += Math.sign(places.length);
        const isExcluded = places.length > 0 &&
          places.every((at) => admitted.get(line)![at] === "0");
        return isExcluded ? `is excluded by the type at ${lines[line - 1]}` : undefined;
      } catch (error) {
        if (error instanceof MatchError) return isExhaustive ? "has no case" : undefined;
        // A matcher refuses to be built with a dominated case.
        if (!String(error).includes("is dominated by")) throw error;
      }
    };
    const [first] = values.flatMap((value, at) =>
      runs.flatMap((run) => faultOf(run, value) ?? [])
        .map((fault) => `${model.values[at]!.code} ${fault}\n${source}`)
    );
    if (first) faults.push(first);
  });
  assertEquals(faults.length, 0, faults.slice(0, 8).join("\n\n"));
  assert(seen.exhaustive > count / 6 && seen.exhaustive < count * 5 / 6, `${seen.exhaustive}`);
  assert(seen.inputs > count * 5, `${seen.inputs} inputs were checked`);
});
