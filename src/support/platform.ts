interface Host {
  Deno?: unknown;
  Bun?: unknown;
  process?: { versions?: { node?: string }; getBuiltinModule?(name: string): unknown };
}

/** Whether this is Node itself, not a runtime that imitates it. */
export function isNode(): boolean {
  const host = globalThis as Host;
  return !host.Deno && !host.Bun && host.process?.versions?.node !== undefined;
}

/** A `node:` module where the runtime has one. No import, so bundlers and browsers never see it. */
export function builtinModule<T>(name: string): T | undefined {
  return (globalThis as Host).process?.getBuiltinModule?.(`node:${name}`) as T | undefined;
}
