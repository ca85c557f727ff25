// Carries source maps inside the code, for hosts that take no map beside it.
import remapping from "npm:@jridgewell/remapping@2.3.5";
import { Buffer } from "node:buffer";
import type { Compiled } from "../compile.ts";

const COMMENT = "//# sourceMappingURL=";
const INLINE = /^data:application\/json[^,]*;base64,/;

/** Compiles `source` without its closing map comment, and ends the result with the composed map. */
export function withInlineMap(
  source: string,
  url: string,
  compile: (source: string) => Compiled,
): Compiled {
  const start = source.lastIndexOf(COMMENT);
  const address = start < 0 ? "" : source.slice(start + COMMENT.length).trimEnd();
  // The same words may be in a string, with code after them.
  const hasComment = /^[^\s"'`]+$/.test(address);
  const compiled = compile(hasComment ? source.slice(0, start) : source);
  if (compiled.map === undefined) return { ...compiled, code: source };
  // A map in another file may be out of reach, and lines do not move, so it still finds them.
  const composed = hasComment ? compose(compiled.map, address) : withSource(compiled.map, url);
  const inline = composed &&
    `data:application/json;base64,${Buffer.from(composed).toString("base64")}`;
  return { ...compiled, code: `${compiled.code}\n${COMMENT}${inline ?? address}`, map: composed };
}

function withSource(map: string, url: string): string {
  return JSON.stringify({ ...JSON.parse(map), sources: [url] });
}

/** Undefined unless `address` holds a map that can be read. */
function compose(map: string, address: string): string | undefined {
  if (!INLINE.test(address)) return undefined;
  try {
    const incoming = Buffer.from(address.replace(INLINE, ""), "base64").toString();
    return remapping([map, incoming], () => null).toString();
  } catch {
    return undefined;
  }
}
