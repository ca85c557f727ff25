import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { linesOf, runExamples, testOutput } from "./run_example.ts";

Deno.test("the examples task lists, runs several, and refuses an unknown name", async () => {
  assert((await linesOf("--list")).some((line) => line.startsWith("words ")));
  const both = (await linesOf("binary_tree", "hidden-module")).join("\n");
  assert(both.includes(": 19") && both.includes(": 18"));
  const { code, err } = await runExamples(["nonesuch"]);
  assertEquals(code, 2);
  assertStringIncludes(err, "binary_tree");
});

testOutput("binary_tree", ["Sum of 4 over 5 and 10: 19"]);
testOutput("hidden_module", ["Sum of 4, 1, 6 and 7: 18"]);

const rows =
  "Austen: Emma; Ishiguro: Never Let Me Go; Ishiguro: Klara and the Sun; Mantel: Wolf Hall";
testOutput("map_multi", [
  "One to zero or one",
  "filter and map: [ 4, 12, 16 ]",
  "mapMulti: [ 4, 12, 16 ]",
  "their sum: 32",
  "One to one",
  "squares: [ 1, 4, 9 ]",
  "One to many",
  `rows by flatMap: ${rows}`,
  `rows by mapMulti: ${rows}`,
  "after 2005, by a method: Ishiguro: Klara and the Sun; Mantel: Wolf Hall",
]);

testOutput("tag_index", [
  "database → 1, 3",
  "sql → 1",
  "rdbms → 1, 2, 3, 5",
  "io → 2, 4",
  "storage → 2",
  "jpa → 3",
  "network → 4",
  "jdbc → 5",
]);

testOutput("lazy_dependencies", [
  "eager: 1 at construction, 1 after three calls",
  "every call: 0 at construction, 3 after three calls",
  "memoized: 0 at construction, 1 after three calls",
]);
