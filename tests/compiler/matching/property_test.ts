import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { SEED, withEngine } from "../../support/harness.ts";
import { codegenStatus } from "../../../mod.ts";
import { bothWays, compiledSites } from "../both_ways.ts";
import {
  pairSteps,
  pattern,
  placing,
  PRELUDE,
  steps,
  table,
  tagged,
  tagKey,
  value,
} from "./sources.ts";

const RUNS = 20;
/** Loading a module takes longer than running it, so each has several sites. */
const SITES_IN_A_RUN = 20;

interface Program {
  log: unknown[];
  values: unknown[];
  makers: (() => (value: unknown, ...extras: unknown[]) => unknown)[];
}

function outcome(run: () => unknown): unknown {
  try {
    return { result: run() };
  } catch (error) {
    const { name, message, value } = error as Error & { value?: unknown };
    return { name, message, value };
  }
}

/** All that a program does with its values, in order. The two have classes of their own. */
function transcript({ log, values, makers }: Program): string[] {
  for (const make of makers) {
    log.push(outcome(() => {
      const run = make();
      values.forEach((value, i) => log.push(outcome(() => run(value, ...["x", "y"].slice(i % 3)))));
    }));
  }
  return log.map((entry) => Deno.inspect(entry, { depth: 10 }));
}

/** `site` gives the source of a function with one site of that kind. */
function testAgainstPlain(
  kind: string,
  site: fc.Arbitrary<string>,
  input: fc.Arbitrary<string>,
  remark = "",
) {
  Deno.test(`random ${kind} sites${remark} do the same compiled, call for call`, async () => {
    let found = 0;
    let rewritten = 0;
    const inputs = fc.array(input, { minLength: 20, maxLength: 20 });
    const texts = fc.array(site, { minLength: 1, maxLength: SITES_IN_A_RUN, size: "max" });
    const property = fc.asyncProperty(texts, fc.noShrink(inputs), async (texts, values) => {
      const source = `${PRELUDE}
        export const values = [${values.join(", ")}];
        export const makers = [${texts.map((text) => `() => ${text}`).join(",\n")}];
        export const line = new Error().stack.match(/:(\\d+):\\d+\\)?$/m)[1];`;
      const { plain, compiled, code, sites } = await bothWays(source);
      const ofKind = sites.filter((site) => site.kind === kind);
      found += ofKind.length;
      rewritten += compiledSites(ofKind).length;
      assertEquals(compiled.line, plain.line);
      // In this mode a matcher takes its tree at its first call.
      const actual = withEngine("always", () => transcript(compiled));
      assertEquals(actual, withEngine("off", () => transcript(plain)), code.slice(PRELUDE.length));
    });
    const before = codegenStatus().generated;
    await fc.assert(property, { seed: SEED, numRuns: RUNS });
    const generated = codegenStatus().generated - before;
    assert(
      rewritten - generated > 0.6 * found,
      `${rewritten} of ${found} rewritten, ${generated} generated`,
    );
  });
}

const placed = (site: fc.Arbitrary<string>) =>
  fc.tuple(placing, site).map(([place, text]) => place(text));

const SUBJECT = `seen("subject", value)`;

testAgainstPlain("match", placed(table.map((text) => `match(${SUBJECT}, ${text})`)), tagged);
testAgainstPlain(
  "matchBy",
  placed(fc.tuple(tagKey, table).map(([key, text]) => `matchBy(${key}, ${SUBJECT}, ${text})`)),
  tagged,
);
testAgainstPlain(
  "matchValue",
  placed(table.map((text) => `matchValue(${SUBJECT}, ${text})`)),
  tagged.map((text) => `((v) => v?.kind ?? v)(${text})`),
);
testAgainstPlain("matches", placed(pattern.map((text) => `matches(${SUBJECT}, ${text})`)), value);
testAgainstPlain(
  "switchOn",
  placed(steps.map((text) => `switchOn(${SUBJECT})${text}`)),
  fc.oneof(value, value, tagged),
);
testAgainstPlain(
  "switchOn",
  placed(pairSteps.map((text) => `switchOn([value, ${SUBJECT}?.x])${text}`)),
  value,
  " on a pair",
);
testAgainstPlain(
  "matcher",
  steps.map((text) => `matcher()${text}`),
  fc.oneof(value, value, tagged),
);
