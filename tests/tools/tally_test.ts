import { assertEquals } from "@std/assert";
import { tally } from "../../tools/compiled/tally.ts";

Deno.test("a compiled run counts each file's rewritten sites once, and misses none that is short", () => {
  const sites = [{ kind: "match" }, { kind: "Stream" }, { kind: "Stream", leftAlone: "spread" }];
  const log = ["tests", "tests", "examples"].map((url) => JSON.stringify({ url, sites })).join(
    "\n",
  );
  const { tooFew } = tally(log, (url) => url, {
    tests: { match: 1, Stream: 2 },
    snippets: { match: 1 },
  });
  assertEquals(tooFew, [
    { part: "tests", kind: "Stream", compiled: 1, leftAlone: 1, minimum: 2 },
    { part: "snippets", kind: "match", compiled: 0, leftAlone: 0, minimum: 1 },
  ]);
});
