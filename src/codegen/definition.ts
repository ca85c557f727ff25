/** What every source, stage and collector of the library has. */
export interface Definition {
  /** A small number of its own, with which a plan's shape is found by indexing, not hashing. */
  readonly id: number;
  /** The stem of the names that generated code gives to its parts. */
  readonly name: string;
}

let definitionCount = 0;

export function nextDefinitionId(): number {
  const id = definitionCount;
  definitionCount++;
  return id;
}
