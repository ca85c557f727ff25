// A small, unreliable shop API on the loopback interface, for the API client to talk to.

export type Order = { id: number; customerId: number; total: number };
export type Page = { orderIds: number[]; next: string | null };
export type Customer = { name: string };

const ORDERS = 24;
const PAGE_SIZE = 6;
const NAMES = ["Ada", "Grace", "Edsger"];

export interface Shop extends AsyncDisposable {
  readonly url: string;
  /** How many requests have come for paths that start with `prefix`. */
  requests(prefix: string): number;
}

/** Every tenth order fails on its first request, and `/export` sends half a body and then stalls. */
export function startShop(): Shop {
  const paths: string[] = [];
  const closing = new AbortController();

  function answer(request: Request): Response {
    const { pathname } = new URL(request.url);
    const isRepeat = paths.includes(pathname);
    paths.push(pathname);
    const [, kind, last] = pathname.split("/");
    const id = Number(last);
    switch (kind) {
      case "pages": {
        const first = (id - 1) * PAGE_SIZE + 1;
        const orderIds = Array.from({ length: PAGE_SIZE }, (_, i) => first + i);
        const next = id * PAGE_SIZE < ORDERS ? `/pages/${id + 1}` : null;
        return Response.json({ orderIds, next } satisfies Page);
      }
      case "orders":
        if (id % 10 === 0 && !isRepeat) return new Response("Busy", { status: 503 });
        return Response.json({ id, customerId: id % NAMES.length, total: 5 * id } satisfies Order);
      case "customers":
        return Response.json({ name: NAMES[id]! } satisfies Customer);
      case "export":
        return new Response(
          new ReadableStream({ start: (body) => body.enqueue(new TextEncoder().encode("[")) }),
        );
      default:
        return new Response("Not found", { status: 404 });
    }
  }

  const { signal } = closing;
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, signal, onListen() {} }, answer);
  return {
    url: `http://127.0.0.1:${server.addr.port}`,
    requests: (prefix) => paths.filter((path) => path.startsWith(prefix)).length,
    [Symbol.asyncDispose]() {
      closing.abort();
      return server.finished;
    },
  };
}
