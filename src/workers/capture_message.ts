/**
 * Says why the callback with the text `source` cannot use the variable `name`, and what to do.
 * Self-contained, because workers receive it as source text.
 */
export function captureMessage(name: string, source: string): string {
  const shown = source.length > 80 ? `${source.slice(0, 80)}…` : source;
  const failure = `Cannot run ${shown} in a worker`;
  const useModule = "export your callback from a module and use portableImport";
  if (/^cov_[a-z\d]+$/.test(name)) {
    return `${failure}: Istanbul has added coverage counters to it: put ` +
      "/* istanbul ignore next */ before the callback, or measure coverage with V8";
  }
  if (/^__vite_ssr_import_|^__vi_import_|__WEBPACK_IMPORTED_MODULE_/.test(name)) {
    return `${failure}: it uses an import, which a build tool has renamed ${name}: ` +
      `pass what you imported along, as in portable((value) => callback, imported), or ${useModule}`;
  }
  if (/^__vite|^__webpack_|^__(async|awaiter|spread|publicField)|^_asyncToGenerator/.test(name)) {
    return `${failure}: a build tool has rewritten it to use ${name}: ${useModule}`;
  }
  const orGlobal = name in globalThis ? `For the worker's global, write globalThis.${name}. ` : "";
  return `${failure}: it uses ${name} from outside itself. ` +
    `If you wrote this function, pass that along, as in portable((value) => callback, ${name}). ` +
    orGlobal +
    "If it is a part of Cortado, give it to portable. " +
    `If a library made it, as with a matcher or a memoized function, ${useModule}`;
}
