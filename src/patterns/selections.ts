// What `P.select` picks out of a value.

/** The name under which `P.select()` without a name is kept. */
export const ANONYMOUS: unique symbol = /* @__PURE__ */ Symbol();
export type SelectionName = string | typeof ANONYMOUS;

export const NO_NAMES: readonly SelectionName[] = [];

/** The names of two parts of one pattern. Only alternatives may have a name in common. */
export function addSelections(
  names: readonly SelectionName[],
  more: readonly SelectionName[],
  areAlternatives = false,
): readonly SelectionName[] {
  if (more.length === 0) return names;
  if (names.length === 0) return more;
  const refuse = (why: string): TypeError => new TypeError(`Cannot use the pattern: ${why}`);
  const all = names.slice();
  for (const name of more) {
    if (!names.includes(name)) all.push(name);
    else if (areAlternatives) continue;
    else if (name === ANONYMOUS) all.push(name);
    else throw refuse(`${JSON.stringify(name)} is selected twice`);
  }
  if (all.length > 1 && all.includes(ANONYMOUS)) {
    throw refuse("a selection without a name must be the only one");
  }
  return all;
}

/** A value for each name. It is undefined until that part has been reached. */
export class Selected {
  readonly names: readonly SelectionName[];
  readonly #values: unknown[];

  constructor(names: readonly SelectionName[], values: unknown[] = new Array(names.length)) {
    this.names = names;
    this.#values = values;
  }

  get(name: SelectionName): unknown {
    return this.#values[this.names.indexOf(name)];
  }

  set(name: SelectionName, value: unknown): void {
    this.#values[this.names.indexOf(name)] = value;
  }

  forget(names: readonly SelectionName[]): void {
    for (const name of names) this.set(name, undefined);
  }

  /** These, and those of another part of the pattern. */
  and(more: Selected): Selected {
    return new Selected(addSelections(this.names, more.names), [...this.#values, ...more.#values]);
  }

  /** What the guard and the handler get. */
  toInput(): unknown {
    if (this.names[0] === ANONYMOUS) return this.#values[0];
    return Object.fromEntries(this.names.map((name, i) => [name, this.#values[i]]));
  }
}

/** Inside a collection, each name selects an array with one element for each item. */
export class SelectedLists {
  readonly #whole: Selected;
  /** Where the item being tested selects to. */
  readonly ofItem: Selected;

  private constructor(whole: Selected, names: readonly SelectionName[]) {
    for (const name of names) whole.set(name, []);
    this.#whole = whole;
    this.ofItem = new Selected(names);
  }

  static start(
    whole: Selected | undefined,
    names: readonly SelectionName[],
  ): SelectedLists | undefined {
    return whole && names.length > 0 ? new SelectedLists(whole, names) : undefined;
  }

  endItem(): void {
    const { names } = this.ofItem;
    for (const name of names) (this.#whole.get(name) as unknown[]).push(this.ofItem.get(name));
    this.ofItem.forget(names);
  }
}
