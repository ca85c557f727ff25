// The async driver of joins. Both sides may be async.
import { isThenable } from "../support/checks.ts";
import { JoinIndex, type JoinRules } from "../stream/stages/join.ts";
import { type AsyncPlan, withOthersFirst } from "./plan.ts";
import { pushEach } from "./producer.ts";
import { whenSettled } from "./running_stages.ts";

export function withJoin(plan: AsyncPlan, others: AsyncPlan, rules: JoinRules): AsyncPlan {
  const { key, combine } = rules;
  return withOthersFirst(plan, others, (readOthers) => async (push, cancellation) => {
    const index = new JoinIndex(rules);
    await readOthers((other) => {
      index.add(other);
      return true;
    }, cancellation);
    await plan.producer((item) =>
      pushEach(index.othersOf(key(item)), (other) => {
        const joined = combine(item, other);
        return isThenable(joined) ? whenSettled(joined, cancellation, push) : push(joined);
      }, cancellation), cancellation);
  });
}
