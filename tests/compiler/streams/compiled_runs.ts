import { CompiledSite } from "../../../src/stream/compiled_site.ts";

/** How many runs in `body` found compiled code at their site. A loop that needs no plan is not seen. */
export function countingCompiledRuns(body: () => void): number {
  const { loopFor, planToInline, iterate } = CompiledSite.prototype;
  let count = 0;
  const counting = (method: (...args: never[]) => unknown) =>
    function (this: CompiledSite, ...args: never[]) {
      const found = method.apply(this, args);
      if (found !== undefined && found !== args[0]) count++;
      return found;
    };
  Object.assign(CompiledSite.prototype, {
    loopFor: counting(loopFor),
    planToInline: counting(planToInline),
    iterate: counting(iterate),
  });
  try {
    body();
  } finally {
    Object.assign(CompiledSite.prototype, { loopFor, planToInline, iterate });
  }
  return count;
}
