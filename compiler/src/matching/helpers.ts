// Functions that are added to a file for its patterns. They use only the core's public functions,
// but for `formOf`, whose caller falls back to those.
import { COMPILER_PROTOCOL } from "@cortado/core/compiler-support";
import { LeaveAlone } from "../source_file.ts";
import type { SiteCode } from "./site_code.ts";

/** `(answer) => answer`, which has the core throw its error for a promise. */
export function atOnce(site: SiteCode, role: string): string {
  if (role !== "guard" && role !== "predicate") {
    throw new LeaveAlone(`this compiler does not know a pattern's ${role}: update it`);
  }
  const { core } = site;
  const ask = role === "guard"
    ? `${core}.switchOn(0).case(0, () => promise, () => true).otherwise(() => false)`
    : `${core}.matches(0, ${core}.P.when(() => promise))`;
  // Apart from the check, in which a closure would cost an allocation for each call.
  const refuse = site.share(
    `${role}Refusal`,
    (name) => `function ${name}(promise) {\n  return ${ask};\n}`,
  );
  return site.share(`${role}Answer`, (name) =>
    `function ${name}(answer) {
  return typeof answer === "object" && typeof answer?.then === "function" ? ${refuse}(answer) : answer;
}`);
}

/** `(value, pattern) => ({ input })` by the plain call; it gives null if the value does not match. */
export function plainCase(site: SiteCode): string {
  return site.share("plainCase", (name) =>
    `function ${name}(value, pattern) {
  return ${site.core}.switchOn(value).case(pattern, (input) => ({ input })).otherwise(() => null);
}`);
}

/**
 * `(part) => form` for one hole, which remembers the last. It gives null for a primitive, and false
 * for a part that only the plain call can test.
 */
export function formOf(site: SiteCode, takesPrimitives: boolean): string {
  const primitive = takesPrimitives ? "null" : "false";
  const last = site.declare("lastForm", (name) => `var ${name};`);
  return site.declare("formOf", (name) =>
    `function ${name}(part) {
  if (typeof part !== "function" && (typeof part !== "object" || part === null)) return ${primitive};
  if (${last} !== void 0 && ${last}.pattern === part) return ${last};
  ${last} = ${site.core}.P.any["~formOf"]?.(${COMPILER_PROTOCOL}, part);
  return ${last} ?? false;
}`);
}

/** `() => value`, which evaluates `text` the first time. */
export function once(site: SiteCode, stem: string, text: string): string {
  const held = site.declare(stem, (name) => `var ${name};`);
  return site.declare(
    `${stem}Once`,
    (name) => `function ${name}() {\n  return ${held} ??= ${text};\n}`,
  );
}
