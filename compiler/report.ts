/**
 * A command that lists the sites in files and folders, and says why any is left alone.
 *
 * ```sh
 * deno run --allow-read @cortado/compiler/report src
 * ```
 *
 * @module
 */
import process from "node:process";
import { runReport } from "./src/report/command.ts";

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});
process.exitCode = runReport(process.argv.slice(2));
