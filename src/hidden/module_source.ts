import { complaint } from "../support/checks.ts";
import { builtinModule, isNode } from "../support/platform.ts";

/** The longest source accepted, in UTF-16 code units. */
const MAX_SOURCE_LENGTH = 10_000_000;

/** How to read a module's source, and what to give it. */
export interface ModuleOptions {
  /** Names the module in errors; `"anonymous"` by default. */
  name?: string;
  /** The language of the source; `"js"` by default. */
  lang?: "js" | "ts";
  /** What the module finds in `import.meta.data`. */
  data?: unknown;
}

/** Checked source text. */
export interface ModuleSource {
  readonly text: string;
  readonly name: string;
  readonly lang: "js" | "ts";
  /** What errors say could not be done. */
  readonly action: string;
}

export function checkSource(text: string, options: ModuleOptions): ModuleSource {
  const { name = "anonymous", lang = "js" } = options;
  const action = `define module ${JSON.stringify(name)}`;
  if (typeof text !== "string") {
    throw new TypeError(complaint(action, "source must be a string", text));
  }
  if (text.length > MAX_SOURCE_LENGTH) {
    const wanted = `source must be at most ${MAX_SOURCE_LENGTH} characters`;
    throw new RangeError(complaint(action, wanted, text.length));
  }
  if (lang !== "js" && lang !== "ts") {
    throw new RangeError(complaint(action, 'lang must be "js" or "ts"', lang));
  }
  // A byte-order mark and a hashbang are only legal at the very start, where a prefix goes.
  const source = { text: text.replace(/^\uFEFF/, "").replace(/^#!/, "//"), name, lang, action };
  const importsTypeScript = "Deno" in globalThis || "Bun" in globalThis;
  return lang === "ts" && !importsTypeScript
    ? { ...source, text: stripTypes(source), lang: "js" }
    : source;
}

function stripTypes({ text, action }: ModuleSource): string {
  const strip = builtinModule<{ stripTypeScriptTypes?(text: string): string }>("module")
    ?.stripTypeScriptTypes;
  if (!strip) {
    throw new TypeError(
      `Cannot ${action}: this runtime cannot read TypeScript text: pass JavaScript`,
    );
  }
  try {
    return strip(text);
  } catch (cause) {
    throw new SyntaxError(`Cannot ${action}: ${(cause as Error).message}`, { cause });
  }
}

export function dataUrl(text: string): string {
  return `data:text/javascript,${encodeURIComponent(text)}`;
}

let dataUrlCount = 0;

/** A URL to import `text` from, unlike any other. Pass it to `revokeModuleUrl` afterwards. */
export function createModuleUrl(text: string, lang: "js" | "ts"): string {
  if (isNode()) {
    // Node imports no blob URL. Equal data URLs would be one module, hence the comment.
    const unique = `${dataUrlCount}-${Math.random()}`;
    dataUrlCount++;
    return dataUrl(`${text}\n//${unique}`);
  }
  const type = lang === "ts" ? "application/typescript" : "text/javascript";
  try {
    // Bun goes by the file name, the others by the type.
    return URL.createObjectURL(new File([text], `module.${lang}`, { type }));
  } catch (cause) {
    throw new Error("Cannot define a module: this runtime has no blob URLs to load it from", {
      cause,
    });
  }
}

export function revokeModuleUrl(url: string): void {
  // A data URL holds nothing, and jsdom has no `revokeObjectURL`.
  if (url.startsWith("blob:")) URL.revokeObjectURL(url);
}
