import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { match, matchBy, MatchError } from "../../mod.ts";
import { bad, HOSTILE } from "../support/harness.ts";

type Light = { kind: "on" } | { kind: "off" };
const isOn = (light: Light) => match(light, { on: () => true, off: () => false });

Deno.test("match() calls the handler for the tag", () => {
  assertEquals([isOn({ kind: "on" }), isOn({ kind: "off" })], [true, false]);
});

Deno.test("match() throws for anything unhandled, with the value and the handled tags", () => {
  const tags = ["dim", "toString", "constructor", "__proto__", undefined, ["on"], Symbol("on")];
  for (const value of [...tags.map((kind) => ({ kind })), null, undefined, "on", 1]) {
    const error = assertThrows(() => isOn(bad(value)), MatchError, '"on", "off"');
    assertStrictEquals(error.value, value);
  }
});

Deno.test("match() gives _ unknown tags, but no non-object", () => {
  const describe = (light: Light) => match(light, { on: () => "on", _: () => "other" });
  assertEquals(describe(bad({ kind: "toString" })), "other");
  assertThrows(() => describe(bad(null)), MatchError, "not an object");
});

Deno.test("matchBy() takes any key, and number, boolean and odd tags", () => {
  assertEquals(matchBy("n", { n: -1 as -1 | 0 }, { "-1": () => "a", 0: () => "b" }), "a");
  assertEquals(matchBy("ok", { ok: false as boolean }, { true: () => 1, false: () => 0 }), 0);
  for (const text of HOSTILE) {
    assertEquals(matchBy(text, { [text]: text }, bad({ [text]: () => "hit" })), bad("hit"));
  }
});

Deno.test("MatchError's message copes with cyclic, huge, BigInt and unreadable values", () => {
  const cyclic: Record<string, unknown> = { kind: "x", n: 10n };
  cyclic.self = cyclic;
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const huge = { list: new Array(1e6).fill("y".repeat(1e4)), bytes: new Uint8Array(1e7) };
  assertStringIncludes(assertThrows(() => isOn(bad(cyclic)), MatchError).message, "n: 10n");
  for (const value of [cyclic, huge, { proxy }, Object.create(null)]) {
    assert(assertThrows(() => isOn(bad(value)), MatchError).message.length < 1000);
  }
});

Deno.test("match names matchBy when the value has no kind", () => {
  const event = { type: "load" } as const, table = { load: () => 1 };
  assertThrows(() => match(bad(event), bad(table)), MatchError, "for another key, use matchBy");
  assertEquals(matchBy("type", event, table), 1);
});
