import { assertEquals, assertStringIncludes } from "@std/assert";
import { XMLParser } from "fast-xml-parser";
import { linesOf, runExamples, testOutput } from "./run_example.ts";

testOutput("text_converters", [
  "UTF-8: c3 a9 f0 9f 98 80",
  "UTF-16: fe ff 00 e9 d8 3d de 00",
  "UTF-16BE: 00 e9 d8 3d de 00",
  "UTF-16LE: e9 00 3d d8 00 de",
  "UTF-32: 00 00 00 e9 00 01 f6 00",
  "Cannot construct Rot13: Rot13 may not extend TextConverter: TextConverter permits Utf8, Utf16, Utf32",
  "Cannot build the matcher: case 2 (Utf16be) is dominated by case 1 (Utf16): move it up or remove it",
]);

testOutput("fuels", [
  "Fuel → SolidFuel, LiquidFuel, GaseousFuel",
  "SolidFuel → Coke, Charcoal",
  "Coke → none",
  "Methane → Chloromethane, Dichloromethane",
  "Chloromethane is gaseous: true, solid: false",
]);

Deno.test("the circuit example prints well-formed XML in which values stay text", async () => {
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: "",
    htmlEntities: true,
  });
  assertEquals(parser.parse((await linesOf("circuit")).join("\n"), true), {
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
  assertEquals((await linesOf("formula")).map((line) => line.replace(/ in [\d.]+ ms$/, "")), [
    "simplified: ((x * 5) - ((x * x) / 2))",
    `interpreted: ${total}`,
    `compiled: ${total}`,
  ]);
  assertStringIncludes(
    (await runExamples(["formula", "x; exit()"])).err,
    "expected an operator: found ;",
  );
});
