// Runs one module's source plain and compiled.
import { compile, type Site } from "../../compiler/mod.ts";
import { MOD_URL } from "../support/harness.ts";

export const CORE = JSON.stringify(MOD_URL);

async function load(source: string) {
  const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  try {
    return await import(url);
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** `source` is JavaScript that imports the core from `CORE`. */
export async function bothWays(source: string) {
  const { code, sites, warnings } = compile(source, { filename: "test.js", specifiers: [MOD_URL] });
  if (warnings.length > 0) throw new Error(warnings.join("\n"));
  return { plain: await load(source), compiled: await load(code), code, sites };
}

export const compiledSites = (sites: Site[]) => sites.filter(({ leftAlone }) => !leftAlone);
