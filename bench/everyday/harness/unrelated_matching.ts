// Sends other objects, patterns and handlers through all the matching code that the rows use.
import { match as arkMatch, type } from "arktype";
import * as Data from "effect/Data";
import * as Match from "effect/Match";
import { isMatching, match as tsMatch, P as TsP } from "ts-pattern";
import { match, matcher, matches, P, record, sealed, switchOn } from "../../../mod.ts";
import { type Item, type Subject, SUBJECTS } from "./unrelated_subjects.ts";

// The patterns have computed keys, which no library's types follow: hence the casts to `never`.
type Use = (item: Item) => unknown;

function inPlace({ field, key, measure }: Subject): Use[] {
  return [
    (item) => match(item, { [item.kind]: measure, Other: key } as never),
    (item) => tsMatch(item).with({ kind: "Other" }, key).with({ kind: item.kind }, measure).run(),
    (item) =>
      Match.value(item).pipe(
        Match.discriminatorsExhaustive("kind")({ [item.kind]: measure, Other: key } as never),
      ),
    (item) => matches(item, { kind: item.kind, [field]: P.number.gt(2) } as never),
    (item) => matches({ [field]: item }, { [field]: { [field]: P.number.lt(9) } } as never),
    (item) =>
      switchOn([item, field])
        .case([{ [field]: P.number.gt(5) }, P.string] as never, (() => measure(item)) as never)
        .case([{ kind: item.kind, [field]: P.select() }, field] as never, String as never)
        .otherwise(() => key(item)),
    (item) =>
      tsMatch([item, field] as unknown)
        .with([{ [field]: TsP.number.gt(5) }, TsP.string], () => measure(item))
        .with([{ kind: item.kind, [field]: TsP.select() }, field], String)
        .otherwise(() => key(item)),
    (item) => isMatching({ kind: item.kind, [field]: TsP.number.gt(2) }, item),
    (item) => isMatching({ [field]: { [field]: TsP.number.lt(9) } }, { [field]: item }),
  ];
}

function builtOnce({ items, field, key, measure }: Subject): Use[] {
  const { kind } = items[0]!;
  const large = type({ [field]: "number > 2" } as never) as type.Any;
  return [
    matcher<Item>()
      .case({ kind, [field]: P.number.gt(2) } as never, measure as never)
      .otherwise(key) as Use,
    arkMatch.in<Item>()
      .case({ kind: `'${kind}'`, [field]: "number > 2" } as never, measure as never)
      .default(key) as Use,
    (item) => large.allows(item),
    Match.type<Item>().pipe(
      Match.when({ kind, [field]: (n: number) => n > 2 } as never, measure as never),
      Match.orElse(key as never),
    ) as Use,
  ];
}

function constructors({ items, field }: Subject): Use[] {
  type Fields = Record<string, unknown>;
  const { kind } = items[0]!;
  const ours = sealed("Unrelated", { [kind]: record<Fields>() })[kind] as (of: Fields) => unknown;
  const effect = Data.taggedEnum<{ _tag: string } & Fields>()[kind] as (of: Fields) => unknown;
  return [(item) => ours({ [field]: item[field] }), (item) => effect({ [field]: item[field] })];
}

export function runUnrelatedMatching(): void {
  const work = SUBJECTS.map((subject) => ({
    items: subject.items,
    uses: [...inPlace(subject), ...builtOnce(subject), ...constructors(subject)],
  }));
  for (let round = 0; round < 10; round++) {
    for (const { items, uses } of work) {
      for (const use of uses) items.forEach((item) => use(item));
    }
  }
}
