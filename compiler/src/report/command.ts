// The report command: its arguments, its lines and its exit code.
import process from "node:process";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import type { Compiled } from "../compile.ts";
import { ProgramCompiler } from "../hosts/program_compiler.ts";
import { resolveLikeNode } from "../hosts/resolve.ts";
import type { Site } from "../source_file.ts";
import { modulesAt, readModule } from "./files.ts";

const USAGE = `Lists the places that use Cortado, and what the compiler does with each.

Arguments: [options] <file or folder>...

  --left-alone        list only the sites that are not compiled
  --print             print one file as compiled, instead of the list
  --specifier <name>  one more import specifier that stands for the core; may be repeated
  --help              print this

Exits with 0, with 1 if a file could not be read or compiled, or with 2 for wrong arguments.`;

const OPTIONS = {
  "left-alone": { type: "boolean" },
  print: { type: "boolean" },
  specifier: { type: "string", multiple: true },
  help: { type: "boolean", short: "h" },
} as const;

function readArguments(args: string[]) {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (!values.help && positionals.length === 0) throw new Error("name a file or a folder");
  if (values.specifier?.includes("")) throw new Error("a specifier must not be empty");
  if (values.print && values["left-alone"]) throw new Error("choose --print or --left-alone");
  return { ...values, paths: positionals };
}

function refuse(cause: string): number {
  console.error(`Cannot report: ${cause}\n\n${USAGE}`);
  return 2;
}

function lineOf(file: string, { kind, line, column, leftAlone }: Site): string {
  const outcome = leftAlone === undefined ? "compiled" : `left alone: ${leftAlone}`;
  return `${file}:${line}:${column} ${kind} ${outcome}\n`;
}

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Prints the report, and gives the exit code. */
export function runReport(args: string[]): number {
  let request: ReturnType<typeof readArguments>;
  try {
    request = readArguments(args);
  } catch (error) {
    return refuse((error as Error).message);
  }
  if (request.help) {
    console.log(USAGE);
    return 0;
  }

  let exitCode = 0;
  function fail(message: string): void {
    console.error(message);
    exitCode = 1;
  }
  function tryReading<T>(path: string, read: (path: string) => T): T | undefined {
    try {
      return read(path);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      fail(
        `Cannot read ${path}: ${code === "ENOENT" ? "there is no such file or folder" : message}`,
      );
      return undefined;
    }
  }
  const compiler = new ProgramCompiler({ specifiers: request.specifier });
  function compileFile(file: string): Compiled | undefined {
    const source = tryReading(file, readModule);
    if (source === undefined) return undefined;
    const compiled = compiler.compile(source, pathToFileURL(file).href, resolveLikeNode);
    compiled.warnings.forEach(fail);
    return compiled;
  }

  const files = [...new Set(request.paths.flatMap((path) => tryReading(path, modulesAt) ?? []))];
  if (files.length === 0) {
    if (exitCode === 0) fail(`Cannot report: there is no module in ${request.paths.join(", ")}`);
    return exitCode;
  }
  if (request.print) {
    if (files.length > 1) return refuse(`--print takes one file: received ${files.length}`);
    process.stdout.write(compileFile(files[0]!)?.code ?? "");
    return exitCode;
  }
  let compiled = 0;
  let leftAlone = 0;
  for (const file of files) {
    for (const site of compileFile(file)?.sites ?? []) {
      if (site.leftAlone === undefined) compiled++;
      else leftAlone++;
      if (site.leftAlone !== undefined || !request["left-alone"]) {
        process.stdout.write(lineOf(file, site));
      }
    }
  }
  process.stdout.write(
    `${counted(compiled, "site")} compiled and ${leftAlone} left alone, ` +
      `in ${counted(files.length, "file")}\n`,
  );
  return exitCode;
}
