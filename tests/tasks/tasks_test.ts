import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import {
  assertions,
  deferredLogger,
  doInOrder,
  doInParallel,
  doThen,
  Mutex,
  pipe,
  repeat,
} from "../../mod.ts";
import { bad, sleep } from "../support/harness.ts";

const fail = (): number => JSON.parse("{");

Deno.test("doInOrder() skips the second task after a failure, and handles either once", async () => {
  const second = spy(() => 1), handler = spy((error: Error) => error.name);
  assertEquals(await doInOrder(() => sleep().then(fail), second, handler), "SyntaxError");
  assertEquals(await doInOrder(() => 1, () => sleep().then(fail), handler), "SyntaxError");
  assertSpyCalls(second, 0);
  assertSpyCalls(handler, 2);
  assertThrows(() => doInOrder(second, fail), SyntaxError);
  assertEquals(await doThen(() => sleep().then(fail), (result, error) => [result, error?.name]), [
    undefined,
    "SyntaxError",
  ]);
});

Deno.test("doInParallel() runs every task to its end, and reports every failure", async () => {
  let finished = false;
  const tasks = [fail, () => sleep(5).then(() => finished = true), () => Promise.reject("late")];
  const { errors } = await assertRejects(() => doInParallel(tasks), AggregateError, "2 of 3");
  assertEquals([finished, errors[0].name, errors[1].cause], [true, "SyntaxError", "late"]);
  const started = spy(() => 1);
  await assertRejects(() => doInParallel([started, bad(2)]), TypeError, "each task");
  assertSpyCalls(started, 0);
});

Deno.test("Mutex is fair, survives a throw, and lets a waiter leave", async () => {
  const mutex = new Mutex(), order: string[] = [], controller = new AbortController();
  const enter = (name: string, signal?: AbortSignal) =>
    mutex.withLock(async () => {
      order.push(name);
      await sleep();
      order.push("out");
      if (name === "a") fail();
    }, { signal });
  const all = Promise.allSettled([
    enter("a").catch(() => enter("e")),
    enter("b", controller.signal),
    enter("c"),
    enter("d"),
  ]);
  controller.abort();
  assertEquals((await all).map(({ status }) => status[0]).join(""), "frff");
  assertEquals(order.join(" "), "a out c out d out e out");
  await assertRejects(() => enter("f", controller.signal), DOMException);
  assert(!mutex.locked);
});

Deno.test("a logger runs a condition only at a level that is on, and a message only after it", () => {
  const written: string[] = [], write = (message: string) => written.push(message);
  const log = deferredLogger({ sink: { debug: write, info: write, warn: write, error: write } });
  log.logIf("debug", fail, fail), log.logIf("error", () => false, fail), log.info(() => "a");
  log.level = "debug";
  log.debug(() => "b");
  log.level = "off";
  log.error(fail);
  assertEquals(written, ["a", "b"]);
  assertThrows(() => log.level = bad("loud"), RangeError, '"loud"');
  assertThrows(() => log.info(bad("text")), TypeError, "message must be a function");
  assertThrows(() => deferredLogger({ sink: bad({}) }), TypeError, "sink");
});

Deno.test("assertions build their message only on failure", () => {
  assertions().check(() => true, bad(fail));
  assertThrows(() => assertions().check(() => Math.PI < 3), Error, "Math.PI < 3");
});

Deno.test("repeat() and pipe() check their arguments before running any", () => {
  assertThrows(() => repeat(-1, fail), RangeError, "received -1");
  assertThrows(() => pipe(1, fail, bad(2)), TypeError, "each step");
});

Deno.test("a Mutex serves many waiters in order, whichever of them give up", async () => {
  const mutex = new Mutex(), served: number[] = [];
  const controllers = Array.from({ length: 3000 }, () => new AbortController());
  const runs = controllers.map(({ signal }, i) => mutex.withLock(() => served.push(i), { signal }));
  const givesUp = (i: number) => i > 0 && (i % 7 < 3 || i === controllers.length - 1);
  controllers.forEach((controller, i) => givesUp(i) && controller.abort());
  runs.push(mutex.withLock(() => served.push(-1)));
  await Promise.allSettled(runs);
  assertEquals(served, [...[...controllers.keys()].filter((i) => !givesUp(i)), -1]);
  assertEquals(mutex.locked, false);
});
