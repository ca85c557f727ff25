import type { ModuleSource } from "./module_source.ts";

// How Deno, Node, browsers and Bun each word an import that has nothing to be relative to.
const RELATIVE_IMPORT =
  /cannot-be-a-base|(?:import|specifier|find module|resolve:?) ["'“]\.{0,2}\/|base scheme/i;

// How engines word a clash with the `then` that the library reserved.
const SECOND_THEN =
  /^(?:SyntaxError: )?(?:(?:Cannot export a )?duplicate|multiple exports).*['"`]then['"`]/i;

export function thenExportError({ action }: ModuleSource): TypeError {
  return new TypeError(
    `Cannot ${action}: an export named "then" would make it look like a promise`,
  );
}

/**
 * Rewords the failure of a module that never started to run.
 * `prefixLength` is how many characters the library put before the source's first line.
 */
export function explainImportError(
  cause: unknown,
  source: ModuleSource,
  url: string,
  prefixLength: number,
): unknown {
  const { name, message, position } = Object(cause) as {
    name?: string;
    message?: unknown;
    position?: { line: number; column: number };
  };
  if (typeof message !== "string") return cause;
  if (SECOND_THEN.test(message)) return thenExportError(source);
  const [summary = "", afterUrl = ""] = message.split(url);
  const reported = afterUrl.match(/^:(\d+):(\d+)/);
  const line = Number(reported?.[1] ?? position?.line);
  const column = Number(reported?.[2] ?? position?.column) - (line === 1 ? prefixLength : 0);
  const place = line > 0 ? ` at ${source.name}:${line}:${column}` : "";
  const problem = summary.split("\n")[0]!.replace(/^SyntaxError: | (?:at|from) "?$/g, "");

  if (name === "SyntaxError" || name === "BuildMessage" || message.startsWith("SyntaxError")) {
    return new SyntaxError(`Cannot ${source.action}: ${problem}${place}`, { cause });
  }
  if (RELATIVE_IMPORT.test(message)) {
    return new TypeError(
      `Cannot ${source.action}: a relative import has no folder to start from${place}: ` +
        "import an absolute URL (see import.meta.resolve), or pass the value in `data`",
      { cause },
    );
  }
  return new TypeError(`Cannot ${source.action}: ${problem}${place}`, { cause });
}
