// map and flatMap mean the same on arrays, Optional, Result and promises.
import { attempt, Optional, Pair, parseInteger, Result } from "../mod.ts";
import { lesson, say, show } from "./support/lesson.ts";

lesson(
  import.meta.url,
  `map changes the value in a container. flatMap does so with a function that gives a container
  itself, and leaves one layer, not two.`,
);

const tenfold = (n: number) => n * 10;
const half = (n: number) => n % 2 === 0 ? Optional.some(n / 2) : Optional.none();
const parse = (text: string) => attempt(() => parseInteger(text));

say("An array holds any number of values, and flatMap joins the arrays that its function gives.");
show(
  "[1, 2].map(tenfold).flatMap((n) => [n, n + 1])",
  [1, 2].map(tenfold).flatMap((n) => [n, n + 1]),
);

say("An Optional holds one or none. half gives none for an odd number, so no step tests for null.");
show(
  "Optional.some(2).map(tenfold).flatMap(half).orElse(0)",
  Optional.some(2).map(tenfold).flatMap(half).orElse(0),
);
show("Optional.some(3).flatMap(half).kind", Optional.some(3).flatMap(half).kind);

say("A Result holds a value or an error. After an error, the later steps are skipped.");
show(
  'Result.ok("2").flatMap(parse).map(tenfold).orElse(0)',
  Result.ok("2").flatMap(parse).map(tenfold).orElse(0),
);
show(
  'Result.ok("x").flatMap(parse).map(tenfold).kind',
  Result.ok("x").flatMap(parse).map(tenfold).kind,
);

say("A promise's then is both map and flatMap, so the language needs no help here.");
show(
  "await Promise.resolve(2).then(tenfold).then((n) => Promise.resolve(n + 1))",
  await Promise.resolve(2).then(tenfold).then((n) => Promise.resolve(n + 1)),
);

say("Pair has only map: a pair of pairs holds four values, and flattening would have to lose two.");
show("new Pair(1, 2).map(tenfold)", [...new Pair(1, 2).map(tenfold)]);

say(`Variance says which functions fit. Every Dog is an Animal, so adopt, (Animal) => Dog, can stand
  in where (Dog) => Animal is asked for: it accepts more, and promises more. The other way round
  does not compile.`);
type Animal = { name: string };
type Dog = Animal & { bark: string };
const adopt = (animal: Animal): Dog => ({ ...animal, bark: "woof" });
const forget = (dog: Dog): Animal => ({ name: dog.name });
const substitute: typeof forget = adopt;
// @ts-expect-error forget needs a Dog, and gives no Dog back
const _unsound: typeof adopt = forget;
const rex: Dog = { name: "Rex", bark: "" };
show("(adopt as (dog: Dog) => Animal)(rex).name", substitute(rex).name);
