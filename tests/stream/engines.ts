// The ways in which a synchronous stream can run.
import { codegenStatus, configureCodegen } from "../../mod.ts";
import { threshold } from "../../src/codegen/call_site.ts";
import { assertGenerates } from "../support/harness.ts";

const ENGINES = {
  "closures": { mode: "off", hotItems: Infinity },
  "generated": { mode: "always", hotItems: Infinity },
  // Short runs share a loop for each shape, and others hand over to their own after a few items.
  "switching": { mode: "auto", hotItems: 3 },
} as const;

export type Engine = keyof typeof ENGINES;
export const ENGINE_NAMES = Object.keys(ENGINES) as Engine[];

export async function onEngine(engine: Engine, body: () => unknown, generatesAtLeast = 1) {
  const { mode, hotItems } = ENGINES[engine];
  const before = { ...codegenStatus(), ...threshold };
  configureCodegen({ mode, limit: 1_000_000 });
  threshold.hotItems = hotItems;
  try {
    await (engine === "closures" ? body() : assertGenerates(body, generatesAtLeast));
  } finally {
    configureCodegen(before);
    threshold.hotItems = before.hotItems;
  }
}
