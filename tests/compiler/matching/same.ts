// Holds a compiled example to what the plain one gives.
import { assertEquals } from "@std/assert";
import { bothWays, CORE } from "../both_ways.ts";

export const IMPORTS =
  `import { match, matchBy, matcher, matches, matchValue, P, record, sealed, switchOn } from ${CORE};`;

/** `source` exports `result`, which must be `expected` both ways, with `count` sites all rewritten. */
export async function assertCompiles(
  count: number,
  source: string,
  expected: unknown,
  imports = IMPORTS,
): Promise<void> {
  const { plain, compiled, code, sites } = await bothWays(`${imports}\n${source}`);
  assertEquals(sites.map(({ leftAlone }) => leftAlone), Array(count).fill(undefined));
  assertEquals(plain.result, expected);
  assertEquals(compiled.result, expected, code);
}
