// A small HTTP API with Hono, a sealed union of failures, and steps in a row with Result.run.
// Permissions: --allow-net=127.0.0.1
import { Hono } from "hono";
import { attempt, match, Optional, P, record, Result, sealed, validate } from "../mod.ts";
import { lesson, say, show } from "./support/lesson.ts";

lesson(
  import.meta.url,
  `Placing an order takes four steps that can fail. Result.run ends at the first failure, and one
  match turns each kind of failure into a response.`,
);

const Failure = sealed("Failure", {
  Malformed: record<{ problems: string[] }>(),
  Unknown: record<{ item: string }>(),
  SoldOut: record<{ left: number }>(),
});

const Order = { item: P.string, count: P.number.int().positive() };
const shelves = new Map([["tea", { price: 4, left: 3 }]]);

const placeOrder = (request: Request) =>
  Result.run(async function* () {
    const body = yield* (await attempt(() => request.json()))
      .mapError(() => Failure.Malformed({ problems: ["the body is no JSON"] }))
      .orReturn();
    const { item, count } = yield* validate(body, Order)
      .mapError(({ issues }) =>
        Failure.Malformed({ problems: issues.map(({ message }) => message) })
      )
      .orReturn();
    const shelf = yield* Optional.ofNullable(shelves.get(item))
      .toResult(() => Failure.Unknown({ item }))
      .orReturn();
    if (shelf.left < count) return Result.err(Failure.SoldOut({ left: shelf.left }));
    shelf.left -= count;
    return Result.ok({ item, total: count * shelf.price });
  });

const app = new Hono().post("/orders", async (c) =>
  match(await placeOrder(c.req.raw), {
    Ok: ({ value }) => c.json(value, 201),
    // Leave out a kind of failure, and this fails to type-check.
    Err: ({ error }) =>
      c.json(error, match(error, { Malformed: () => 400, Unknown: () => 404, SoldOut: () => 409 })),
  }));

await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, app.fetch);

say("The shop has three packets of tea. These requests go to it over HTTP, on this machine only.");
const tea = '{"item":"tea","count":2}';
for (const body of [tea, tea, '{"item":"jam","count":1}', '{"item":"tea","count":0}', "{"]) {
  const response = await fetch(`http://127.0.0.1:${server.addr.port}/orders`, {
    method: "POST",
    body,
  });
  show(`POST ${body}`, `${response.status} ${await response.text()}`);
}
