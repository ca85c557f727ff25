import { assertType, type IsExact } from "@std/testing/types";
import { AsyncStream, Stream } from "../../mod.ts";

type Page = { ids: number[]; next?: string };
const getPage = (_cursor?: string): Promise<Page> => Promise.resolve({ ids: [] });
const nextPage = async (page: Page) => page.next ? await getPage(page.next) : undefined;

Deno.test("iterate() narrows by its guard, whatever its seed is", async () => {
  const promised = AsyncStream.iterate(getPage(), (page) => page !== undefined, nextPage);
  assertType<IsExact<typeof promised, AsyncStream<Page>>>(true);
  const plain = AsyncStream.iterate(await getPage(), (page) => page !== undefined, nextPage);
  assertType<IsExact<typeof plain, AsyncStream<Page>>>(true);
  const inline = AsyncStream.iterate(
    getPage(),
    (page) => page !== null,
    (page: Page) => page.next ? getPage(page.next) : null,
  );
  assertType<IsExact<typeof inline, AsyncStream<Page>>>(true);
  const maybe = AsyncStream.iterate(
    nextPage({ ids: [] }),
    (page) => page !== undefined,
    (page) => page.next ? getPage(page.next) : undefined,
  );
  assertType<IsExact<typeof maybe, AsyncStream<Page>>>(true);
  const counted = AsyncStream.iterate(1, (n) => Promise.resolve(n < 9), (n) => n + 1);
  assertType<IsExact<typeof counted, AsyncStream<number>>>(true);
  const endless = AsyncStream.iterate(getPage(), (page) => getPage(page.next));
  assertType<IsExact<typeof endless, AsyncStream<Page>>>(true);
  // @ts-expect-error without a guard, `next` would get undefined
  AsyncStream.iterate(getPage(), nextPage);
});

Deno.test("the other sources and stages infer their items", () => {
  const chunks = AsyncStream.generate(getPage).throttle(1, 1).chunks(2, { maxWait: 1 });
  assertType<IsExact<typeof chunks, AsyncStream<Page[]>>>(true);
  const mixed = AsyncStream.merge(AsyncStream.range(0, 1), Stream.of("a"), [getPage()]);
  assertType<IsExact<typeof mixed, AsyncStream<number | string | Page>>>(true);
  const spread = AsyncStream.merge(...[1, 2].map((n) => AsyncStream.of(n)));
  assertType<IsExact<typeof spread, AsyncStream<number>>>(true);
  const told = AsyncStream.merge<number>([1], AsyncStream.empty());
  assertType<IsExact<typeof told, AsyncStream<number>>>(true);
});
