import { match, matchBy, matchValue, type Result, switchOn } from "@cortado/core";
import { Hono } from "hono";
import { hc, type InferResponseType } from "hono/client";
import { type Action, exactly, Failure, type Plain } from "./domain.js";

declare const plain: Plain;
declare const failure: Failure;
declare const action: Action;
declare const format: "text" | "json";
declare function find(id: string): Promise<Result<{ name: string }, Failure>>;

const app = new Hono()
  .get("/match", (c) => match(plain, { a: () => c.text("a"), b: () => c.text("b") }))
  .get("/by", (c) => matchBy("type", action, { Load: (a) => c.json(a), _: () => c.notFound() }))
  .get("/value", (c) => matchValue(format, { text: () => c.text("a"), json: () => c.json([1]) }))
  .get(
    "/async",
    (c) => match(plain, { a: () => c.text("a"), b: async () => c.json(await find("")) }),
  )
  .get("/status", (c) => c.json(failure, match(failure, { Gone: () => 404, Clash: () => 409 })))
  .get("/status2", (c) => c.text("", matchValue(format, { text: () => 200, json: () => 406 })))
  .get("/switch", (c) =>
    switchOn(failure)
      .case(Failure.Gone, () => c.text("gone", 404))
      .case(Failure.Clash, ({ id }) => c.json({ id }, 409))
      .exhaustive())
  .get(
    "/otherwise",
    (c) =>
      switchOn(plain).case({ n: 0 }, () => c.text("zero")).otherwise(() => c.json({ ok: true })),
  )
  .get("/users/:id", async (c) =>
    match(await find(c.req.param("id")), {
      Ok: ({ value }) => c.json(value, 200),
      Err: ({ error }) =>
        match(error, { Gone: () => c.text("gone", 404), Clash: ({ id }) => c.json({ id }, 409) }),
    }))
  .use((c, next) =>
    matchValue(format, { text: () => next(), json: async () => c.json(await find("")) })
  );

// The client learns each arm's body and status.
const user = hc<typeof app>("").users[":id"].$get;
declare const found: InferResponseType<typeof user, 200>;
exactly<{ name: string }>()(found);
declare const clash: InferResponseType<typeof user, 409>;
exactly<{ id: number }>()(clash);

// @ts-expect-error an arm gives no response
app.get("/", (c) => match(plain, { a: () => c.text("a"), b: () => 1 }));
// @ts-expect-error 99 is no status
app.get("/", (c) => c.json(failure, match(failure, { Gone: () => 404, Clash: () => 99 })));
// @ts-expect-error an arm is missing
app.get("/", (c) => match(plain, { a: () => c.text("a") }));
