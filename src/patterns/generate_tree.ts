// Arranges the cases' clauses into a decision tree. Neighbouring cases share their common first
// clauses, and a failed branch falls through to the next, so each clause is written at most once.
import { type Code, code, join, textOf } from "../codegen/code.ts";
import type { Callback } from "../support/checks.ts";
import type { Case } from "./case.ts";
import { type Clause, ClauseWriter, type SelectedCode } from "./clause_writer.ts";

interface Row {
  readonly clauses: Clause[];
  readonly action: Code;
}

/**
 * The text of `(refs) => (value, ...args) => result`, with what to call it with. V8 inlines no
 * handler that gets a spread, so the usual number of extra arguments has a function of its own.
 * That one is enough if no callback can tell how many it got.
 */
export function generateTree(
  cases: readonly Case[],
  fallback: Callback,
  usualExtras: number,
  writer: ClauseWriter = new ClauseWriter(),
  seesOnlyUsualExtras = false,
): { text: Code; refs: unknown[]; callbacks: unknown[] } {
  const functionOf = (name: Code, extras: Code, preamble: Code): Code => {
    const tree = branches(writer, cases.map((arm) => rowOf(writer, arm, extras)), 0);
    // With `var`, a name bound in one branch can be bound or assigned again in another.
    return code`function ${name}(value, ${extras}) {
      ${preamble}
      ${[...writer.temporaries].map((temporary) => code`var ${temporary};`)}
      ${tree}
      return ${writer.ref(fallback, "fallback")}(value, ${extras});
    }`;
  };
  const general = seesOnlyUsualExtras
    ? undefined
    : functionOf(code`matchCasesWithAnyArguments`, code`...args`, code``);
  const usual = functionOf(
    code`matchCases`,
    join(Array.from({ length: usualExtras }, (_, i) => code`arg${i}`), code`, `),
    general
      ? code`if (arguments.length !== ${
        usualExtras + 1
      }) return general.apply(undefined, arguments);`
      : code``,
  );
  const text = code`(refs) => {
    ${writer.scope.declarations}
    ${general ? code`const general = ${general};` : []}
    return ${usual};
  }`;
  return { text, refs: writer.refs, callbacks: writer.callbacks };
}

function rowOf(writer: ClauseWriter, { node, guard, handler }: Case, extras: Code): Row {
  const selected: SelectedCode = new Map();
  const clauses = node.clauses(writer, code`value`, selected);
  const input = writer.input(node, code`value`, selected);
  const asking = guard && code`${writer.ref(guard, "guard")}(input, ${extras})`;
  const check = asking ? code`if (${writer.atOnce(asking, "guard")})` : [];
  const call = code`${writer.ref(handler, "handler")}(input, ${extras})`;
  return { clauses, action: code`{ const input = ${input}; ${check} return ${call}; }` };
}

/** Clauses with equal keys are taken once for all the neighbouring cases that have them. */
function keyOf(clause: Clause | undefined): Clause | string | undefined {
  if (clause === undefined || clause.runsUserCode) return clause;
  return clause.equals
    ? `switch ${textOf(clause.equals.subject)}`
    : textOf(clause.name ?? clause.value);
}

/** The code for `rows`, which have passed their clauses before `at`. */
function branches(writer: ClauseWriter, rows: Row[], at: number): Code[] {
  const parts: Code[] = [];
  let start = 0;
  while (start < rows.length) {
    const key = keyOf(rows[start]!.clauses[at]);
    let end = start + 1;
    while (key && keyOf(rows[end]?.clauses[at]) === key) end++;
    parts.push(sharedClauses(writer, rows.slice(start, end), at));
    start = end;
  }
  return parts;
}

/** Writes the clauses that all `rows` share one after another, and then whatever tells them apart. */
function sharedClauses(writer: ClauseWriter, rows: Row[], at: number): Code {
  const label = writer.scope.name("branch");
  const lines: Code[] = [];
  const first = rows[0]!;
  const agrees = ({ clauses }: Row): boolean =>
    clauses[at] !== undefined && keyOf(clauses[at]) === keyOf(first.clauses[at]);
  for (; rows.every(agrees); at++) {
    const { name, value, equals } = first.clauses[at]!;
    if (equals && rows.length > 1) {
      return code`${label}: { ${lines} ${switchOn(writer, equals.subject, rows, at)} }`;
    }
    lines.push(name ? code`var ${name} = ${value};` : code`if (!(${value})) break ${label};`);
  }
  return code`${label}: { ${lines} ${
    rows.length === 1 ? first.action : branches(writer, rows, at)
  } }`;
}

function switchOn(writer: ClauseWriter, subject: Code, rows: Row[], at: number): Code {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    // A switch takes -0 for 0, so they must share a group.
    const key = textOf(row.clauses[at]!.equals!.literal).replace(/^\(-0\)$/, "0");
    groups.set(key, [...groups.get(key) ?? [], row]);
  }
  const arms = [...groups.values()].map((group) =>
    code`case ${group[0]!.clauses[at]!.equals!.literal}: ${branches(writer, group, at + 1)} break;`
  );
  return code`switch (${subject}) { ${arms} }`;
}
