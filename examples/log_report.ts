// An access log of any size, summarised in one pass and flat memory.
// Arguments: [log file, or - for standard input] [encoding] (default: a made-up log)
// Permissions: --allow-read
import { AsyncStream, Collectors, Stream } from "../mod.ts";
import { lesson, say } from "./support/lesson.ts";

lesson(
  import.meta.url,
  `AsyncStream.lines reads an access log line by line, and Collectors.teeing feeds two collectors
  in that one pass. Only totals are kept, so memory does not grow with the log.`,
  { isTool: true },
);

const { counting, filtering, groupingBy, summarizing, teeing } = Collectors;

// The common log format: host ident user [time] "request" status bytes
const ENTRY = /^\s*\S+ \S+ \S+ \[[^\]]+\] "(?:[^"\\]|\\.)*" (\d{3}) (\d+|-)(?:\s|$)/;

function parse(line: string) {
  const [, status, bytes] = ENTRY.exec(line) ?? [];
  return { status: status ? Number(status) : null, bytes: Number(bytes) || 0 };
}

const madeUpLog = Stream.range(0, 10_000).map((i) =>
  `192.0.2.${i % 200} - - [21/Dec/2026:10:00:00 +0000] "GET /${i % 9} HTTP/1.1" ${
    i % 50 ? 200 : 404
  } ${i % 1000}\n`
);

try {
  const [path, encoding] = Deno.args;
  const input = path === undefined
    ? madeUpLog
    : path === "-"
    ? Deno.stdin.readable
    : (await Deno.open(path)).readable;

  if (path === undefined) say("No file was named, so this reads a made-up log.");
  const { byStatus, sizes } = await AsyncStream.lines(input, { encoding })
    .filter((line) => line.trim() !== "")
    .map(parse)
    .collect(teeing(
      groupingBy((entry) => entry.status, counting()),
      filtering((entry) => entry.status !== null, summarizing((entry) => entry.bytes)),
      (byStatus, sizes) => ({ byStatus, sizes }),
    ));

  say("The totals by summarizing(bytes), and then each status by groupingBy(status, counting()):");
  console.log(`${sizes.count} requests, ${sizes.sum} bytes, largest ${sizes.max ?? 0}`);
  for (const status of Stream.from(byStatus.keys()).sorted()) {
    console.log(`${status ?? "lines not in the common log format"}: ${byStatus.get(status)}`);
  }
} catch (error) {
  console.error((error as Error).message);
  Deno.exitCode = 1;
}
