// What one site adds to its file. Nothing is written before `commit`, so the site can still be left
// alone.
import type { NodePath } from "../babel_types.ts";
import { isGlobal } from "../scopes.ts";
import { LeaveAlone, type SourceFile } from "../source_file.ts";

/** The names of the declarations that a file's sites share, by their key. */
const sharedNames = new WeakMap<SourceFile, Map<string, string>>();

/** A string, a number, a member's name, or else a variable's name, which is captured. */
const TOKEN = /"(?:[^"\\]|\\.)*"|\d[\w.]*|(?<!\.)\.[\w$]+|([A-Za-z_$][\w$]*)|\s+/g;

/** The language's own globals. Hosts add others, such as `length`, that writers use as names. */
const GLOBAL = /^(?:[A-Z]|(?:isNaN|isFinite|parseInt|parseFloat)$)/;

/** A primitive as source text that is on one line, and reads no global. */
export function quoted(value: unknown): string {
  if (typeof value === "string") return withoutSeparators(JSON.stringify(value));
  if (typeof value === "bigint") return `${value}n`;
  if (value === undefined) return "void 0";
  if (typeof value !== "number") return String(value);
  if (!Number.isFinite(value)) return `${Math.sign(value) || 0} / 0`;
  return Object.is(value, -0) ? "-0" : String(value);
}

/** JSON leaves these as they are, but they count as line breaks. */
function withoutSeparators(text: string): string {
  return text.replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
}

export class SiteCode {
  readonly file: SourceFile;
  /** The call that is rewritten; in a chain, the last. */
  readonly path: NodePath;
  /** Where the site's function was imported from. */
  readonly specifier: string;
  readonly #declarations: string[] = [];
  readonly #shared = new Map<string, string>();

  constructor(file: SourceFile, path: NodePath, specifier: string) {
    this.file = file;
    this.path = path;
    this.specifier = specifier;
  }

  name(stem: string): string {
    return this.file.name(stem);
  }

  /** Adds a declaration to the end of the file, and gives the name that `write` got. */
  declare(stem: string, write: (name: string) => string): string {
    const name = this.name(stem);
    this.#declarations.push(write(name));
    return name;
  }

  /** Like `declare`, once for all the sites that use this core. */
  share(stem: string, write: (name: string) => string): string {
    const key = `${stem} ${this.specifier}`;
    const name = sharedNames.get(this.file)?.get(key) ?? this.#shared.get(key) ??
      this.declare(stem, write);
    this.#shared.set(key, name);
    return name;
  }

  /** The name of the core's namespace. */
  get core(): string {
    return this.share("core", (name) => `import * as ${name} from ${quoted(this.specifier)};`);
  }

  /** Gives `name` back if it means the global here, and so at the top of the file too. */
  global(name: string): string {
    if (isGlobal(this.path, name)) return name;
    if (isGlobal(this.path, "globalThis")) return `globalThis.${name}`;
    throw new LeaveAlone(`variables hide the globals ${name} and globalThis: rename one of them`);
  }

  /**
   * Fits code from the core's writers to this file. `rename` gives the text for each name that the
   * writer has made up.
   */
  adopt(text: string, rename: (name: string) => string | undefined, keepsLines = false): string {
    return text.replace(TOKEN, (token, name?: string) => {
      if (token.startsWith('"')) return withoutSeparators(token);
      if (name === undefined) return keepsLines || token.trim() ? token : " ";
      if (name === "undefined") return "(void 0)";
      return rename(name) ?? (GLOBAL.test(name) && name in globalThis ? this.global(name) : name);
    });
  }

  commit(): void {
    const names = sharedNames.get(this.file) ?? new Map<string, string>();
    sharedNames.set(this.file, names);
    for (const [key, name] of this.#shared) names.set(key, name);
    if (this.#declarations.length > 0) this.file.hoist("site", () => this.#declarations.join("\n"));
  }
}
