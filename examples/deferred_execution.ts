// Code passed as a function runs only if, when and as often as it is needed.
import { assertions, deferredLogger, Mutex, repeat } from "../mod.ts";

let evaluated = 0;
const counted = <T>(value: T) => () => (evaluated++, value);

const log = deferredLogger({ level: "info" });
log.debug(counted("never built"));
log.logIf("debug", counted(true), counted("never built"));
console.log("evaluated at a suppressed level:", evaluated);
log.logIf("info", counted(true), counted("the condition held"));

const invariants = assertions({ enabled: false });
invariants.check(() => JSON.parse("this would throw"));
invariants.enabled = true;
try {
  invariants.check(() => evaluated === 0, () => `evaluated is ${evaluated}`);
} catch (error) {
  console.log(String(error));
}

let line = "";
repeat(3, (i) => line += `${3 - i} `);
repeat(2, () => line += "go ");
console.log(line.trim());

// Without the lock, each deposit would read the balance before any had written it.
const mutex = new Mutex();
let balance = 0;
async function deposit() {
  const before = balance;
  await new Promise((resolve) => setTimeout(resolve));
  balance = before + 10;
}
await Promise.all([1, 2, 3].map(() => mutex.withLock(deposit)));
console.log("balance after three deposits:", balance);
