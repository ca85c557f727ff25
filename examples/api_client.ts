// A client that pages through an API, with pacing, retries, a cache, timeouts and an abort.
// Permissions: --allow-net=127.0.0.1
import { AsyncStream, memoize } from "../mod.ts";
import { timeSince } from "./support/duration.ts";
import { lesson, say, show } from "./support/lesson.ts";
import { type Customer, type Order, type Page, startShop } from "./support/shop_server.ts";

lesson(
  import.meta.url,
  "One AsyncStream pages through a flaky shop API, which this example starts.",
);

await using shop = startShop();

class HttpError extends Error {
  constructor(path: string, readonly status: number) {
    super(`${path} answered ${status}`);
  }
}

/** Reads the body too, so that the signal, and any timeout behind it, covers the whole request. */
async function get<T>(path: string, signal?: AbortSignal): Promise<T> {
  const response = await fetch(shop.url + path, { signal });
  if (response.ok) return await response.json();
  await response.body?.cancel();
  throw new HttpError(path, response.status);
}

function isPassing(error: unknown): boolean {
  const isBusy = error instanceof HttpError && error.status >= 500;
  if (isBusy) console.log(`  ${error.message}, so mapConcurrent asks again`);
  return isBusy;
}

function orderIds(signal?: AbortSignal): AsyncStream<number> {
  const nextPage = (page: Page) => page.next === null ? undefined : get<Page>(page.next, signal);
  return AsyncStream.iterate(get<Page>("/pages/1", signal), (page) => page !== undefined, nextPage)
    .flatMap((page) => page.orderIds);
}

// Calls that overlap share one request, so it takes the signal of none of them.
const customerOf = memoize((id: number) => get<Customer>(`/customers/${id}`), { ttl: 60_000 });

async function loadOrder(id: number, _index: number, signal: AbortSignal) {
  const order = await get<Order>(`/orders/${id}`, signal);
  return { ...order, customer: (await customerOf(order.customerId)).name };
}

say(`mapConcurrent(4, loadOrder) loads 4 orders at a time, asks again when the shop is busy, and
  starts at most 8 calls in any 100 ms. chunks(10) makes batches to save, still in order.`);
const start = performance.now();
let saved = 0;
await orderIds()
  .mapConcurrent(4, loadOrder, {
    readAhead: 20,
    timeout: 10_000,
    retry: { attempts: 4, delay: (attempt) => 20 * 2 ** attempt, when: isPassing },
    rate: { limit: 8, interval: 100 },
  })
  .chunks(10, { maxWait: 5000 })
  .forEach((batch) => {
    const [first, last] = [batch[0]!, batch.at(-1)!];
    console.log(`  saved orders ${first.id} (${first.customer}) to ${last.id} (${last.customer})`);
    saved += batch.length;
  });
const elapsed = timeSince(start);
say("What that cost:");
show("iterate(firstPage, …, nextPage)", `${saved} orders from ${shop.requests("/pages")} pages`);
show("rate: { limit: 8, interval: 100 }, which allows no less than 300 ms", elapsed);
show("retry: { attempts: 4, … }", `${shop.requests("/orders")} requests for the orders`);
show("memoize(…, { ttl: 60_000 })", `${shop.requests("/customers")} requests for their customers`);

say("The body of /export never ends. A timeout aborts the request and fails the run.");
await AsyncStream.of("/export")
  .mapConcurrent(1, (path, _index, signal) => get(path, signal), { timeout: 100 })
  .toArray()
  .catch((error) => show("mapConcurrent(1, …, { timeout: 100 })", String(error)));

say(`The user cancels at order 8. A page is fetched only when it is needed, so the rest never
  are.`);
const pagesBefore = shop.requests("/pages");
const user = new AbortController();
await orderIds(user.signal)
  .throttle(8, 100)
  .withSignal(user.signal)
  .forEach((id) => id === 8 && user.abort(new Error("cancelled by the user")))
  .catch((error) => show("withSignal(user.signal)", String(error)));
show("pages fetched, of 4", shop.requests("/pages") - pagesBefore);
