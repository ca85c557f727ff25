import { assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { lazy, memoize } from "../../mod.ts";

function cancellable() {
  const { promise, reject } = Promise.withResolvers<number>();
  return Object.assign(promise, {
    isCancelled: false,
    cancel(this: { isCancelled: boolean }) {
      this.isCancelled = true;
      reject(new Error("cancelled"));
    },
  });
}

Deno.test("a shared promise keeps the members of its own that its type promises", async () => {
  for (const load of [memoize(cancellable), lazy(cancellable)]) {
    const first = load();
    assertStrictEquals(load(), first);
    first.cancel();
    await assertRejects(() => first, Error, "cancelled");
    assertEquals([first.isCancelled, load().isCancelled], [true, false]);
  }
});
