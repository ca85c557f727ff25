// Counts the sites that a compiled test run rewrote, and says where there were too few.
import type { Site } from "../../compiler/mod.ts";

/** For each part of the run, the least number of rewritten sites of each kind. */
export type Minimums = Record<string, Record<string, number>>;

/** `log` is what logging_hook.ts wrote. A file counts once, however many processes loaded it. */
export function tally(log: string, partOf: (url: string) => string, minimums: Minimums) {
  const files = new Map<string, Site[]>();
  for (const line of log.split("\n").filter(Boolean)) {
    const { url, sites } = JSON.parse(line);
    files.set(url, sites);
  }
  const found = [...files].flatMap(([url, sites]) =>
    sites.map((site) => ({ ...site, part: partOf(url) }))
  );
  const rows = Object.entries(minimums).flatMap(([part, kinds]) =>
    Object.entries(kinds).map(([kind, minimum]) => {
      const sites = found.filter((site) => site.part === part && site.kind === kind);
      const compiled = sites.filter((site) => site.leftAlone === undefined).length;
      return { part, kind, compiled, leftAlone: sites.length - compiled, minimum };
    })
  );
  return { rows, tooFew: rows.filter(({ compiled, minimum }) => compiled < minimum) };
}
