// Sealed classes: an intruder refused, a dominated case refused, and real encoding.
import { type Infer, matcher, nonSealed, permit, Sealed, Stream } from "../mod.ts";
import { lesson, say, show, thrownBy } from "./support/lesson.ts";

lesson(import.meta.url, "A sealed class names its subclasses, so a match can cover them all.");

abstract class TextConverter extends Sealed {
  abstract encode(text: string): number[];
}

const bigEndian = (unit: number, bytes: number) =>
  Array.from({ length: bytes }, (_, i) => unit >> 8 * (bytes - 1 - i) & 0xff);
const codeUnits = (text: string) => Stream.range(0, text.length).map((i) => text.charCodeAt(i));

class Utf8 extends TextConverter {
  encode(text: string) {
    return [...new TextEncoder().encode(text)];
  }
}
class Utf16 extends TextConverter {
  encode(text: string): number[] {
    return new Utf16be().encode(`\uFEFF${text}`);
  }
}
class Utf32 extends TextConverter {
  encode(text: string) {
    return [...text].flatMap((character) => bigEndian(character.codePointAt(0)!, 4));
  }
}
const converters = permit(TextConverter, [Utf8, nonSealed(Utf16), Utf32]);
type Converter = Infer<typeof converters>;

class Utf16be extends Utf16 {
  override encode(text: string) {
    return codeUnits(text).flatMap((unit) => bigEndian(unit, 2)).toArray();
  }
}
class Utf16le extends Utf16 {
  override encode(text: string) {
    return codeUnits(text).flatMap((unit) => bigEndian(unit, 2).reverse()).toArray();
  }
}

const label = matcher<Converter>()
  .case(Utf8, () => "UTF-8")
  .case(Utf16be, () => "UTF-16BE")
  .case(Utf16le, () => "UTF-16LE")
  .case(Utf16, () => "UTF-16")
  .case(Utf32, () => "UTF-32")
  .exhaustive();

say(`permit(TextConverter, [Utf8, nonSealed(Utf16), Utf32]) closes the family, but lets anyone
  extend Utf16. label is a matcher with a case for each class, and Utf16be and Utf16le before their
  parent.`);
for (const converter of [new Utf8(), new Utf16(), new Utf16be(), new Utf16le(), new Utf32()]) {
  const hex = converter.encode("é😀").map((byte) => byte.toString(16).padStart(2, "0"));
  const call = `c = new ${converter.constructor.name}(); label(c), c.encode("é😀")`;
  show(call, `${label(converter)}, ${hex.join(" ")}`);
}

class Rot13 extends TextConverter {
  encode() {
    return [];
  }
}
say("A class that is not permitted can be declared, but never constructed.");
show("new Rot13()", thrownBy(() => new Rot13()));

say("A subclass's case after its parent's could never run, so the matcher refuses to be built.");
const dominated = () =>
  matcher<Converter>().case(Utf16, () => 1).case(Utf16be, () => 2).otherwise(() => 3);
show("matcher().case(Utf16, …).case(Utf16be, …)", thrownBy(dominated));
