// Sorts rows by columns of keys that are computed already.
import { natural } from "../support/natural_order.ts";
import { keyRules } from "./keys.ts";

const ACTION = "sort items";

/** One key of every row, in the form that is quickest to compare. */
interface Column {
  /** 1 for ascending, and -1 for descending. */
  readonly sign: number;
  /** Marks the rows whose key is missing, if there are any. */
  readonly missing: Uint8Array | undefined;
  /** Set if the keys are all numbers, all dates or all booleans, or a few strings that repeat. */
  readonly numbers: Float64Array | undefined;
  readonly areStrings: boolean;
  readonly keys: readonly unknown[];
}

function kindOf(key: unknown): "string" | "number" | "boolean" | "date" | "other" {
  if (typeof key === "string") return "string";
  if (typeof key === "number") return "number";
  if (typeof key === "boolean") return "boolean";
  return keyRules.timeOf(key) === undefined ? "other" : "date";
}

/** Each string's place among the different ones, unless those are too many for that to pay. */
function ranksOf(strings: readonly unknown[]): Float64Array<ArrayBuffer> | undefined {
  const limit = Math.min(strings.length / 8, 100_000);
  const ids = new Map<unknown, number>();
  const ranks = new Float64Array(strings.length);
  for (let row = 0; row < strings.length; row++) {
    const id = ids.get(strings[row]) ?? ids.size;
    if (id >= limit) return undefined;
    if (id === ids.size) ids.set(strings[row], id);
    ranks[row] = id;
  }
  const rankOfId = new Float64Array(ids.size);
  [...ids.keys()].sort().forEach((string, rank) => {
    rankOfId[ids.get(string)!] = rank;
  });
  for (let row = 0; row < ranks.length; row++) ranks[row] = rankOfId[ranks[row]!]!;
  return ranks;
}

function columnOf(keys: readonly unknown[], sign: number): Column {
  let missing: Uint8Array | undefined;
  let kind: ReturnType<typeof kindOf> | undefined;
  for (let row = 0; row < keys.length; row++) {
    const key = keys.at(row);
    if (keyRules.isMissing(key, ACTION)) {
      missing ??= new Uint8Array(keys.length);
      missing[row] = 1;
    } else {
      const own = kindOf(key);
      kind = kind === undefined || kind === own ? own : "other";
    }
  }
  const areNumeric = kind === "number" || kind === "boolean" || kind === "date";
  let numbers = areNumeric ? new Float64Array(keys as number[]) : undefined;
  if (kind === "string") numbers = ranksOf(keys);
  return { sign, missing, numbers, areStrings: kind === "string", keys };
}

function compareRows(columns: readonly Column[], a: number, b: number): number {
  for (let at = 0; at < columns.length; at++) {
    const { sign, missing, numbers, areStrings, keys } = columns[at]!;
    if (missing !== undefined && (missing[a] === 1 || missing[b] === 1)) {
      if (missing[a] !== missing[b]) return missing[a]! - missing[b]!;
    } else if (numbers !== undefined) {
      if (numbers[a] !== numbers[b]) return numbers[a]! < numbers[b]! ? -sign : sign;
    } else if (areStrings) {
      if (keys[a] !== keys[b]) return (keys[a] as string) < (keys[b] as string) ? -sign : sign;
    } else {
      const order = natural(keys[a], keys[b]);
      if (order !== 0) return sign * order;
    }
  }
  return 0;
}

/** The rows' indexes in stable order, with missing keys last in either direction. */
export function orderOfRows(keys: readonly unknown[][], signs: readonly number[]): Int32Array {
  const columns = keys.map((column, at) => columnOf(column, signs[at]!));
  const { length } = keys[0]!;
  let rows = new Int32Array(length);
  let merged = new Int32Array(length);
  for (let row = 0; row < length; row++) rows[row] = row;
  // A merge sort of our own, since V8 cannot inline a comparator into the built-in one.
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      mergeRuns(columns, rows, merged, start, middle, Math.min(middle + width, length));
    }
    [rows, merged] = [merged, rows];
  }
  return rows;
}

/** Merges the two sorted runs of `rows` that meet at `middle` into the same place in `merged`. */
function mergeRuns(
  columns: readonly Column[],
  rows: Int32Array,
  merged: Int32Array,
  start: number,
  middle: number,
  end: number,
): void {
  let left = start;
  let right = middle;
  let to = start;
  // Data is often in order already, and then one comparison shows that the runs do not overlap.
  const overlaps = right < end &&
    (middle - start < 8 || compareRows(columns, rows[middle - 1]!, rows[middle]!) > 0);
  while (overlaps && left < middle && right < end) {
    const isRightFirst = compareRows(columns, rows[left]!, rows[right]!) > 0;
    merged[to++] = isRightFirst ? rows[right++]! : rows[left++]!;
  }
  while (left < middle) merged[to++] = rows[left++]!;
  while (right < end) merged[to++] = rows[right++]!;
}

/** Whether row `a` comes strictly before row `b`, in that order. */
export function precedes(
  keys: readonly unknown[][],
  signs: readonly number[],
  a: number,
  b: number,
): boolean {
  for (let at = 0; at < keys.length; at++) {
    const left = keys[at]!.at(a);
    const right = keys[at]!.at(b);
    const isLeftMissing = keyRules.isMissing(left, ACTION);
    if (isLeftMissing !== keyRules.isMissing(right, ACTION)) return !isLeftMissing;
    const order = isLeftMissing ? 0 : signs[at]! * natural(left, right);
    if (order !== 0) return order < 0;
  }
  return false;
}
