import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { ROOT } from "../support/harness.ts";

/** What each feature in fixtures/features.js gives. */
const VALUES = {
  match: 9,
  matcher: 2000,
  stream: 112_492_500,
  concat: [1, 2, 3],
  asyncStream: [1, 2],
  memoize: [true, true, true],
  hidden: [3, true],
  isolated: [4, true],
  pool: 1024,
  parallel: [334, 333, 333, 7, [3, "none", 4]],
  imageInOneThread: [246, 255, 255, 255],
  image: [246, 255, 255, 255],
};

/** The features that a host may lack, each with words from its error. */
type Lacking = Partial<Record<"hidden" | "isolated" | "pool" | "parallel" | "image", string>>;

/** Fails unless `message` has `words`, and a table in docs/runtimes.md quotes them. */
export function assertDocumentedError(message: string, words: string) {
  assertStringIncludes(message, words);
  const lines = Deno.readTextFileSync(`${ROOT}docs/runtimes.md`).split("\n");
  assert(
    lines.some((line) => line.startsWith("|") && line.includes(`"${words}"`)),
    `docs/runtimes.md has no row for "${words}"`,
  );
}

/** Checks that every feature worked, except that those `lacking` gave a documented error. */
export function assertOutcomes(report: string, lacking: Lacking = {}) {
  const outcomes: Record<string, { value?: unknown; error?: string }> = JSON.parse(report);
  const expected: typeof outcomes = {};
  for (const [feature, value] of Object.entries(VALUES)) {
    const words = lacking[feature as keyof Lacking];
    const error = outcomes[feature]?.error;
    if (words === undefined) expected[feature] = { value };
    else expected[feature] = { error: error?.includes(words) ? error : words };
  }
  assertEquals(outcomes, expected);
  for (const [feature, words] of Object.entries(lacking)) {
    assertDocumentedError(outcomes[feature]!.error!, words);
  }
}
