// Runs a search for one stream's items in another.
import { execute } from "./execute.ts";
import { abandon, emptied, extend, type Plan } from "./plan.ts";
import { pull } from "./pull.ts";
import type { Search } from "./search.ts";
import { closeQuietly } from "./sources/source.ts";
import { firstPassing } from "./stages/first.ts";
import { COUNT } from "./terminals.ts";

function searchWith(state: Search, plan: Plan, wanted: Iterator<unknown>): boolean {
  function readWanted(): boolean {
    while (state.needsWanted) state.want(wanted.next());
    return state.isTrue;
  }
  function settles(item: unknown): boolean {
    state.see(item);
    return readWanted();
  }
  readWanted();
  execute(
    state.needsStream ? extend(plan, firstPassing(settles), plan.depth) : emptied(plan),
    COUNT,
  );
  state.endStream();
  return readWanted();
}

export function search(state: Search, plan: Plan, wantedPlan: Plan): boolean {
  let wanted: ReturnType<typeof pull> | undefined;
  let answer: boolean;
  try {
    wanted = pull(wantedPlan);
    answer = searchWith(state, plan, wanted);
  } catch (error) {
    abandon(plan);
    closeQuietly({ close: () => wanted?.return() });
    throw error;
  }
  wanted.return();
  return answer;
}
