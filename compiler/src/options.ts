// The options of every way in, and their checks.
import type { Site } from "./source_file.ts";

/** Options of {@linkcode compile}. */
export interface CompileOptions {
  /**
   * Names the file in the source map and in warnings. Its extension says whether it is TypeScript or
   * JSX. The default is `"module.ts"`.
   */
  filename?: string;
  /** More import specifiers that stand for the core, such as a URL or an alias. */
  specifiers?: readonly string[];
}

/** Options of the hook and of the plug-ins. */
export interface ProgramOptions {
  /** More import specifiers that stand for the core, such as a URL or an alias. */
  specifiers?: readonly string[];
  /** Gets the URL of a file that imports the core, and returns true to leave it as it is. */
  exclude?: (url: string) => boolean;
  /** Is told the sites of each file that has any. */
  onSites?: (url: string, sites: readonly Site[]) => void;
}

interface Rule {
  wanted: string;
  accepts(value: unknown): boolean;
}

const isName = (value: unknown) => typeof value === "string" && value !== "";
const NAME: Rule = { wanted: "a string that is not empty", accepts: isName };
const NAMES: Rule = {
  wanted: "an array of strings that are not empty",
  accepts: (value) => Array.isArray(value) && [...value].every(isName),
};
const FUNCTION: Rule = { wanted: "a function", accepts: (value) => typeof value === "function" };

// The core's own helper is out of reach: these checks also run beside a core that does not fit.
function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) {
    const items = Array.from(value, (item) => Array.isArray(item) ? "an array" : show(item));
    return `[${items.join(", ")}]`;
  }
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return `an instance of ${value.constructor?.name ?? "Object"}`;
}

export function wrongType(action: string, wanted: string, received: unknown): TypeError {
  return new TypeError(`Cannot ${action}: ${wanted}: received ${show(received)}`);
}

function check<Options>(options: Options, action: string, rules: Record<keyof Options, Rule>) {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw wrongType(action, "options must be an object", options);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      throw wrongType(action, `the options are ${Object.keys(rules).join(", ")}`, name);
    }
    const { wanted, accepts } = rules[name as keyof Options];
    if (value !== undefined && !accepts(value)) {
      throw wrongType(action, `${name} must be ${wanted}`, value);
    }
  }
  return options;
}

export function checkCompileOptions(options: CompileOptions): CompileOptions {
  return check(options, "compile", { filename: NAME, specifiers: NAMES });
}

export function checkProgramOptions(options: ProgramOptions, action: string): ProgramOptions {
  return check(options, action, { specifiers: NAMES, exclude: FUNCTION, onSites: FUNCTION });
}
