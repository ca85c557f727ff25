// The walk through objects, arrays and collections. Each is copied at most once, and only if needed.
import { RECORD, SET } from "../patterns/nodes/entries.ts";
import { NO_REST } from "../patterns/nodes/items.ts";
import { describeData } from "../support/describe_data.ts";
import { copyOfDefault, withDefaults } from "./defaults.ts";
import { Failure } from "./failure.ts";
import {
  canBeCopied,
  classNameOf,
  copyLike,
  hasInheritedName,
  isObjectFor,
  setField,
  tagOf,
} from "./objects.ts";
import { type ArraySpec, type EntriesSpec, type ObjectSpec, takesAnything } from "./specs.ts";
import { fieldsOfForm, formFields, isForm, wantsList } from "./text.ts";
import type { Walk } from "./walk.ts";
import { describeFor, missingField } from "./wording.ts";

const ABSENT = /* @__PURE__ */ Symbol();

function cannotBeCopied(instance: object, plain: string): Failure {
  const received = describeData(instance);
  return Failure.of(() =>
    `expected ${plain}, since a copy with other content is needed: received ${received}`
  );
}

function unknownKey({ variant }: ObjectSpec): Failure {
  return Failure.of(() =>
    variant?.hasSchema === false
      ? `cannot tell whether ${variant.tag} has this field: declare that variant with a schema`
      : "expected no such field: the key is unknown"
  );
}

export function readObject(walk: Walk, spec: ObjectSpec, given: unknown): unknown {
  const value = spec.fromText && isForm(given) ? formFields(spec.fields, given) : given;
  if (!isObjectFor(spec, value)) return Failure.mismatch(spec.node, describeData(value));
  const { fields, known } = spec;
  const suspects = spec.quick?.suspects?.(value) ?? -1;
  const outputs: unknown[] = [];
  let failures: Failure | undefined;
  let isChanged = false;
  for (let i = 0; i < fields.length; i++) {
    if ((suspects & (1 << i)) === 0) continue;
    const { key, spec: child, node, allowsMissing, fallback, isInherited } = fields[i]!;
    const isHidden = isInherited && !hasInheritedName(value, key);
    const field = isHidden ? undefined : value[key];
    const isAbsent = field === undefined && fallback === undefined && (isHidden || !(key in value));
    const output = isAbsent && !allowsMissing
      ? missingField(node)
      : walk.read(child, field === undefined ? copyOfDefault(fallback) : field);
    outputs.push(isAbsent ? ABSENT : output);
    if (output instanceof Failure) {
      failures = Failure.add(failures, [key], output);
      if (failures.isFull) return failures;
    } else isChanged ||= !Object.is(output, field);
  }
  if (known) {
    const keys = Object.keys(value);
    walk.descent.steps += keys.length;
    for (const key of keys) {
      if (known.has(key)) continue;
      isChanged = true;
      if (spec.unknownKeys === "drop") break;
      failures = Failure.add(failures, [key], unknownKey(spec));
      if (failures.isFull) break;
    }
  }
  if (failures) return failures;
  // Dropping copies in any case, so that keys that are symbols or hidden never get through.
  if (!isChanged && !(spec.unknownKeys === "drop" && canBeCopied(value))) return value;
  if (!spec.variant && !canBeCopied(value)) return cannotBeCopied(value, "a plain object");
  const copy = copyLike(value, spec.unknownKeys === "drop" ? {} : value);
  fields.forEach(({ key }, i) => outputs[i] === ABSENT || setField(copy, key, outputs[i]));
  return copy;
}

export function readArray(walk: Walk, spec: ArraySpec, items: unknown): unknown {
  const { shape: { rest }, children } = spec;
  if (!Array.isArray(items)) return Failure.mismatch(spec.node, describeData(items));
  const { length } = items;
  if (!spec.shape.allowsLength(length)) {
    return Failure.mismatch(spec.shape, describeData(items), "near");
  }
  if (children.every(takesAnything)) return items;
  let failures: Failure | undefined;
  let outputs = items;
  for (let index = 0; index < length && !failures?.isFull; index++) {
    const item = items[index];
    const isPlaced = rest === NO_REST || index < rest;
    const place = isPlaced ? index : Math.max(rest, children.length - (length - index));
    const output = walk.read(children[place]!, item);
    if (output instanceof Failure) failures = Failure.add(failures, [index], output);
    else if (!Object.is(output, item)) {
      if (outputs === items) outputs = items.slice();
      outputs[index] = output;
    }
  }
  return failures ?? outputs;
}

/** The object that a record is read from: a form's fields, and the defaults of those it lacks. */
function recordOf({ fromText, defaults, children }: EntriesSpec, given: unknown): unknown {
  const value = fromText && isForm(given)
    ? fieldsOfForm(given, () => wantsList(children[1]!))
    : given;
  return withDefaults(value, defaults);
}

export function readEntries(walk: Walk, spec: EntriesSpec, given: unknown): unknown {
  const { container, children: [keySpec, itemSpec] } = spec;
  const value = container === RECORD ? recordOf(spec, given) : given;
  if (!container.is(value)) return Failure.mismatch(spec.node, describeData(value));
  if (spec.children.every(takesAnything)) return value;
  const changed = new Map<number, readonly [unknown, unknown]>();
  let failures: Failure | undefined;
  let index = 0;
  for (const [key, item] of container.entriesOf(value as never)) {
    const isNamed = container !== SET && (typeof key === "string" || typeof key === "number");
    const place = isNamed ? key : index;
    const madeKey = walk.read(keySpec!, key);
    const madeItem = spec.named?.has(key) ? item : walk.read(itemSpec!, item);
    if (madeKey instanceof Failure) {
      const isTold = madeKey.isFatal || madeKey.ofWhole?.isWorded;
      const wanted = () => `${keySpec!.node.wanted()} as the key`;
      const badKey = Failure.mismatch({ wanted }, describeFor(keySpec!.node, key));
      failures = Failure.add(failures, [place], isTold ? madeKey : badKey);
    }
    if (madeItem instanceof Failure) failures = Failure.add(failures, [place], madeItem);
    if (failures?.isFull) break;
    if (!Object.is(madeKey, key) || !Object.is(madeItem, item)) {
      changed.set(index, [madeKey, madeItem]);
    }
    index++;
  }
  if (failures || changed.size === 0) return failures ?? value;
  return copyOfEntries(spec, value as object, changed);
}

function copyOfEntries(
  { container }: EntriesSpec,
  value: object,
  changed: Map<number, readonly [unknown, unknown]>,
): unknown {
  const entries = Array.from(
    container.entriesOf(value as never),
    (entry, i) => changed.get(i) ?? entry,
  );
  if (container === RECORD) {
    if (!canBeCopied(value)) return cannotBeCopied(value, "a plain object");
    const copy = copyLike(value);
    for (const [key, item] of entries) setField(copy, key as string, item);
    return copy;
  }
  if (classNameOf(value) !== tagOf(value)) {
    return cannotBeCopied(value, `${container.wanted} itself`);
  }
  const copy = container.make(entries) as { size: number };
  if (container === SET || copy.size === entries.length) return copy;
  return Failure.of(() => "expected keys that differ once converted: received two that do not");
}
