import { assertMatch, assertStringIncludes } from "@std/assert";
import { assertShows, linesOf } from "./run_example.ts";

Deno.test("the compiler example rewrites a site, and gets a plain loop's answer both ways", async () => {
  let total = 0;
  for (let i = 0; i < 2_000_000; i++) total += i % 2 === 0 ? (i % 10) ** 2 : i % 7 * 3;
  const lines = await linesOf("compiler");
  const text = lines.join("\n");
  assertMatch(text, /=> match\(shape, .*switch \(\S+\.kind\) \{\s+case "circle":/s);
  assertStringIncludes(text, "2 sites compiled and 0 left alone");
  // Only a stream that was not compiled generates its loop, which tells the two runs apart.
  assertShows(lines, [
    ["deno run examples/", new RegExp(`^total ${total}, 1 generated`)],
    ["--import @cortado/compiler/register", new RegExp(`^total ${total}, 0 generated`)],
  ]);
});
