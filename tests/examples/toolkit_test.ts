import { testValues } from "./run_example.ts";

testValues("bound_method", [
  ["bind", "1 constructed"],
  ["() =>", "3 constructed"],
  ["printStatic", "0 constructed"],
]);

testValues("supplier_consumer", [
  ["counter", "0"],
  ["supplier", "0"],
  ["counter", "1"],
  ["consumer", "2"],
  ["counter", "2"],
  ["supplier", "2"],
  ["counter", "3"],
]);

testValues("parse_text", [
  ["parseInteger", "1, 4, 5, 6, 50000, 345, 8, -11199, 55"],
  ["parseDouble", "1, 4, 5, 4.5, 6, 5.6, 50000, 345, 4, 5.5, 6.7, 8, 30, -11199, 55"],
  ["onReject", "test at 1, a at 7, 0xf5 at 19, 0x5 at 25, 6$3 at 62, 2$1.1 at 67, a11 at 87"],
  ["mend", "1, 4, 5, 0.5, 0.5, 4.5, 6, 5.6, 50000, 345, 4, 63, 21.1, 5.5, 6.7, 8, 30, -11199, 55"],
]);

testValues("predicates", [
  ["filter", "Lexus, Nissan"],
  ["Chevrolet", "not Chevrolet"],
  ["Dacia", "at least 150 hp"],
  ["filter", "Chevrolet, Nissan"],
  ["Dacia", "Chevrolet; electric"],
  ["Lexus", "Chevrolet; electric"],
  ["filter", "Chevrolet, Nissan"],
  ["Dacia", "at least 100 hp; at least 300 hp"],
  ["Lexus", "at most 200 hp; at least 300 hp"],
]);

testValues("comparators", [
  ["strings", "nepal, new york, New Zealand, Newark"],
  ["reversed", "New Zealand, new york, Newark, nepal"],
  ["lexicographic", "Jane Austen, Anne Brontë, Emily Brontë"],
]);

testValues("deferred_execution", [
  ['"debug"', "0 evaluated"],
  ['"info"', "2 evaluated"],
  ["disabled", "nothing was thrown"],
  ["enabled", "AssertionError: evaluated is 2"],
  ["repeat", "3 2 1 go go"],
  ["deposit()", "10"],
  ["withLock", "30"],
]);

testValues("errors_in_lambdas", [
  ["doInOrder", "handler got SyntaxError"],
  ["second", "false"],
  ["doInOrder", "21"],
  ["doThen", "{ result: 7, error: undefined }"],
  ["doInParallel", '[ 1, "task 1 failed", 3, "task 3 failed" ]'],
  ["attempt", "Err: A function threw 404, cause 404"],
]);

testValues("map_and_flat_map", [
  ["[1, 2]", "[ 10, 11, 20, 21 ]"],
  ["Optional.some(2)", "10"],
  ["Optional.some(3)", "None"],
  ['Result.ok("2")', "20"],
  ['Result.ok("x")', "Err"],
  ["Promise", "21"],
  ["Pair", "[ 10, 20 ]"],
  ["adopt", "Rex"],
]);
