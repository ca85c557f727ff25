// Parses a module in the dialect that its name implies.
import { parse, type ParserPlugin } from "npm:@babel/parser@8.1.9";
import type { File } from "./babel_types.ts";

const RECENT_SYNTAX: ParserPlugin[] = [
  "decoratorAutoAccessors",
  "deferredImportEvaluation",
  "sourcePhaseImports",
];

function languagesOf(filename: string): ParserPlugin[][] {
  if (/\.[cm]?ts$/i.test(filename)) return [["typescript"]];
  if (/\.tsx$/i.test(filename)) return [["typescript", "jsx"]];
  if (/\.[cm]?jsx?$/i.test(filename)) return [["jsx"]];
  return [["typescript"], ["typescript", "jsx"]];
}

const positionOf = (error: unknown) => (error as { pos?: number }).pos ?? 0;

/** Throws the error of the dialect that got furthest. */
export function parseModule(source: string, filename: string): File {
  let furthest: unknown;
  for (const language of languagesOf(filename)) {
    // Only the older kind may decorate a parameter, and only the newer may follow `export`.
    for (const decorators of ["decorators", "decorators-legacy"] as const) {
      try {
        return parse(source, {
          sourceType: "module",
          plugins: [...language, decorators, ...RECENT_SYNTAX],
          createParenthesizedExpressions: true,
          // TypeScript may export what only an ambient declaration names.
          allowUndeclaredExports: true,
          attachComment: false,
        });
      } catch (error) {
        if (furthest === undefined || positionOf(error) > positionOf(furthest)) furthest = error;
      }
    }
  }
  throw furthest;
}
