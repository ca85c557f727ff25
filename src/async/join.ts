// The async driver of joins. Both sides may be async.
import { isThenable } from "../support/checks.ts";
import { NESTING_DEPTH } from "../stream/plan.ts";
import { JoinIndex, type JoinRules } from "../stream/stages/join.ts";
import { alsoReading, type AsyncPlan, unlessCancelled, wholeOf, withProducer } from "./plan.ts";
import { type Producer, pushEach } from "./producer.ts";
import { whenSettled } from "./running_stages.ts";

export function withJoin(plan: AsyncPlan, others: AsyncPlan, rules: JoinRules): AsyncPlan {
  const { key, combine } = rules;
  const { producer: readOthers, abandon } = wholeOf(others);
  const joining: Producer = async (push, cancellation) => {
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
  };
  const depth = Math.max(plan.depth, others.depth) + NESTING_DEPTH;
  return withProducer(
    alsoReading(plan, others),
    unlessCancelled(joining, plan.producer, abandon),
    depth,
    abandon,
  );
}
