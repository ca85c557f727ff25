import { assertEquals, assertStringIncludes } from "@std/assert";
import { XMLParser } from "fast-xml-parser";
import { assertShows, linesOf, runExamples, testValues } from "./run_example.ts";

testValues("text_converters", [
  ["Utf8()", "UTF-8, c3 a9 f0 9f 98 80"],
  ["Utf16()", "UTF-16, fe ff 00 e9 d8 3d de 00"],
  ["Utf16be()", "UTF-16BE, 00 e9 d8 3d de 00"],
  ["Utf16le()", "UTF-16LE, e9 00 3d d8 00 de"],
  ["Utf32()", "UTF-32, 00 00 00 e9 00 01 f6 00"],
  ["Rot13", /Rot13 may not extend TextConverter: TextConverter permits Utf8, Utf16, Utf32$/],
  ["matcher", /case 2 \(Utf16be\) is dominated by case 1 \(Utf16\)/],
]);

testValues("fuels", [
  ["(Fuel)", "SolidFuel, LiquidFuel, GaseousFuel"],
  ["(SolidFuel)", "Coke, Charcoal"],
  ["(Coke)", "none"],
  ["(Methane)", "Chloromethane, Dichloromethane"],
  ["GaseousFuel.is", "true"],
  ["SolidFuel.is", "false"],
]);

testValues("matching", [
  ['wait("red")', "30"],
  ['wait("blue"', /^MatchError: .*"blue"/],
  ["200", "hello"],
  ["404", "error 404"],
  ["isAdult", "[ true, false, false ]"],
  ['"lock", code: 42', '{ kind: "locked", code: 42 }'],
  ['"unlock", code: 7', '{ kind: "locked", code: 42 }'],
  ['"unlock", code: 42', '{ kind: "open" }'],
  ["north", "walking north"],
  ["take", "taking lamp and key"],
  ["up", "not understood"],
]);

testValues("validation", [
  ["Alien", "Ok: Alien"],
  ["Shorts", "Ok: Shorts"],
  ["1776", /^Err: title .* received 1776; rating .* received a string$/],
  ["count", "2"],
  ["8.5", "4.25 stars"],
  ["null", "unrated"],
  ["250", '{ kind: "Cash", cents: 250 }'],
  ["-1", /^ValidationError: .*cents: .* received -1$/],
  ["P.array(Payment)", /^ValidationError: .*\[0\]\.code: .*; \[1\]\.kind: .*"Cheque"$/],
  ["process.env", /"shop.example".*pool: 5.*port: 80/],
  ["80x", /^Cannot accept the value: port: .* not a plain decimal number$/],
  ["prot", /hosts: Name a host; prot: .* unknown$/],
  ['"short" into', "password: Use 8 characters or more"],
  ['enough" into password', "again: The passwords differ"],
  ["into again", "no messages"],
  ["jsonSchema", '{ type: "integer", minimum: 1, maximum: 65535, default: 80 }'],
]);

Deno.test("the circuit example prints well-formed XML in which values stay text", async () => {
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: "",
    htmlEntities: true,
  });
  const lines = await linesOf("circuit");
  assertShows(lines, [["ohms: -1", /Cannot make Part.Resistor/]]);
  const xml = lines.join("\n").match(/^<circuit.*^<\/circuit>/ms)![0];
  assertEquals(parser.parse(xml, true), {
    circuit: {
      label: 'The "R&D" amplifier',
      transistor: { model: "BC547 <NPN>" },
      circuit: { label: "filter", resistor: { ohms: "470" }, capacitor: { farads: "0.001" } },
    },
  });
});

Deno.test("the formula example agrees with a plain loop, both ways", async () => {
  let total = 0;
  for (let x = 0; x < 1_000_000; x++) total += x * 5 - x * x / 2;
  const timed = new RegExp(`^${total} in \\d[\\dms ]+s$`);
  assertShows(await linesOf("formula"), [
    ["simplify", "((x * 5) - ((x * x) / 2))"],
    ["interpreted", timed],
    ["compiled", timed],
  ]);
  assertStringIncludes(
    (await runExamples(["formula", "x; exit()"])).err,
    "expected an operator: found ;",
  );
});
