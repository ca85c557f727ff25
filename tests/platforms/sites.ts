import { assertEquals } from "@std/assert";
import { ROOT } from "../support/harness.ts";

export const FIXTURES = `${ROOT}tests/platforms/fixtures/`;

const KINDS = [
  "match",
  "matchBy",
  "matchValue",
  "matches",
  "switchOn",
  "matcher",
  "stream",
  "forOf",
];

/** Checks the report of fixtures/sites.js. A page adds what its policy refused. */
export function assertSites(report: string, how: "plain" | "compiled", violations?: string[]) {
  assertEquals(JSON.parse(report), {
    values: [9, "three", 4, true, "yes", 3, 6, [1, 9]],
    rewritten: how === "compiled" ? KINDS : [],
    triedEval: how === "plain",
    ...violations && { violations },
  });
}
