// A visitor as one switch: a nested circuit written as indented XML.
import { type Infer, match, record, sealed } from "../mod.ts";

// A recursive variant names its fields in an interface.
interface CircuitFields {
  label: string;
  parts: Part[];
}
const Part = sealed("Part", {
  Capacitor: record<{ farads: number }>(),
  Transistor: record<{ model: string }>(),
  Resistor: record<{ ohms: number }>(({ ohms }) => ohms >= 0),
  Circuit: record<CircuitFields>(),
});
type Part = Infer<typeof Part>;

const quoted = (value: string | number) =>
  `"${String(value).replace(/[<>&"'\t\r\n]/g, (c) => `&#${c.charCodeAt(0)};`)}"`;

function toXml(part: Part): string[] {
  return match(part, {
    Capacitor: ({ farads }) => [`<capacitor farads=${quoted(farads)}/>`],
    Transistor: ({ model }) => [`<transistor model=${quoted(model)}/>`],
    Resistor: ({ ohms }) => [`<resistor ohms=${quoted(ohms)}/>`],
    Circuit: ({ label, parts }) => [
      `<circuit label=${quoted(label)}>`,
      ...parts.flatMap(toXml).map((line) => `  ${line}`),
      "</circuit>",
    ],
  });
}

const amplifier = Part.Circuit({
  label: 'The "R&D" amplifier',
  parts: [
    Part.Transistor({ model: "BC547 <NPN>" }),
    Part.Circuit({
      label: "filter",
      parts: [Part.Resistor({ ohms: 470 }), Part.Capacitor({ farads: 0.001 })],
    }),
  ],
});
console.log(toXml(amplifier).join("\n"));
