/**
 * Describes any value in a short line for an error message. Never throws.
 * Self-contained, because workers receive it as source text.
 */
export function show(value: unknown, depth = 0): string {
  try {
    if (typeof value === "string") {
      return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
    }
    if (typeof value === "function") return `function ${value.name}`.trim();
    // Writing out a bigint takes more than linear time.
    if (typeof value === "bigint") {
      return value < 1e60 && value > -1e60 ? `${value}n` : "a huge bigint";
    }
    if (typeof value !== "object" || !value) return String(value).slice(0, 60);
    // The depth limit is also what ends a cycle.
    if (depth > 2) return "…";
    const isList = Array.isArray(value) || ArrayBuffer.isView(value);
    const parts: string[] = [];
    for (const key of isList ? (value as unknown[]).keys() : Object.keys(value)) {
      if (parts.length > 5 - 2 * depth) {
        parts.push("…");
        break;
      }
      const label = isList ? "" : `${/^\w{1,60}$/.test(key as string) ? key : show(key)}: `;
      parts.push(label + show((value as Record<string, unknown>)[key], depth + 1));
    }
    if (isList) return `[${parts.join(", ")}]`;
    const name = value.constructor?.name;
    return `${name && name !== "Object" ? `${name} ` : ""}{${parts.join(", ")}}`;
  } catch {
    return "an unreadable object";
  }
}
