import { assertEquals } from "@std/assert";
import { linesOf } from "./run_example.ts";

Deno.test("the parallel example gives the same answer both ways, and times its plug-in out", async () => {
  assertEquals((await linesOf("parallel")).map((line) => line.replace(/ in \d+ ms$/, "")), [
    "one thread: 148933 primes",
    "the pool: 148933 primes",
    "from 10: lift-off",
    'from -1: Cannot call countDown of module "rocket": it took longer than 500 ms',
    'from 10: Cannot call countDown of module "rocket": it has been unloaded after a timeout',
  ]);
});
