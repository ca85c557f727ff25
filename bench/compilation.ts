// What compiler_hook.ts has done in this process.

export const compilation = { isOn: false, files: new Set<string>() };

/** In a compiled process, code with no rewritten site would put a plain figure in that column. */
export function isWorthMeasuring(url: string): boolean {
  return !compilation.isOn || compilation.files.has(url);
}
