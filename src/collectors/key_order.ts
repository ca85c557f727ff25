// Sorts rows by columns of keys that are computed already.
import { natural } from "../support/natural_order.ts";
import { keyRules } from "./keys.ts";

const ACTION = "sort items";

/** One key of every row, in the form that is quickest to compare. No key in it is missing. */
interface Column {
  /** In ascending order. Set for numbers, dates, booleans, and a few strings that repeat. */
  readonly numbers: Float64Array | undefined;
  readonly keys: readonly unknown[];
  readonly areStrings: boolean;
  /** For `keys`: 1 for ascending, and -1 for descending. */
  readonly sign: number;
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

/** The key's column, after one that puts the rows last where it is missing, if there are any. */
function columnsOf(given: readonly unknown[], sign: number): Column[] {
  let missing: Float64Array | undefined;
  let kind: ReturnType<typeof kindOf> | undefined;
  let sample: unknown = 0;
  for (let row = 0; row < given.length; row++) {
    const key = given.at(row);
    if (keyRules.isMissing(key, ACTION)) {
      missing ??= new Float64Array(given.length);
      missing[row] = 1;
    } else {
      const own = kindOf(key);
      kind = kind === undefined || kind === own ? own : "other";
      sample = key;
    }
  }
  // Missing keys must tie with each other, so all of them become the same key.
  const keys = missing ? given.map((key, row) => missing[row] === 1 ? sample : key) : given;
  let numbers: Float64Array | undefined;
  if (kind === "string") numbers = ranksOf(keys);
  else if (kind !== "other") numbers = new Float64Array(keys as number[]);
  if (numbers && sign < 0) { for (let row = 0; row < numbers.length; row++) numbers[row]! *= -1; }
  const column = { numbers, keys, areStrings: kind === "string", sign };
  return missing ? [{ ...column, numbers: missing }, column] : [column];
}

/** The least of `numbers` and how many values they span, or Infinity unless all are integers. */
function spanOf(numbers: Float64Array): { least: number; span: number } {
  let least = Infinity;
  let greatest = -Infinity;
  for (let row = 0; row < numbers.length; row++) {
    const number = numbers[row]!;
    if (!Number.isSafeInteger(number)) return { least: 0, span: Infinity };
    if (number < least) least = number;
    if (number > greatest) greatest = number;
  }
  return { least, span: greatest - least + 1 };
}

/** Makes one column of neighbouring integer columns, as digits of one number, while that is exact. */
function packed(columns: readonly Column[]): readonly Column[] {
  if (columns.length === 1) return columns;
  const kept: Column[] = [];
  let high = { least: 0, span: Infinity };
  for (const column of columns) {
    const digits = column.numbers;
    const low = digits ? spanOf(digits) : { least: 0, span: Infinity };
    if (kept.length === 0 || !(high.span * low.span <= Number.MAX_SAFE_INTEGER)) {
      kept.push(column);
      high = low;
      continue;
    }
    const numbers = kept.at(-1)!.numbers!;
    for (let row = 0; row < numbers.length; row++) {
      numbers[row] = (numbers[row]! - high.least) * low.span + (digits![row]! - low.least);
    }
    high = { least: 0, span: high.span * low.span };
  }
  return kept;
}

/** Whether row `a` comes strictly after row `b`. */
function follows(columns: readonly Column[], a: number, b: number): boolean {
  for (let at = 0; at < columns.length; at++) {
    const column = columns[at]!;
    const { numbers } = column;
    if (numbers !== undefined) {
      if (numbers[a] !== numbers[b]) return numbers[a]! > numbers[b]!;
    } else {
      const order = compareKeys(column, a, b);
      if (order !== 0) return order > 0;
    }
  }
  return false;
}

function compareKeys({ keys, areStrings, sign }: Column, a: number, b: number): number {
  if (keys[a] === keys[b]) return 0;
  if (areStrings) return (keys[a] as string) < (keys[b] as string) ? -sign : sign;
  return sign * natural(keys[a], keys[b]);
}

/** The rows' indexes in stable order, with missing keys last in either direction. */
export function orderOfRows(keys: readonly unknown[][], signs: readonly number[]): Int32Array {
  const { length } = keys[0]!;
  let rows = new Int32Array(length);
  let merged = new Int32Array(length);
  for (let row = 0; row < length; row++) rows[row] = row;
  const columns = packed(keys.flatMap((column, at) => columnsOf(column, signs[at]!)));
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
    (middle - start < 8 || follows(columns, rows[middle - 1]!, rows[middle]!));
  while (overlaps && left < middle && right < end) {
    // Arithmetic instead of a branch, which the processor would guess wrong half the time.
    const fromRight = +follows(columns, rows[left]!, rows[right]!);
    merged[to++] = rows[left + fromRight * (right - left)]!;
    left += 1 - fromRight;
    right += fromRight;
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
