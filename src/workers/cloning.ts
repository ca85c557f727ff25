// The one rule for what crosses between threads: a value arrives whole, or is refused by name.
import { portable } from "../codegen/portable.ts";
import { isBuiltIn, isPlainObject } from "../support/brands.ts";

/** A copy that the host can clone with no loss, and the repairs that make it the value again. */
export interface Parcel {
  readonly value: unknown;
  /** The objects in it that had no prototype. */
  readonly bare: object[];
  /** The errors in it, each with the name of its standard class. */
  readonly errors: [Error, string][];
  /** The objects in it that were a `Result` or an `Optional`. */
  readonly containers: { readonly kind: string }[];
  /** The properties that the host would drop. */
  readonly fields: [owner: object, key: string, value: unknown, enumerable: boolean][];
}

export interface Cloning {
  /** For a message that is posted at once: buffers are not copied, so that they can be moved. */
  pack(value: unknown, action: string): Parcel;
  /** For a message that is posted later: nothing but shared memory is read again. */
  snapshot(value: unknown, action: string): Parcel;
  /** Refuses nothing, since that would hide the failure. What cannot travel is described. */
  packThrown(thrown: unknown): Parcel;
  unpack(parcel: Parcel): unknown;
  /** The keys of `owner`. Throws if one of its properties cannot travel. */
  checkKeys(owner: object, action: string, ignored?: symbol): string[];
}

/**
 * Self-contained, because workers receive it as source text. Only one that `isInWorker` takes a
 * `Result` or an `Optional`, since only the thread that started it surely has their classes.
 */
