import { assert, assertEquals } from "@std/assert";
import { assertShows, linesOf } from "./run_example.ts";

Deno.test("the api_client example pages, paces, retries, caches, times out and aborts", async () => {
  const lines = await linesOf("api_client");
  // When a retry is printed depends on the machine's speed.
  const isRetry = (line: string) => line.includes("answered");
  assertEquals(lines.filter(isRetry).sort(), [
    "  /orders/10 answered 503, so mapConcurrent asks again",
    "  /orders/20 answered 503, so mapConcurrent asks again",
  ]);
  assertEquals(lines.filter((line) => line.startsWith("  saved")), [
    "  saved orders 1 (Grace) to 10 (Grace)",
    "  saved orders 11 (Edsger) to 20 (Edsger)",
    "  saved orders 21 (Ada) to 24 (Ada)",
  ]);
  const text = lines.join("\n");
  const [, seconds = 0, ms = 0] = text.match(/300 ms → (?:(\d+)s ?)?(?:(\d+)ms)?/)!;
  assert(1000 * Number(seconds) + Number(ms) >= 300, text);
  assertShows(lines, [
    ["iterate", "24 orders from 4 pages"],
    ["interval", /^\d[\dms ]+s$/],
    ["attempts", /^26 requests/],
    ["memoize", /^3 requests/],
    [
      "timeout",
      'TimeoutError: Cannot map the item at index 0, "/export": it took longer than 100 ms',
    ],
    ["withSignal", "Error: cancelled by the user"],
    ["pages", "2"],
  ]);
});
