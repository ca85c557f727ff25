// Loads the part of the compiler that parses and rewrites.
import module from "node:module";
// These start faster as static imports, and before there is a hook.
import "npm:@babel/parser@8.1.9";
import "npm:@babel/types@8.1.8";
import "npm:magic-string@1.5.1";
import { isDeno } from "./hosts/permissions.ts";

/**
 * What @babel/traverse imports for logging, printing and building nodes, none of which the compiler
 * asks of it. They slow the start, and the logger makes Deno prompt for an environment variable.
 */
const UNUSED = new Set(["obug", "@babel/code-frame", "@babel/generator", "@babel/template"]);
const STAND_IN = "data:text/javascript," + encodeURIComponent(`
  const refuse = () => { throw new Error("the compiler has left out this part of Babel"); };
  export const createDebug = () => ({ enabled: false });
  export { refuse as default, refuse as codeFrameColumns };`);
const TRAVERSE = "/@babel/traverse/";
/** Makes a copy of our own, so that a program that uses Babel gets the whole of it. */
const MARK = "?cortado";

export async function loadRewriter(): Promise<typeof import("./rewrite.ts")> {
  const hooks = !isDeno() ? undefined : module.registerHooks?.({
    resolve(specifier, context, nextResolve) {
      const isFromOurCopy = context.parentURL?.endsWith(MARK);
      if (isFromOurCopy && UNUSED.has(specifier)) return { url: STAND_IN, shortCircuit: true };
      const resolved = nextResolve(specifier, context);
      const isOurImport = context.parentURL?.startsWith(new URL("./", import.meta.url).href);
      const isTraverse = isOurImport && resolved.url.includes(TRAVERSE);
      return isTraverse ? { ...resolved, url: resolved.url + MARK } : resolved;
    },
  });
  try {
    return await import("./rewrite.ts");
  } finally {
    hooks?.deregister();
  }
}
