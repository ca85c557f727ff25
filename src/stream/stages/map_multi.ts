import { checkFunction } from "../../support/checks.ts";
import { emitting, type Step, step } from "../stage.ts";

const definition = /* @__PURE__ */ emitting("mapMulti", "expand items");

/** Refuses the mappers whose emits could never arrive in time. */
export function mapMulti(mapper: unknown, mayBeAsync: boolean): Step {
  const callback = checkFunction(mapper, definition.action, "mapper");
  const kind = (callback as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  if (kind === undefined || (mayBeAsync && kind === "AsyncFunction")) {
    return step(definition, callback, undefined);
  }
  const isGenerator = kind === "GeneratorFunction" || mayBeAsync;
  throw new TypeError(
    isGenerator
      ? "Cannot expand items: the mapper is a generator: use flatMap"
      : "Cannot expand items: the mapper is async: use AsyncStream's mapMulti",
  );
}
