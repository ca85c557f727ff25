// A client that pages through an API, with pacing, retries, a cache, timeouts and an abort.
// Permissions: --allow-net=127.0.0.1
import retry from "p-retry";
import { AsyncStream, memoize } from "../mod.ts";
import { type Customer, type Order, type Page, startShop } from "./support/shop_server.ts";

await using shop = startShop();

class HttpError extends Error {
  constructor(path: string, readonly status: number) {
    super(`${path} answered ${status}`);
  }
}

/** Reads the body too, so that the signal, and any timeout behind it, covers the whole request. */
function get<T>(path: string, signal?: AbortSignal): Promise<T> {
  return retry(async () => {
    const response = await fetch(shop.url + path, { signal });
    if (response.ok) return await response.json();
    await response.body?.cancel();
    throw new HttpError(path, response.status);
  }, {
    signal,
    retries: 3,
    minTimeout: 20,
    shouldRetry({ error }) {
      const isPassing = error instanceof HttpError && error.status >= 500;
      if (isPassing) console.log(`  ${error.message}, so p-retry asks again`);
      return isPassing;
    },
  });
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

console.log("Loading every order: at most 8 in any 100 ms, 4 at a time, saved in batches of 10.");
const start = performance.now();
let saved = 0;
await orderIds()
  .throttle(8, 100)
  .mapConcurrent(4, loadOrder, { readAhead: 20, timeout: 10_000 })
  .chunks(10, { maxWait: 5000 })
  .forEach((batch) => {
    const [first, last] = [batch[0]!, batch.at(-1)!];
    console.log(`  saved orders ${first.id} (${first.customer}) to ${last.id} (${last.customer})`);
    saved += batch.length;
  });
const elapsed = Math.round(performance.now() - start);
console.log(`Paging: ${saved} orders came from ${shop.requests("/pages")} pages.`);
console.log(`Pacing: that took ${elapsed} ms; the throttle allows no less than 200.`);
console.log(`Retries: ${shop.requests("/orders")} requests were needed for the ${saved} orders.`);
console.log(`Cache: their customers took only ${shop.requests("/customers")} requests.`);

console.log("\nAsking for an export whose body never ends, with a timeout of 100 ms.");
await AsyncStream.of("/export")
  .mapConcurrent(1, (path, _index, signal) => get(path, signal), { timeout: 100 })
  .toArray()
  .catch((error) => console.log(`${error.name}: ${error.message}`));

console.log("\nListing the orders again, until the user cancels at order 8.");
const pagesBefore = shop.requests("/pages");
const user = new AbortController();
await orderIds(user.signal)
  .withSignal(user.signal)
  .forEach((id) => id === 8 && user.abort(new Error("cancelled by the user")))
  .catch((error) => console.log(`Abort: the run failed with "${error.message}".`));
console.log(`Only ${shop.requests("/pages") - pagesBefore} of the 4 pages were fetched.`);
