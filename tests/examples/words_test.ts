import { assertEquals, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { tempFolder } from "../support/harness.ts";
import { linesOf, runExamples } from "./run_example.ts";

Deno.test("words agrees with a plain loop on a file of several blocks", async () => {
  using folder = tempFolder();
  const words = Array.from({ length: 400_000 }, (_, i) => "é" + "abcdefg".slice(0, (i * i) % 7));
  Deno.writeTextFileSync(`${folder.path}/big.txt`, words.join(", "));
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  const lines = await linesOf("words", folder.path);
  assertEquals(lines.pop(), `400000 words, ${counts.size} different`);
  assertEquals(new Map(lines.map((line) => [line.slice(10), parseInt(line)])), counts);
});

Deno.test("words reads each encoding, skips binaries, and names what it cannot read", async () => {
  using folder = tempFolder();
  const write = (name: string, bytes: Uint8Array) =>
    Deno.writeFileSync(`${folder.path}/${name}`, bytes);
  for (const mark of ["", "\uFEFF"]) {
    const text = `${mark}Café привет CAFE\u0301\r\n`;
    write(`utf8${mark.length}`, Buffer.from(text));
    write(`le${mark.length}`, Buffer.from(text, "utf16le"));
    write(`be${mark.length}`, Buffer.from(text, "utf16le").swap16());
  }
  write("binary", Buffer.from("\x7fELF\0\0\0\0\x01word word"));
  write("empty", Buffer.from(""));
  write("legacy", Buffer.from("café au lait", "latin1"));
  const { code, out, err } = await runExamples(["words", "missing", "."], { cwd: folder.path });
  assertEquals(out, "       12 café\n        6 привет\n18 words, 2 different\n");
  assertStringIncludes(err, "Cannot read missing");
  assertStringIncludes(err, "Cannot read legacy: it is not valid UTF-8");
  assertStringIncludes(err, "by closures");
  assertEquals(code, 1);
});

Deno.test("words names a binary file, and its advice on encodings works", async () => {
  using folder = tempFolder();
  Deno.writeTextFileSync(`${folder.path}/nul`, "one\0two");
  Deno.writeFileSync(`${folder.path}/legacy`, Buffer.from("café café", "latin1"));
  const refused = await runExamples(["words", "nul", "legacy"], { cwd: folder.path });
  assertStringIncludes(refused.err, "Cannot read nul: it has control characters");
  const [option] = refused.err.match(/--encoding=\S+/)!;
  const { code, out, err } = await runExamples(["words", option, "."], { cwd: folder.path });
  assertEquals([code, out], [0, "        2 café\n2 words, 1 different\n"]);
  assertStringIncludes(err, "Passed over nul");
});
