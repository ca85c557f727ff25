// The async stages that read other sequences.
import { type Callback, isThenable } from "../../support/checks.ts";
import { runtime } from "../runtime.ts";
import { type Producer, pushEach, pushInner } from "./producer.ts";
import { openerOf, reading } from "./reader.ts";

/** Replaces each item, which is an iterable of either kind, by its items. */
export function flattened(upstream: Producer, toProducer: (items: unknown) => Producer): Producer {
  return (push, cancellation) =>
    upstream((items) => {
      if (Array.isArray(items) && !items.some(isThenable)) {
        return pushEach(items, push, cancellation);
      }
      const isAsync = items instanceof ReadableStream || Symbol.asyncIterator in Object(items);
      return pushInner(
        toProducer(isAsync ? items : runtime.flattenable(items)),
        push,
        cancellation,
      );
    }, cancellation);
}

export function zipped(upstream: Producer, others: unknown, combine: Callback): Producer {
  const open = openerOf(others, "zip items");
  return async (push, cancellation) =>
    await reading(open(), cancellation, (read) =>
      upstream(async (value) => {
        const other = await read();
        if (other.done) return false;
        const combined = await cancellation.wait(combine(value, other.value));
        cancellation.check();
        return push(combined);
      }, cancellation));
}

/** No items. It still opens and closes the source, unread. */
export function closed(upstream: Producer): Producer {
  return (_push, cancellation) =>
    cancellation.within(async (inner) => {
      const reason = /* @__PURE__ */ Symbol();
      inner.cancel(reason);
      await upstream(() => false, inner).catch((error) => {
        if (error !== reason) throw error;
      });
    });
}
