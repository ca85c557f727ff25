// An access log of any size, summarised in one pass and flat memory.
// Arguments: [--parallel] [log file, or - for standard input] [encoding] (default: a made-up log)
// Permissions: --allow-read
import { format as formatBytes } from "@std/fmt/bytes";
import { AsyncStream, Collectors, ParallelStream, Stream } from "../mod.ts";
import { lesson, say } from "./support/lesson.ts";

lesson(
  import.meta.url,
  `AsyncStream.lines reads an access log line by line, and Collectors.teeing feeds two collectors
  in that one pass. Only totals are kept, so memory does not grow with the log. With --parallel,
  ParallelStream.lines does the same on every core.`,
  { isTool: true },
);

const { counting, filtering, groupingBy, summarizing, teeing } = Collectors;

/** Uses nothing from around it, so that it can run in a worker too. */
function parse(line: string) {
  if (line.trim() === "") return undefined;
  // The common log format: host ident user [time] "request" status bytes
  const format = /^\s*\S+ \S+ \S+ \[[^\]]+\] "(?:[^"\\]|\\.)*" (\d{3}) (\d+|-)(?:\s|$)/;
  const [, status, bytes] = format.exec(line) ?? [];
  return { status: status ? Number(status) : null, bytes: Number(bytes) || 0 };
}

type Entry = NonNullable<ReturnType<typeof parse>>;

const report = teeing(
  groupingBy((entry: Entry) => entry.status, counting()),
  filtering((entry: Entry) => entry.status !== null, summarizing((entry: Entry) => entry.bytes)),
  (byStatus, sizes) => ({ byStatus, sizes }),
);

/** Rewrites one line of a terminal, and keeps quiet in a pipe. */
function showProgress(text: string) {
  if (Deno.stderr.isTerminal()) Deno.stderr.writeSync(new TextEncoder().encode(`\r\x1b[K${text}`));
}

const madeUpLog = Stream.range(0, 10_000).map((i) =>
  `192.0.2.${i % 200} - - [21/Dec/2026:10:00:00 +0000] "GET /${i % 9} HTTP/1.1" ${
    i % 50 ? 200 : 404
  } ${i % 1000}\n`
);

try {
  const [path, encoding] = Deno.args.filter((arg) => arg !== "--parallel");
  const input = path === undefined
    ? madeUpLog
    : path === "-"
    ? Deno.stdin.readable
    : (await Deno.open(path)).readable;

  if (path === undefined) say("No file was named, so this reads a made-up log.");
  const onProgress = (bytes: number) => showProgress(`${formatBytes(bytes)} read`);
  const reading = Deno.args.includes("--parallel")
    ? ParallelStream.lines(input, { encoding, onProgress }).mapNotNullish(parse).collect(report)
    : AsyncStream.lines(input, { encoding }).mapNotNullish(parse).collect(report);
  const { byStatus, sizes } = await reading.finally(() => showProgress(""));

  say("The totals by summarizing(bytes), and then each status by groupingBy(status, counting()):");
  console.log(`${sizes.count} requests, ${sizes.sum} bytes, largest ${sizes.max ?? 0}`);
  for (const status of Stream.from(byStatus.keys()).sorted()) {
    console.log(`${status ?? "lines not in the common log format"}: ${byStatus.get(status)}`);
  }
} catch (error) {
  console.error((error as Error).message);
  Deno.exitCode = 1;
}
