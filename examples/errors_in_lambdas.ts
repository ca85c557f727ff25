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
import { lesson, say, show } from "./support/lesson.ts";

lesson(import.meta.url, "Where an error goes when the code that throws it is a callback.");

say(`doInOrder feeds the first task's result to the second, and awaits it if need be. A failure goes
  to the handler, and the second task is skipped.`);
let secondRan = false;
doInOrder(
  () => parseInteger("ten"),
  () => secondRan = true,
  (error) =>
    show('doInOrder(() => parseInteger("ten"), second, handler)', `handler got ${error.name}`),
);
show("second ran", secondRan);
show(
  'await doInOrder(() => Promise.resolve("20"), (text) => parseInteger(text) + 1)',
  await doInOrder(() => Promise.resolve("20"), (text) => parseInteger(text) + 1),
);

say("doThen hands either outcome to one consumer.");
doThen(
  () => parseInteger("7"),
  (result, error) => show('doThen(() => parseInteger("7"), consumer)', { result, error }),
);

say(`doInParallel waits for every task. These parse "1", "x", "3" and "y". The handler's answer
  stands in for each failure, so the good results are not lost.`);
const tasks = ["1", "x", "3", "y"].map((text) => () => parseInteger(text));
show("await doInParallel(tasks, handler)", await doInParallel(tasks, (_, i) => `task ${i} failed`));

say(`legacy throws a bare number. unchecked makes that the cause of a real Error, and attempt turns
  the throw into a Result to match on.`);
const legacy = unchecked((code: number) => {
  throw code;
});
const outcome = match(attempt(() => legacy(404)), {
  Ok: () => "Ok",
  Err: ({ error }) => `Err: ${error.message}, cause ${error.cause}`,
});
show("attempt(() => legacy(404))", outcome);
