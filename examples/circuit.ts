// A visitor as one switch: a nested circuit written as indented XML.
import { type Infer, match, record, sealed } from "../mod.ts";
import { lesson, say, show, thrownBy } from "./support/lesson.ts";

lesson(
  import.meta.url,
  "With a sealed union, one match does the work of a visitor and its classes.",
);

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
say(`toXml is one match(part, { Capacitor, Transistor, Resistor, Circuit }), and calls itself for a
  nested circuit. It escapes <, & and quotes, so values stay text. toXml(amplifier) gives:`);
console.log(toXml(amplifier).join("\n"));

say("A variant can check its fields, as record(({ ohms }) => ohms >= 0) does, when it is made.");
show("Part.Resistor({ ohms: -1 })", thrownBy(() => Part.Resistor({ ohms: -1 })));
