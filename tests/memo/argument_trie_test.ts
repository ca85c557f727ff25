import { assertEquals } from "@std/assert";
import { ArgumentTrie, child } from "../../src/memo/argument_trie.ts";
import { collectGarbage } from "../support/harness.ts";

Deno.test("the levels that lead to a collected object go with it", async () => {
  const trie = new ArgumentTrie(true), config = {};
  trie.add([config, "kept", config], {});
  for (let id = 0; id < 9; id++) trie.add([config, id, {}], {});
  for (let tries = 0; tries < 20 && trie.size > 1; tries++) await collectGarbage();
  assertEquals([...(child(trie.root(3), config) as Map<unknown, unknown>).keys()], ["kept"]);
});
