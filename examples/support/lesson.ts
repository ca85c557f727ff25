// How every example prints: its path, then paragraphs, each over the calls that it explains.

const ROOT = new URL("../../", import.meta.url).href;
const WIDTH = 100;

let print = console.log;

function wrap(text: string, indent = ""): string {
  const line = new RegExp(`(.{1,${WIDTH - indent.length}})(?: |$)`, "g");
  return text.replace(/\s+/g, " ").replace(line, `$1\n${indent}`).trimEnd();
}

/**
 * Prints the example's path and what it teaches. A tool that is given arguments prints its lesson
 * to standard error, so that its standard output can be piped.
 */
export function lesson(url: string, teaches: string, { isTool = false } = {}): void {
  if (isTool && Deno.args.length > 0) print = console.error;
  print(wrap(`${url.slice(ROOT.length)}: ${teaches}`));
}

/** Prints a paragraph. */
export function say(text: string): void {
  print(`\n${wrap(text)}`);
}

/** Prints a call and the value that it gave. */
export function show(call: string, value: unknown): void {
  const text = typeof value === "string"
    ? value
    : Deno.inspect(value, { breakLength: Infinity, compact: true });
  const line = `  ${call} → ${text}`;
  print(line.length <= WIDTH ? line : `  ${call}\n    → ${wrap(text, "      ")}`);
}

/** The name and message of the error that `task` throws. */
export function thrownBy(task: () => unknown): string {
  try {
    task();
  } catch (error) {
    return String(error);
  }
  return "nothing was thrown";
}
