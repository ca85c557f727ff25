import { assert, assertEquals } from "@std/assert";
import { memoize } from "../../mod.ts";

Deno.test("a large cache does not delete a key from its Map each time that it is recalled", () => {
  for (const options of [{}, { maxSize: 1e6 }]) {
    for (const keyOf of [(n: number) => n, (n: number) => ({ n })]) {
      let calls = 0;
      const remembered = memoize((_key: unknown) => ++calls, options);
      const keys = Array.from({ length: 5000 }, (_, n) => keyOf(n));
      keys.forEach((key) => remembered(key));
      const original = Map.prototype.delete;
      let deletes = 0;
      Map.prototype.delete = function (key) {
        deletes++;
        return original.call(this, key);
      };
      try {
        for (let i = 0; i < 2000; i++) {
          assert(remembered.cache.delete(keys[4000]) && !remembered.cache.has(keys[4000]));
          assertEquals([remembered(keys[4000]), remembered(keys[4000])], [5001 + i, 5001 + i]);
        }
      } finally {
        Map.prototype.delete = original;
      }
      assert(deletes < 10, `${deletes} deletes`);
      keys.forEach((key) => remembered.cache.delete(key));
      assertEquals([remembered.cache.size, remembered(keys[0])], [0, 7001]);
    }
  }
});
