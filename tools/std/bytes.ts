// Stands in for @std/fmt/bytes where JSR is out of reach.

const UNITS = ["B", "kB", "MB", "GB", "TB"];

export function format(bytes: number): string {
  const power = Math.max(0, UNITS.findLastIndex((_, i) => bytes >= 1000 ** i));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${UNITS[power]}`;
}
