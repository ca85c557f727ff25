/** What `Collectors.summarizing` gives. Without items, the last three are undefined. */
export interface Summary {
  /** How many numbers there were. */
  count: number;
  /** Their sum, added from left to right. */
  sum: number;
  /** The least, or NaN if any was. */
  min: number | undefined;
  /** The greatest, or NaN if any was. */
  max: number | undefined;
  /** Their mean. */
  average: number | undefined;
}
