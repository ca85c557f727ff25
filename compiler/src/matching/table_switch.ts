// Writes the `switch` that picks a table's handler. Tags compare as their strings do.
import { tagsSpelled } from "@cortado/core/compiler-support";
import type { Piece } from "../source_file.ts";
import { quoted, type SiteCode } from "./site_code.ts";
import type { Arm } from "./table.ts";

/** The statements before the switch, what it switches on, and each arm's label. */
interface Choice {
  readonly before: string;
  readonly subject: string;
  readonly labels: readonly string[];
}

/** The number or boolean that `name` spells, or else the name. No label can be NaN. */
function usualTag(name: string): unknown {
  return name === "NaN" ? name : tagsSpelled(name).at(-1);
}

function byNames(site: SiteCode, names: readonly string[], tagText: string): Choice {
  const labels = names.map((name) => name === "_" ? "default" : `case ${quoted(usualTag(name))}`);
  if (names.every((name) => tagsSpelled(name).length === 1)) {
    return { before: "", subject: tagText, labels };
  }
  // With a label for each spelling, V8 would compare numbers with strings on every call.
  const tag = site.name("tag");
  const respelled = names.filter((name) => usualTag(name) !== name)
    .map((name) => `case ${quoted(name)}: ${tag} = ${quoted(usualTag(name))}; break; `);
  const before = `let ${tag} = ${tagText}; ` +
    `if (typeof ${tag} === "string") switch (${tag}) { ${respelled.join("")}} ` +
    (names.includes("NaN") ? `if (${tag} !== ${tag}) ${tag} = "NaN"; ` : "");
  return { before, subject: tag, labels };
}

/** Computed keys may repeat any other, and then the last counts. One may even be `_`. */
function byComputedKeys(site: SiteCode, arms: readonly Arm[], tagText: string): Choice {
  const tag = site.name("tag");
  const arm = site.name("arm");
  const variables = arms.flatMap(({ key }) => typeof key === "string" ? [] : [key.variable]);
  const allAre = (type: string): string =>
    [tag, ...variables].map((name) => `typeof ${name} === "${type}"`).join(" && ");
  const asStrings = [
    `${tag} = typeof ${tag} === "string" || typeof ${tag} === "number" || ` +
    `typeof ${tag} === "boolean" ? "" + ${tag} : null; `,
    ...variables.map((key) => `if (typeof ${key} === "number") ${key} = "" + ${key}; `),
  ];
  const lastFirst = arms.map(({ key }, index) => ({ key, index })).reverse();
  const exact = lastFirst.map(({ key, index }) => {
    const tags = typeof key === "string" ? tagsSpelled(key).map(quoted) : [key.variable];
    return `${tags.map((label) => `case ${label}: `).join("")}${arm} = ${index}; break; `;
  });
  const rest = lastFirst.map(({ key, index }) => {
    if (typeof key !== "string") {
      return `if (${key.variable} === "_") { ${arm} = ${index}; break; } `;
    }
    return key === "_" ? `${arm} = ${index}; break; ` : "";
  });
  const before = `let ${tag} = ${tagText}, ${arm} = -1; ` +
    `if (!(${allAre("number")} && ${tag} === ${tag} || ${allAre("string")})) ` +
    `{ ${asStrings.join("")}} switch (${tag}) { ${exact.join("")}default: ${rest.join("")}} `;
  return { before, subject: arm, labels: arms.map((_, index) => `case ${index}`) };
}

/** Statements that run what `bodyOf` gives for the arm of the tag, if there is one. */
export function tableSwitch(
  site: SiteCode,
  arms: readonly Arm[],
  tag: string,
  bodyOf: (arm: Arm) => Piece[],
): Piece[] {
  const keys = arms.map(({ key }) => key);
  const { before, subject, labels } = keys.every((key) => typeof key === "string")
    ? byNames(site, keys, tag)
    : byComputedKeys(site, arms, tag);
  return [
    `${before}switch (${subject}) { `,
    ...arms.flatMap((arm, i) => [`${labels[i]}: `, ...bodyOf(arm)]),
    "} ",
  ];
}
