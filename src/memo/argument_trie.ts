import { isObject } from "../support/checks.ts";

/** V8 allows a Map 2^24 slots, and reuses deleted ones only if they are at least half of them. */
const MAP_CAPACITY = 2 ** 23;

/**
 * V8 keeps a Map's deleted entries until it is full, so a key that is deleted and set again and again
 * gets slower each time. Above this size, keys are only emptied, and objects go into the WeakMap.
 */
const LARGE_LEVEL = 1024;

/** The children of one argument position. */
class Level extends Map<unknown, unknown> {
  weak: WeakMap<object, unknown> | undefined;
  /** The children that came when this Map was full. */
  overflow: Level | undefined;
  /** How many entries lie below, so that an empty branch can be cut. */
  leaves = 0;
  /** How many keys have been left in place, with no value, since the last sweep. */
  emptied = 0;
}

/** What must outlive a weakly held entry to account for it. It holds no object argument. */
interface Receipt {
  readonly arity: number;
  readonly prefix: unknown[];
}

/** Levels under a primitive have to be cut by hand, up to the last object, which may be the one to go. */
function receiptFor(keys: unknown[]): Receipt {
  const before = keys.slice(0, keys.findLastIndex(isObject));
  const prefix = before.slice(0, before.findLastIndex((key) => !isObject(key)) + 1);
  return {
    arity: keys.length,
    prefix: prefix.map((key) => isObject(key) ? new WeakRef(key) : key),
  };
}

function livePrefix({ prefix }: Receipt): unknown[] {
  const gone = prefix.findIndex((key) => key instanceof WeakRef && !key.deref());
  return prefix.slice(0, gone < 0 ? undefined : gone).map((key) =>
    key instanceof WeakRef ? key.deref() : key
  );
}

/** What lies under `key`, in a level that may be missing. */
export function child(level: unknown, key: unknown): unknown {
  if (level === undefined) return undefined;
  const { weak } = level as Level;
  const held = weak !== undefined && isObject(key) ? weak.get(key) : undefined;
  return held ?? (level as Level).get(key) ?? overflowChild(level as Level, key);
}

function overflowChild({ overflow }: Level, key: unknown): unknown {
  return overflow && child(overflow, key);
}

function removeChild(level: Level, key: unknown): void {
  if (level.get(key) === undefined) {
    if (!level.weak?.delete(key as object) && level.overflow) removeChild(level.overflow, key);
  } else if (level.size <= LARGE_LEVEL || isObject(key)) level.delete(key);
  else {
    level.set(key, undefined);
    level.emptied++;
    if (2 * level.emptied < level.size) return;
    level.emptied = 0;
    level.forEach((node, key) => node === undefined && level.delete(key));
  }
}

/** Maps argument lists to entries, comparing each argument by SameValueZero. */
export class ArgumentTrie<Entry extends { receipt?: Receipt }> {
  size = 0;
  // A tree for each number of arguments, so that f() and f(undefined) differ.
  readonly #roots: Level[] = [];
  readonly #isWeak: boolean;
  readonly #mapCapacity: number;
  #collected: FinalizationRegistry<Receipt> | undefined;

  constructor(weak: boolean, mapCapacity = MAP_CAPACITY) {
    this.#isWeak = weak;
    this.#mapCapacity = mapCapacity;
    if (weak) this.#watchKeys();
  }

  #watchKeys(): void {
    // Without these, as on older Cloudflare workers, collected entries still count in `size`.
    if (!globalThis.FinalizationRegistry || !globalThis.WeakRef) return;
    const registry = new FinalizationRegistry<Receipt>((receipt) => {
      registry.unregister(receipt);
      if (registry === this.#collected) this.#cut(receipt.arity, livePrefix(receipt));
    });
    this.#collected = registry;
  }

  /** The first level for `arity` arguments. It is the same object for the trie's whole life. */
  root(arity: number): unknown {
    this.#roots[arity] ??= new Level();
    return this.#roots[arity];
  }

  /** Empties a weak trie, whose entries cannot be listed. */
  clearWeak(): void {
    this.#roots.forEach((root) => {
      root.clear();
      root.weak = undefined;
      root.overflow = undefined;
    });
    this.size = 0;
    this.#watchKeys();
  }

  get(keys: unknown[]): Entry | undefined {
    let node = child(this.#roots[keys.length], keys[0]);
    for (let i = 1; i < keys.length; i++) node = child(node, keys[i]);
    return node as Entry;
  }

  /** Adds an entry for `keys`, which must have none. */
  add(keys: unknown[], entry: Entry): void {
    let level = this.root(keys.length) as Level;
    const last = Math.max(keys.length - 1, 0);
    for (let i = 0; i < last; i++) {
      let next = child(level, keys[i]) as Level | undefined;
      if (!next) {
        next = new Level();
        this.#addChild(level, keys[i], next);
      }
      next.leaves++;
      level = next;
    }
    this.#addChild(level, keys[last], entry);
    if (this.#collected) this.#watchEntry(keys, entry);
    this.size++;
  }

  #addChild(level: Level, key: unknown, node: unknown): void {
    if ((this.#isWeak || level.size > LARGE_LEVEL) && isObject(key)) {
      level.weak ??= new WeakMap();
      level.weak.set(key, node);
    } else if (level.size < this.#mapCapacity) level.set(key, node);
    else {
      level.overflow ??= new Level();
      this.#addChild(level.overflow, key, node);
    }
  }

  #watchEntry(keys: unknown[], entry: Entry): void {
    for (const key of keys) {
      if (!isObject(key)) continue;
      entry.receipt ??= receiptFor(keys);
      this.#collected!.register(key, entry.receipt, entry.receipt);
    }
  }

  /** Removes the entry that `keys` has. */
  delete(keys: unknown[], entry: Entry): void {
    if (entry.receipt) this.#collected!.unregister(entry.receipt);
    this.#cut(keys.length, keys.length > 0 ? keys : [undefined]);
  }

  /** Files an entry under other keys, which must have none. */
  move(from: unknown[], to: unknown[], entry: Entry): void {
    const root = this.#roots[1];
    // One key is the usual case, and needs no walk.
    if (from.length === 1 && to.length === 1 && !this.#isWeak && root!.delete(from[0])) {
      root!.set(to[0], entry);
    } else {
      this.delete(from, entry);
      this.add(to, entry);
    }
  }

  #cut(arity: number, path: unknown[]): void {
    this.size--;
    let level = this.#roots[arity]!;
    for (let i = 0; i < path.length; i++) {
      const key = path[i];
      const next = i < arity - 1 && child(level, key) as Level;
      if (next) next.leaves--;
      if (!next || next.leaves === 0) {
        removeChild(level, key);
        return;
      }
      level = next;
    }
  }
}