export function createCloning(
  is: typeof isBuiltIn,
  isPlain: typeof isPlainObject,
  isInWorker = false,
): Cloning {
  type Mode = "message" | "snapshot" | "thrown";
  type Fields = Record<string, unknown>;
  const ERROR_CLASS = /^(Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error$/;
  const ERROR_PARTS = ["name", "message", "stack", "cause", "errors"];
  /** Properties added to a typed array can only be found by listing every index. */
  const MAX_LISTED_LENGTH = 64;

  const classOf = (value: object): string => Object.getPrototypeOf(value)?.constructor?.name;
  const tagOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1);

  function refusal(action: string, what: string): TypeError {
    return new TypeError(
      `Cannot ${action}: ${what} cannot be cloned: use plain data, ` +
        "or keep it inside the worker, as a function from portableImport can",
    );
  }

  function checkKeys(owner: object, action: string, ignored?: symbol): string[] {
    const keys: string[] = [];
    for (const key of Reflect.ownKeys(owner)) {
      if (key === ignored) continue;
      if (typeof key === "symbol") throw refusal(action, `the key ${String(key)}`);
      const property = Object.getOwnPropertyDescriptor(owner, key)!;
      if (!("value" in property)) throw refusal(action, `the getter or setter "${key}"`);
      if (property.enumerable) keys.push(key);
      else if (key !== (Array.isArray(owner) ? "length" : is(owner, "RegExp") && "lastIndex")) {
        throw refusal(action, `the non-enumerable property "${key}"`);
      }
    }
    return keys;
  }

  function standardClassOf(error: object): string {
    for (let link = error; link; link = Object.getPrototypeOf(link)) {
      if (ERROR_CLASS.test(classOf(link))) return classOf(link);
    }
    return "Error";
  }

  /** Hosts differ in which of their own classes, such as Blob, they can clone. */
  function hostKeeps(value: object): boolean {
    try {
      const tag = tagOf(value);
      return tag !== "Object" && tag.replace("WebAssembly.", "") === classOf(value) &&
        tagOf(structuredClone(value)) === tag;
    } catch {
      return false;
    }
  }

  function define(owner: object, key: string, value: unknown, enumerable: boolean): void {
    Object.defineProperty(owner, key, { value, enumerable, writable: true, configurable: true });
  }

  function packAs(mode: Mode, root: unknown, action: string): Parcel {
    const bare: Parcel["bare"] = [];
    const errors: Parcel["errors"] = [];
    const containers: Parcel["containers"] = [];
    const fields: Parcel["fields"] = [];
    const copies = new Map<object, unknown>();
    // A list of work instead of recursion, so that depth costs no stack.
    const unfilled: (() => void)[] = [];
    const isThrown = mode === "thrown";
    const keysOf = (owner: object) => isThrown ? Object.keys(owner) : checkKeys(owner, action);

    function read(owner: object, key: string): unknown {
      try {
        return (owner as Fields)[key];
      } catch (error) {
        if (isThrown) return "a value that cannot be read";
        throw error;
      }
    }

    function copyOf(value: unknown): unknown {
      if (typeof value === "function" || typeof value === "symbol") {
        if (isThrown) return `a value of type ${typeof value} that cannot be cloned`;
        throw refusal(action, `a ${typeof value}`);
      }
      if (typeof value !== "object" || value === null) return value;
      let copy = copies.get(value);
      if (copy === undefined) {
        copy = startCopy(value);
        copies.set(value, copy);
      }
      return copy;
    }

    function startCopy(value: object): object {
      if (Array.isArray(value)) {
        if (isThrown || classOf(value) === "Array") return copyArray(value);
      } else if (isPlain(value)) {
        const copy = {};
        if (Object.getPrototypeOf(value) === null) bare.push(copy);
        return copyProperties(value, copy);
      } else if (isInWorker && "~size" in value) {
        return copyContainer(value as unknown as Fields);
      } else if (is(value, "Error")) {
        if (isThrown || ERROR_CLASS.test(classOf(value))) return copyError(value);
      } else if (isThrown || tagOf(value) === classOf(value)) {
        const copy = copyBuiltIn(value);
        if (copy) return withAddedFields(value, copy);
      }
      if (hostKeeps(value)) return value;
      if (isThrown) return copyProperties(value, {});
      throw refusal(action, `an instance of ${classOf(value) || "a class"}`);
    }

    function copyContainer(container: Fields): object {
      const copy: Fields & { kind: string } = { kind: container.kind as string };
      containers.push(copy);
      if (copy.kind !== "Err") return copyProperties(container, copy);
      if (!is(container.error, "Error")) {
        return Object.assign(copy, { error: copyOf(container.error) });
      }
      // It travels as it would if it were thrown.
      const thrown = packAs("thrown", container.error, action);
      for (const object of thrown.bare) bare.push(object);
      for (const error of thrown.errors) errors.push(error);
      for (const field of thrown.fields) fields.push(field);
      return Object.assign(copy, { error: thrown.value });
    }

    function copyProperties(value: object, copy: object): object {
      unfilled.push(() => {
        for (const key of keysOf(value)) {
          const part = copyOf(read(value, key));
          if (key === "__proto__") define(copy, key, part, true);
          else (copy as Fields)[key] = part;
        }
      });
      return copy;
    }

    function copyArray(array: unknown[]): object {
      // Listing a long array's keys is slow, so that is kept for one with holes or added properties.
      const items = Object.values(array);
      const isDense = items.length === array.length &&
        !Array.prototype.includes.call(array, undefined) &&
        Object.getOwnPropertySymbols(array).length === 0;
      if (!isDense) return copyProperties(array, new Array(array.length));
      // Filled by pushing, since V8 clones such an array much faster than one made at full length.
      const copy: unknown[] = [];
      unfilled.push(() => {
        for (const item of items) copy.push(typeof item === "number" ? item : copyOf(item));
      });
      return copy;
    }

    function copyError(error: Error): object {
      const own = isThrown ? Object.keys(error) : Reflect.ownKeys(error);
      const added = own.filter((key) => !ERROR_PARTS.includes(key as string));
      // Some engines give every error its place in the source.
      const field = added.find((key) => Object.prototype.propertyIsEnumerable.call(error, key));
      if (field !== undefined && !isThrown) {
        throw refusal(action, `the field "${String(field)}" of an error that is not thrown`);
      }
      const copy = new Error();
      errors.push([copy, standardClassOf(error)]);
      unfilled.push(() => {
        const enumerable = Object.keys(error);
        for (const key of new Set([...enumerable, ...ERROR_PARTS])) {
          if (!(key in error)) continue;
          fields.push([copy, key, copyOf(read(error, key)), enumerable.includes(key)]);
        }
      });
      return copy;
    }

    function copyBuiltIn(value: object): object | undefined {
      if (is(value, "Map")) {
        const copy = new Map();
        unfilled.push(() => value.forEach((item, key) => copy.set(copyOf(key), copyOf(item))));
        return copy;
      }
      if (is(value, "Set")) {
        const copy = new Set();
        unfilled.push(() => value.forEach((item) => copy.add(copyOf(item))));
        return copy;
      }
      if (is(value, "Date")) return new Date(value.getTime());
      if (is(value, "RegExp")) {
        const copy = new RegExp(value.source, value.flags);
        fields.push([copy, "lastIndex", value.lastIndex, false]);
        return copy;
      }
      if (is(value, "SharedArrayBuffer")) return value;
      if (is(value, "ArrayBuffer")) return mode === "snapshot" ? copyBuffer(value) : value;
      if (!ArrayBuffer.isView(value)) return undefined;
      if (mode !== "snapshot") return value;
      const View = Reflect.get(globalThis, tagOf(value));
      const length = (value as Uint8Array).length ?? value.byteLength;
      // Not by `copyOf`, which would refuse the marks that a host puts on its pool of Buffers.
      const { buffer } = value;
      if (!copies.has(buffer)) {
        const isMarked = Object.getOwnPropertySymbols(buffer).length > 0;
        copies.set(buffer, isMarked ? copyBuiltIn(buffer) : startCopy(buffer));
      }
      return new View(copies.get(buffer), value.byteOffset, length);
    }

    function copyBuffer(buffer: ArrayBuffer): ArrayBuffer {
      return buffer.resizable ? structuredClone(buffer) : buffer.slice(0);
    }

    function withAddedFields(value: object, copy: object): object {
      const indexes = ArrayBuffer.isView(value) ? (value as Uint8Array).length ?? 0 : 0;
      if (indexes > MAX_LISTED_LENGTH || Reflect.ownKeys(value).length === indexes) return copy;
      unfilled.push(() => {
        for (const key of keysOf(value).slice(indexes)) {
          fields.push([copy, key, copyOf(read(value, key)), true]);
        }
      });
      return copy;
    }

    const value = copyOf(root);
    while (unfilled.length > 0) unfilled.pop()!();
    return { value, bare, errors, containers, fields };
  }

  function unpack({ value, bare, errors, fields }: Parcel): unknown {
    for (const object of bare) Object.setPrototypeOf(object, null);
    for (const [error, name] of errors) {
      Object.setPrototypeOf(error, Reflect.get(globalThis, name).prototype);
    }
    for (const [owner, key, field, enumerable] of fields) {
      if (key === "lastIndex" && is(owner, "RegExp")) owner.lastIndex = field as number;
      else if (key !== "name" || enumerable || (owner as Fields).name !== field) {
        define(owner, key, field, enumerable);
      }
    }
    return value;
  }

  return {
    pack: (value, action) => packAs("message", value, action),
    snapshot: (value, action) => packAs("snapshot", value, action),
    packThrown: (thrown) => packAs("thrown", thrown, "report an error"),
    unpack,
    checkKeys,
  };
}

export const cloning: Cloning = /* @__PURE__ */ createCloning(isBuiltIn, isPlainObject);

/** For a task that packs or unpacks values by itself. */
export function cloningInWorker(): Cloning {
  return portable(createCloning, isBuiltIn, isPlainObject, true);
}

export function hasRepairs({ bare, errors, fields }: Parcel): boolean {
  return bare.length + errors.length + fields.length > 0;
}

/** For a value that is known to be safe from the host's cloning, and so needs no packing. */
export function parcelOf(value: unknown): Parcel {
  return { value, bare: [], errors: [], containers: [], fields: [] };
}

/** What errors say could not be done. */
export const SEND = "send a value to a worker";
