// map and flatMap mean the same on arrays, Optional, Result and promises.
import { attempt, Optional, Pair, parseInteger } from "../mod.ts";

const half = (n: number) => n % 2 === 0 ? Optional.some(n / 2) : Optional.none();

console.log("array:", [1, 2].map((n) => n * 10).flatMap((n) => [n, n + 1]));
console.log("Optional:", Optional.some(2).map((n) => n * 10).flatMap(half).orElse("none"));
console.log(
  "Result:",
  attempt(() => "2").map((s) => `${s}0`).flatMap((s) => attempt(() => parseInteger(s))).orElse(0),
);
// A promise's `then` is both, so the language needs no help here.
console.log(
  "promise:",
  await Promise.resolve(2).then((n) => n * 10).then((n) => Promise.resolve(n + 1)),
);

// Pair has only map: a pair of pairs holds four values, and flattening would have to lose two.
console.log("Pair:", [...new Pair(1, 2).map((n) => n * 10)]);

// A function may accept more and return less than is asked of it, but not the other way round.
type Animal = { name: string };
type Dog = Animal & { bark: string };
const adopt = (animal: Animal): Dog => ({ ...animal, bark: "woof" });
const forget = (dog: Dog): Animal => ({ name: dog.name });
const substitute: typeof forget = adopt;
// @ts-expect-error forget needs a Dog, and gives no Dog back
const _unsound: typeof adopt = forget;
console.log("variance:", substitute({ name: "Rex", bark: "" }).name);
