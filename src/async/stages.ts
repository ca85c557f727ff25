// The async driver of barriers and of stages with two inputs.
import type { AnyCollector } from "../collectors/collector.ts";
import type { Callback } from "../support/checks.ts";
import { whenSettled } from "./running_stages.ts";
import type { AsyncInput } from "./inputs.ts";
import { type Producer, pushEachFrom } from "./producer.ts";
import { reading } from "./reader.ts";
import { collecting, type Stretch } from "./stretch.ts";

export function throughBarrier(stretch: Stretch, collector: AnyCollector): Producer {
  return async (push, cancellation) => {
    const items = await collecting(stretch, collector, cancellation);
    await pushEachFrom(0, items as unknown[], push, cancellation);
  };
}

export function throughTwoInput(
  upstream: Producer,
  others: AsyncInput,
  combine: Callback,
): Producer {
  return (push, cancellation) =>
    reading(others, cancellation, (read) =>
      upstream(async (item) => {
        const other = await read();
        return !other.done && whenSettled(combine(item, other.value), cancellation, push);
      }, cancellation));
}
