import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { linesOf, runExamples, testValues } from "./run_example.ts";

Deno.test("the examples task lists, runs several, and refuses an unknown name", async () => {
  assert((await linesOf("--list")).some((line) => line.startsWith("words ")));
  const both = (await linesOf("binary_tree", "hidden-module")).join("\n");
  assert(both.includes("→ 19") && both.includes("→ 18"));
  const { code, err } = await runExamples(["nonesuch"]);
  assertEquals(code, 2);
  assertStringIncludes(err, "binary_tree");
});

testValues("binary_tree", [
  ["sum(leaf)", "0"],
  ["sum(node(4, node(5), node(10)))", "19"],
]);

testValues("hidden_module", [
  ["sum([4, 1, 6, 7])", "18"],
]);

const rows =
  "Austen: Emma; Ishiguro: Never Let Me Go; Ishiguro: Klara and the Sun; Mantel: Wolf Hall";
testValues("map_multi", [
  ["filter", "[ 4, 12, 16 ]"],
  ["mapMulti", "[ 4, 12, 16 ]"],
  ["sum", "32"],
  ["n * n", "[ 1, 4, 9 ]"],
  ["flatMap", rows],
  ["mapMulti", rows],
  ["recentRows", "Ishiguro: Klara and the Sun; Mantel: Wolf Hall"],
]);

testValues("tag_index", [
  ['"database"', "[ 1, 3 ]"],
  ['"sql"', "[ 1 ]"],
  ['"rdbms"', "[ 1, 2, 3, 5 ]"],
  ['"io"', "[ 2, 4 ]"],
  ['"storage"', "[ 2 ]"],
  ['"jpa"', "[ 3 ]"],
  ['"network"', "[ 4 ]"],
  ['"jdbc"', "[ 5 ]"],
]);

testValues("lazy_dependencies", [
  ["eager", "downloads: 1 at construction, 1 after three calls"],
  ["every call", "downloads: 0 at construction, 3 after three calls"],
  ["memoized", "downloads: 0 at construction, 1 after three calls"],
]);

testValues("memoization", [
  ["fibonacci(70)", "190392490709135"],
  ["evicts", '{ file: "file b", reason: "size" }'],
  ["stats", "{ hits: 1, misses: 3, evictions: 1 }"],
  ["Promise.all", '[ "EUR, load 1", "EUR, load 1" ]'],
  ["59 s", "EUR, load 1"],
  ["61 s", "EUR, load 2"],
  ["total", "5"],
  ["push", "5"],
  ["clear", "9"],
]);
