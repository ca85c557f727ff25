// Code passed as a function runs only if, when and as often as it is needed.
import { assertions, deferredLogger, Mutex, repeat } from "../mod.ts";
import { lesson, say, show, thrownBy } from "./support/lesson.ts";

lesson(
  import.meta.url,
  "Code passed as a function runs only if, when and as often as it is needed.",
);

let evaluated = 0;
const counted = <T>(value: T) => () => (evaluated++, value);

say(`deferredLogger({ level: "info" }) takes conditions and messages as functions. Below its level
  it calls neither, so a costly debug message is free.`);
const log = deferredLogger({ level: "info" });
log.debug(counted("never built"));
log.logIf("debug", counted(true), counted("never built"));
show('log.debug(message), log.logIf("debug", condition, message)', `${evaluated} evaluated`);
log.logIf("info", counted(true), counted("  (the logger prints: the condition held)"));
show('log.logIf("info", condition, message)', `${evaluated} evaluated`);

say("assertions() does the same for checks: while it is disabled, not even the condition runs.");
const invariants = assertions({ enabled: false });
const check = () => invariants.check(() => evaluated === 0, () => `evaluated is ${evaluated}`);
show("check(() => evaluated === 0, …), disabled", thrownBy(check));
invariants.enabled = true;
show("check(() => evaluated === 0, …), enabled", thrownBy(check));

say("repeat() calls an action so many times. The action may take the index, or ignore it.");
const words: unknown[] = [];
repeat(3, (i) => words.push(3 - i));
repeat(2, () => words.push("go"));
show('repeat(3, (i) => words.push(3 - i)), repeat(2, () => words.push("go"))', words.join(" "));

say(`A deposit reads the balance, waits, and writes it back with 10 more. Three at once overwrite
  each other, unless a Mutex makes each wait its turn.`);
let balance = 0;
async function deposit() {
  const before = balance;
  await new Promise((resolve) => setTimeout(resolve));
  balance = before + 10;
}
await Promise.all([1, 2, 3].map(() => deposit()));
show("balance after 3 × deposit()", balance);
balance = 0;
const mutex = new Mutex();
await Promise.all([1, 2, 3].map(() => mutex.withLock(deposit)));
show("balance after 3 × mutex.withLock(deposit)", balance);
