// Finds and reads the modules that the report is asked about.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const MODULE = /\.(?:[cm]?[jt]s|[jt]sx)$/i;
const DECLARATIONS = /\.d\.[cm]?ts$/i;

/** A file as it is, or the modules under a folder, without node_modules and hidden entries. */
export function modulesAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, { withFileTypes: true })
    .filter(({ name }) => name !== "node_modules" && !name.startsWith("."))
    .sort((a, b) => a.name < b.name ? -1 : 1)
    .flatMap((entry) => {
      const inner = join(path, entry.name);
      // Links to folders are not followed, since they may form a cycle.
      if (entry.isDirectory()) return modulesAt(inner);
      const isModule = MODULE.test(entry.name) && !DECLARATIONS.test(entry.name);
      return isModule && statSync(inner, { throwIfNoEntry: false })?.isFile() ? [inner] : [];
    });
}

/** Reads UTF-8 as runtimes do. In any other wide encoding, every import would go unseen. */
export function readModule(path: string): string {
  const bytes = readFileSync(path);
  const isWide = bytes.subarray(0, 4).includes(0) || bytes[0] === 0xff || bytes[0] === 0xfe;
  if (isWide) throw new Error("it is UTF-16 or not text: save it as UTF-8");
  return bytes.toString("utf8");
}
