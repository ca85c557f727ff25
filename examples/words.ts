// The most frequent words of the files or folders given.
// Arguments: [file or folder…] (default: this repository)
// Permissions: --allow-read
import { fileURLToPath } from "node:url";
import { dim } from "@std/fmt/colors";
import { codegenStatus, Collectors, Stream } from "../mod.ts";
import { filesAt, textOf } from "./support/text_files.ts";

const WORD = /\p{L}[\p{L}\p{M}]*/gu;
const paths = Deno.args.length > 0 ? Deno.args : [fileURLToPath(new URL("..", import.meta.url))];

function report(path: string, problem: string): void {
  console.error(`Cannot read ${path}: ${problem}`);
  Deno.exitCode = 1;
}

const start = performance.now();
const counts = Stream.from(paths)
  .flatMap((path) => filesAt(path, report))
  .flatMap((file) => textOf(file, report))
  .flatMap((text) => text.toLowerCase().normalize().match(WORD) ?? [])
  .collect(Collectors.groupingBy((word) => word, Collectors.counting()));
const elapsed = Math.round(performance.now() - start);
const engine = codegenStatus().generated > 0 ? "a generated loop" : "closures";

const ranked = [...counts].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1));
for (const [word, count] of ranked.slice(0, 10)) {
  console.log(`${String(count).padStart(9)} ${word}`);
}
console.log(`${Stream.from(counts.values()).sum()} words, ${counts.size} different`);
console.error(dim(`Counted in ${elapsed} ms by ${engine}.`));
