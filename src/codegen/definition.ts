/** What every source, stage and collector of the library has. */
export interface Definition {
  /** A small number of its own, with which a plan's shape is found by indexing, not hashing. */
  readonly id: number;
  /** Tells it from every other, also in compiled code. Generated names have it as their stem. */
  readonly name: string;
}

const names = /* @__PURE__ */ new Set<string>();

export function nextDefinitionId(name: string): number {
  if (names.has(name)) {
    throw new TypeError(`Cannot define ${name}: another definition has that name`);
  }
  names.add(name);
  return names.size - 1;
}
