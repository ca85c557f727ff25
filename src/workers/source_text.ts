// What build tools do to functions, undone for those that travel as text.

/** A string, since Vite, Babel and webpack rewrite a real `import()` into a call of their own. */
export const IMPORT_TEXT = "(url) => import(url)";

/** Does what esbuild's helper does. */
const KEEP_NAME_TEXT =
  '(f, value) => Object.defineProperty(f, "name", { value, configurable: true })';

/**
 * With `keepNames`, esbuild wraps inner functions in calls to a helper that stays behind in the
 * bundle, under any name if it is minified. This gives that name, by looking at such a function.
 */
export function nameHelper(): string {
  const probe = (): unknown => {
    const inner = (): void => {};
    return inner;
  };
  return /([\w$]+)\(\s*\(\)\s*=>/.exec(String(probe))?.[1] ?? "__name";
}

/** An expression for one of the library's self-contained functions. */
export function textOfFunction(fn: unknown): string {
  const text = String(fn);
  // Each chunk of a bundle has a name of its own for the helper. Nothing else in the text is free,
  // so every name that might be it is declared.
  const called = text.match(/(?<![\w$.])(?:__name[\w$]*|[A-Za-z_$][\w$]?)(?=\()/g) ?? [];
  const names = [...new Set([nameHelper(), ...called])]
    .filter((name) => !["do", "if", "in"].includes(name));
  return `((keepName) => { const ${names.map((name) => `${name} = keepName`)};
    return ${text}; })(${KEEP_NAME_TEXT})`;
}
