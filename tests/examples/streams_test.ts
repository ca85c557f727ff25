import { assertEquals, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { tempFolder } from "../support/harness.ts";
import { linesOf, runExamples, testValues } from "./run_example.ts";

testValues("contains", [
  ["cars.contains(", "true"],
  ["cars.containsAll", "true"],
  ["strong.containsAll", "false"],
  ["strong.containsAny", "true"],
  ["containsAll([1024, 8])", "true"],
  ["containsAll([])", "true"],
  ["containsAny([])", "false"],
]);

testValues("gatherers", [
  ["windowFixed", "[ [ 2, 0 ], [ 4, 8 ], [ 3 ] ]"],
  ["windowSliding", "[ 2, 4, 5 ]"],
  ["scan", "[ 2, 2, 6, 14, 17 ]"],
  ["records", "[ 2, 4, 8 ]"],
  ["iterate", "[ 1, 4, 16, 64 ]"],
]);

Deno.test("log_report without arguments sums up its made-up log", async () => {
  assertEquals((await linesOf("log_report")).slice(-3), [
    "10000 requests, 4995000 bytes, largest 999",
    "200: 9800",
    "404: 200",
  ]);
});

Deno.test("log_report agrees with a plain loop, from a file and from standard input", async () => {
  let log = "garbage\r\n\r\n", total = 0, errors = 0;
  for (let i = 0; i < 3000; i++) {
    const failed = i % 7 === 0;
    log += `::1 - me [t] "GET /é\\"${i} HTTP/2" ${failed ? "500 -" : `200 ${i}`} "-" "agent"\r\n`;
    if (failed) errors++;
    else total += i;
  }
  const expected = [
    `3000 requests, ${total} bytes, largest 2999`,
    `200: ${3000 - errors}`,
    `500: ${errors}`,
    "lines not in the common log format: 1",
  ];
  assertEquals(
    (await runExamples(["log_report", "-"], { input: log })).out.trimEnd().split("\n"),
    expected,
  );
  using folder = tempFolder();
  const path = `${folder.path}/access.log`;
  Deno.writeFileSync(path, Buffer.from(log, "latin1"));
  assertEquals(await linesOf("log_report", path, "windows-1252"), expected);
  assertEquals(await linesOf("log_report", "--parallel", path, "windows-1252"), expected);
  for (const flags of [[], ["--parallel"]]) {
    const { err } = await runExamples(["log_report", ...flags, path]);
    assertStringIncludes(err, "line 3 are not valid utf-8");
  }
});
