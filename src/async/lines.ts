import { isBuiltIn } from "../support/brands.ts";
import { complaint, isObject } from "../support/checks.ts";
import { type Batch, errorOfFault, LineReader, type LineSettings } from "../text/line_reader.ts";
import { type Producer, pushEach, pushInner } from "./producer.ts";

/**
 * Refuses what is often given instead of a text's chunks: the whole text, or its file or response.
 * It has no local variable, which webpack 5.114's minifier would confuse with the argument.
 */
export function checkChunks(chunks: unknown): void {
  if (typeof chunks === "string") throw notChunks("file.readable or [text]", chunks);
  // No bytes are also no chunks, which is no error.
  if (isBuiltIn(chunks, "Uint8Array") && chunks.length > 0) throw notChunks("[bytes]", chunks);
  if (!isObject(chunks)) return;
  if (Symbol.iterator in chunks || Symbol.asyncIterator in chunks || "next" in chunks) return;
  if ("readable" in chunks) throw notChunks("file.readable", chunks);
  if ("body" in chunks) throw notChunks("response.body", chunks);
  if (typeof chunks.stream === "function") throw notChunks("blob.stream()", chunks);
}

function notChunks(example: string, given: unknown): TypeError {
  return new TypeError(complaint("read lines", `expected chunks, such as ${example}`, given));
}

export function linesOf(chunks: Producer, settings: LineSettings): Producer {
  return async (push, cancellation) => {
    const reader = new LineReader(settings);
    let count = 0;
    async function pushBatches(batches: Iterable<Batch>): Promise<boolean> {
      for (const { lines, fault } of batches) {
        await cancellation.pause();
        if (!await pushEach(lines, push, cancellation)) return false;
        count += lines.length;
        if (fault) throw errorOfFault(fault, count + 1);
      }
      return true;
    }
    if (await pushInner(chunks, (chunk) => pushBatches(reader.read(chunk)), cancellation)) {
      await pushBatches(reader.end());
    }
  };
}
