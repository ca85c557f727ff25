import { complaint } from "../support/checks.ts";

const SEAL = /* @__PURE__ */ Symbol();

/** JavaScript text made only of library fragments and quoted literals. */
class Code {
  readonly #text: string;

  constructor(seal: symbol, text: string) {
    if (seal !== SEAL) throw new TypeError("Cannot make code: use the code template");
    this.#text = text;
  }

  static textOf(part: Insert): string {
    if (typeof part === "object" && part !== null && #text in part) return part.#text;
    return Array.isArray(part) ? part.map(Code.textOf).join("\n") : literal(part);
  }
}
export type { Code };

/** What a template takes: code, lines of code, or a value to write as a literal. */
export type Insert = Code | readonly Code[] | string | number | bigint | boolean | null | undefined;

function literal(value: unknown): string {
  switch (typeof value) {
    case "string":
      return JSON.stringify(value);
    case "number":
      return Object.is(value, -0) ? "(-0)" : value < 0 ? `(${value})` : String(value);
    case "bigint":
      return `(${value}n)`;
    case "boolean":
    case "undefined":
      return String(value);
  }
  if (value === null) return "null";
  throw new TypeError(complaint("make code", "a part must be code or a primitive", value));
}

/** Builds a fragment. A string among the parts is quoted, so it can never become code. */
export function code(fragments: TemplateStringsArray, ...parts: Insert[]): Code {
  if (!Object.isFrozen(fragments) || !Array.isArray(fragments.raw)) {
    throw new TypeError(complaint("make code", "code must be used as a template tag", fragments));
  }
  let text = fragments[0]!;
  for (let i = 0; i < parts.length; i++) text += Code.textOf(parts[i]) + fragments[i + 1];
  return new Code(SEAL, text);
}

/** Puts `separator` between fragments. */
export function join(parts: readonly Code[], separator: Code): Code {
  return new Code(SEAL, parts.map(Code.textOf).join(Code.textOf(separator)));
}

/** A name as code. It has letters, digits and `$` only, so it can hold no statement. */
export function identifier(name: string): Code {
  if (/^[A-Za-z][A-Za-z\d$]*$/.test(name)) return new Code(SEAL, name);
  throw new TypeError(complaint("make code", "a name must be letters and digits", name));
}

/** Indents by the braces that end and start lines, for those who meet the code in a debugger. */
export function indented(fragment: Code): Code {
  const lines: string[] = [];
  let depth = 0;
  for (const untrimmed of Code.textOf(fragment).split("\n")) {
    const line = untrimmed.trim();
    if (line === "") continue;
    if (line.startsWith("}")) depth = Math.max(0, depth - 1);
    lines.push("  ".repeat(depth) + line);
    if (line.endsWith("{")) depth++;
  }
  return new Code(SEAL, lines.join("\n"));
}

/** The text of a fragment. */
export function textOf(fragment: Code): string {
  if (fragment instanceof Code) return Code.textOf(fragment);
  throw new TypeError(complaint("read code", "expected a code fragment", fragment));
}
