// The most frequent words of the files or folders given.
// Arguments: [--encoding=name] [file or folder…] (default: this repository)
// Permissions: --allow-read
// It uses only what Node has too, so a copy runs beside an installed package.
import process from "node:process";
import { fileURLToPath } from "node:url";
import { attempt, codegenStatus, Collectors, Stream } from "@cortado/core";
import { timeSince } from "./support/duration.ts";
import { lesson, say } from "./support/lesson.ts";
import { filesAt, textOf } from "./support/text_files.ts";

lesson(
  import.meta.url,
  `Three flatMap stages go from paths to files, to text, to words, and
  groupingBy((word) => word, counting()) counts them. The stream is lazy, so it holds one file at a
  time, and on long input it becomes a generated loop.`,
  { isTool: true },
);

const WORD = /\p{L}[\p{L}\p{M}]*/gu;
const OPTION = "--encoding=";
const args = process.argv.slice(2);
const encoding = args.findLast((arg) => arg.startsWith(OPTION))?.slice(OPTION.length);
const named = args.filter((arg) => !arg.startsWith(OPTION));
const paths = named.length > 0 ? named : [fileURLToPath(new URL("..", import.meta.url))];
if (attempt(() => new TextDecoder(encoding)).kind === "Err") {
  console.error(`Cannot read ${encoding}: name an encoding such as windows-1252 or shift_jis`);
  process.exit(2);
}

function report(path: string, problem: string): void {
  console.error(`Cannot read ${path}: ${problem}`);
  process.exitCode = 1;
}

function onBinary(path: string): void {
  const problem = "it has control characters, so it seems to be binary";
  if (named.includes(path)) report(path, problem);
  else console.error(`Passed over ${path}: ${problem}`);
}

const start = performance.now();
const counts = Stream.from(paths)
  .flatMap((path) => filesAt(path, report))
  .flatMap((file) => textOf(file, { encoding, report, onBinary }))
  .flatMap((text) => text.toLowerCase().normalize().match(WORD) ?? [])
  .collect(Collectors.groupingBy((word) => word, Collectors.counting()));
const elapsed = timeSince(start);
const engine = codegenStatus().generated > 0 ? "a generated loop" : "closures";

const ranked = [...counts].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1));
say(`The most frequent words in ${named.length > 0 ? "the files given" : "this repository"}:`);
for (const [word, count] of ranked.slice(0, 10)) {
  console.log(`${String(count).padStart(9)} ${word}`);
}
console.log(`${Stream.from(counts.values()).sum()} words, ${counts.size} different`);
console.error(`Counted in ${elapsed} by ${engine}.`);
