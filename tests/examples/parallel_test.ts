import { testValues } from "./run_example.ts";

testValues("parallel", [
  ["Stream.range", /^148933 primes in \d[\dms ]+s$/],
  ["ParallelStream.range", /^148933 primes in \d[\dms ]+s$/],
  ["portable", "[ 3, 6 ]"],
  ["countDown(10)", "lift-off"],
  ["countDown(-1)", 'Cannot call countDown of module "rocket": it took longer than 500 ms'],
  [
    "countDown(10)",
    'Cannot call countDown of module "rocket": it has been unloaded after a timeout',
  ],
]);
