// Stands in for @std/fmt/duration where JSR is out of reach.

const NANOSECONDS = { d: 864e11, h: 36e11, m: 6e10, s: 1e9, ms: 1e6, "µs": 1e3, ns: 1 };

export function format(ms: number, { ignoreZero = false } = {}): string {
  let rest = Math.round(ms * 1e6);
  const parts: string[] = [];
  for (const [unit, size] of Object.entries(NANOSECONDS)) {
    const count = Math.floor(rest / size);
    rest -= count * size;
    if (count > 0 || !ignoreZero) parts.push(`${count}${unit}`);
  }
  return parts.join(" ");
}
