import { testOutput } from "./run_example.ts";

testOutput("bound_method", [
  "bound method: 1 constructed after three calls",
  "lambda: 3 constructed after three calls",
  "static method: 0 constructed after three calls",
]);

testOutput("supplier_consumer", [
  "counter 0",
  "supplier 0",
  "counter 1",
  "consumer 2",
  "counter 2",
  "supplier 2",
  "counter 3",
]);

testOutput("parse_text", [
  "integers: 1, 4, 5, 6, 50000, 345, 8, -11199, 55",
  "doubles: 1, 4, 5, 4.5, 6, 5.6, 50000, 345, 4, 5.5, 6.7, 8, 30, -11199, 55",
  "rejected: test at 1, a at 7, 0xf5 at 19, 0x5 at 25, 6$3 at 62, 2$1.1 at 67, a11 at 87",
  "mended: 1, 4, 5, 0.5, 0.5, 4.5, 6, 5.6, 50000, 345, 4, 63, 21.1, 5.5, 6.7, 8, 30, -11199, 55",
]);

testOutput("predicates", [
  "not a Chevrolet, and at least 150 hp: Lexus, Nissan",
  "  Chevrolet fails: not Chevrolet",
  "  Dacia fails: at least 150 hp",
  "Chevrolet or electric: Chevrolet, Nissan",
  "  Dacia fails: Chevrolet; electric",
  "  Lexus fails: Chevrolet; electric",
  "100 to 200 or 300 to 400 hp: Chevrolet, Nissan",
  "  Dacia fails: at least 100 hp; at least 300 hp",
  "  Lexus fails: at most 200 hp; at least 300 hp",
]);

testOutput("comparators", [
  "as written: nepal, new york, New Zealand, Newark",
  "reversed, ignoring case and spaces: New Zealand, new york, Newark, nepal",
  "by last name, then first: Jane Austen, Anne Brontë, Emily Brontë",
]);

testOutput("deferred_execution", [
  "evaluated at a suppressed level: 0",
  "the condition held",
  "AssertionError: evaluated is 2",
  "3 2 1 go go",
  "balance after three deposits: 30",
]);

testOutput("errors_in_lambdas", [
  "handled: SyntaxError",
  "second task ran: false",
  "in order: 21",
  "consumer got: 7 undefined",
  'in parallel: [ 1, "task 1 failed", 3, "task 3 failed" ]',
  "unchecked: A function threw 404, cause 404",
]);

testOutput("map_and_flat_map", [
  "array: [ 10, 11, 20, 21 ]",
  "Optional: 10",
  "Result: 20",
  "promise: 21",
  "Pair: [ 10, 20 ]",
  "variance: Rex",
]);
