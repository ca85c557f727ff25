import { assert, assertEquals } from "@std/assert";
import { linesOf } from "./run_example.ts";

Deno.test("the api_client example pages, paces, retries, caches, times out and aborts", async () => {
  const lines = await linesOf("api_client");
  // When a retry is printed depends on the machine's speed.
  const isRetry = (line: string) => line.includes("p-retry");
  assertEquals(lines.filter(isRetry).sort(), [
    "  /orders/10 answered 503, so p-retry asks again",
    "  /orders/20 answered 503, so p-retry asks again",
  ]);
  const text = lines.filter((line) => !isRetry(line)).join("\n");
  assert(Number(text.match(/that took (\d+) ms/)?.[1]) >= 200, text);
  assertEquals(text.replace(/that took \d+ ms/, "that took N ms").split("\n"), [
    "Loading every order: at most 8 in any 100 ms, 4 at a time, saved in batches of 10.",
    "  saved orders 1 (Grace) to 10 (Grace)",
    "  saved orders 11 (Edsger) to 20 (Edsger)",
    "  saved orders 21 (Ada) to 24 (Ada)",
    "Paging: 24 orders came from 4 pages.",
    "Pacing: that took N ms; the throttle allows no less than 200.",
    "Retries: 26 requests were needed for the 24 orders.",
    "Cache: their customers took only 3 requests.",
    "",
    "Asking for an export whose body never ends, with a timeout of 100 ms.",
    'TimeoutError: Cannot map the item at index 0, "/export": it took longer than 100 ms',
    "",
    "Listing the orders again, until the user cancels at order 8.",
    'Abort: the run failed with "cancelled by the user".',
    "Only 2 of the 4 pages were fetched.",
  ]);
});
