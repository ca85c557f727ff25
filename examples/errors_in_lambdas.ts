// Where an error goes when the code that throws it is a callback.
import {
  attempt,
  doInOrder,
  doInParallel,
  doThen,
  match,
  parseInteger,
  unchecked,
} from "../mod.ts";

let secondRan = false;
doInOrder(
  () => parseInteger("ten"),
  () => secondRan = true,
  (error) => console.log("handled:", error.name),
);
console.log("second task ran:", secondRan);

console.log(
  "in order:",
  await doInOrder(() => Promise.resolve("20"), (text) => parseInteger(text) + 1),
);
doThen(() => parseInteger("7"), (result, error) => console.log("consumer got:", result, error));

const tasks = ["1", "x", "3", "y"].map((text) => () => parseInteger(text));
console.log("in parallel:", await doInParallel(tasks, (_error, index) => `task ${index} failed`));

const legacy = unchecked((code: number) => {
  throw code;
});
console.log(match(attempt(() => legacy(404)), {
  Ok: () => "no error",
  Err: ({ error }) => `unchecked: ${error.message}, cause ${error.cause}`,
}));
