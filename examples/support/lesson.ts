// How every example prints: its path, then paragraphs, each over the calls that it explains.
import { bold, green, setColorEnabled } from "@std/fmt/colors";
import process from "node:process";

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
  const isPiped = isTool && process.argv.length > 2;
  if (isPiped) print = console.error;
  setColorEnabled(Boolean((isPiped ? process.stderr : process.stdout).isTTY));
  const path = url.slice(ROOT.length);
  print(bold(path) + wrap(`${path}: ${teaches}`).slice(path.length));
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
  const fitsOneLine = `  ${call} → ${text}`.length <= WIDTH;
  print(
    fitsOneLine ? `  ${call} → ${green(text)}` : `  ${call}\n    → ${green(wrap(text, "      "))}`,
  );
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
