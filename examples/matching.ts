// Which form of match to use: matchValue, matchBy, matches, switchOn and matcher.
import { matchBy, matcher, matches, matchValue, P, switchOn } from "../mod.ts";
import { lesson, say, show, thrownBy } from "./support/lesson.ts";

lesson(import.meta.url, "Beside match, there are five ways to choose by the shape of a value.");

say(`matchValue is for a union of strings or numbers. wait is matchValue(light, { red, amber, green
  }), which needs every key to compile. A value that has drifted from its type throws a
  MatchError.`);
type Light = "red" | "amber" | "green";
const wait = (light: Light) => matchValue(light, { red: () => 30, amber: () => 3, green: () => 0 });
show('wait("red")', wait("red"));
show('wait("blue" as Light)', thrownBy(() => wait("blue" as Light)));

say(`matchBy is for objects with a tag under any key. text is matchBy("status", reply, { 200, _ }).
  Only the handler for 200 can read the body, and _ takes the rest.`);
type Reply = { status: 200; body: string } | { status: 404 | 500 };
const text = (reply: Reply) =>
  matchBy("status", reply, { 200: (r) => r.body, _: (r) => `error ${r.status}` });
show('text({ status: 200, body: "hello" })', text({ status: 200, body: "hello" }));
show("text({ status: 404 })", text({ status: 404 }));

say(`matches says yes or no to a pattern, and narrows the type. isAdult is
  matches(value, { age: P.number.gte(18) }), which is safe on anything.`);
const isAdult = (value: unknown) => matches(value, { age: P.number.gte(18) });
show("[{ age: 36 }, { age: 9 }, null].map(isAdult)", [{ age: 36 }, { age: 9 }, null].map(isAdult));

say(`switchOn tries patterns in order, so switchOn([door, action]) is a state machine. The case for
  unlocking has a guard, which compares the door's code with the action's.`);
type Door = { kind: "open" } | { kind: "locked"; code: number };
type Action = { type: "lock" | "unlock"; code: number };
const next = (door: Door, action: Action): Door =>
  switchOn([door, action])
    .case(
      [{ kind: "open" }, { type: "lock", code: P.select() }],
      (code) => ({ kind: "locked", code }),
    )
    .case(
      [{ kind: "locked" }, { type: "unlock" }],
      ([lock, attempt]) => lock.code === attempt.code,
      () => ({ kind: "open" }),
    )
    .otherwise(() => door);
const locked = next({ kind: "open" }, { type: "lock", code: 42 });
show('locked = next(open, { type: "lock", code: 42 })', locked);
show('next(locked, { type: "unlock", code: 7 })', next(locked, { type: "unlock", code: 7 }));
show('next(locked, { type: "unlock", code: 42 })', next(locked, { type: "unlock", code: 42 }));

say(`matcher has the same steps, but is built once into a function, for hot paths. P.select hands a
  part to the handler, as in ["go", P.select(P.union("north", "south"))] and ["take",
  ...P.array()].`);
const obey = matcher<string[]>()
  .case(["go", P.select(P.union("north", "south"))], (way) => `walking ${way}`)
  .case(["take", ...P.array()], ([, ...things]) => `taking ${things.join(" and ")}`)
  .otherwise(() => "not understood");
for (const words of [["go", "north"], ["take", "lamp", "key"], ["go", "up"]]) {
  show(`obey(${JSON.stringify(words)})`, obey(words));
}
