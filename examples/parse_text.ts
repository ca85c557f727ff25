// Numbers out of a messy list, with the parser passed as a function.
import { compose, parseDouble, parseInteger, parseText } from "../mod.ts";
import { lesson, say, show } from "./support/lesson.ts";

lesson(
  import.meta.url,
  "parseText picks values out of a messy list, with any function as the parser.",
);

const text =
  "test, a, 1, 4, 5, 0xf5, 0x5, 4.5d, 6, 5.6, 50000, 345, 4.0f, 6$3, 2$1.1, 5.5, 6.7, 8, a11, 3e+1, -11199, 55";

const rejected: string[] = [];
const doubles = parseText(text, parseDouble, {
  onReject: (item) => rejected.push(`${item.text} at ${item.column}`),
});
const mend = (item: string) => item.replaceAll("$", "").replaceAll("xf", ".").replaceAll("x", ".");

say(`The text is: ${text}`);
say("The parser decides what counts. An item that it refuses is skipped, and the rest go on.");
show("parseText(text, parseInteger)", parseText(text, parseInteger).join(", "));
show("parseText(text, parseDouble, { onReject })", doubles.join(", "));
show("what onReject got, with each column", rejected.join(", "));

say(`Parsers compose. Before parseDouble sees an item, mend drops "$", and makes a dot of "xf"
  and "x".`);
show(
  "parseText(text, compose(parseDouble, mend))",
  parseText(text, compose(parseDouble, mend)).join(", "),
);
