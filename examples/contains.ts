// contains, containsAll and containsAny: on cars, after a filter and on an endless stream.
import { Stream } from "../mod.ts";
import { lesson, say, show } from "./support/lesson.ts";

lesson(
  import.meta.url,
  "contains, containsAll and containsAny search a stream without collecting it.",
);

const car = (brand: string, horsepower: number) => ({ brand, horsepower });
const cars = Stream.of(
  car("Dacia", 100),
  car("Lexus", 300),
  car("Chevrolet", 150),
  car("Mercedes", 250),
);

say(`The cars are a Dacia, a Lexus, a Chevrolet and a Mercedes. Two objects are never the same item,
  so a key, here the brand, says when they count as equal.`);
const brand = (c: { brand: string }) => c.brand;
const wanted = [car("Lexus", 300), car("Dacia", 100)];
show('cars.contains(car("Lexus", 0), brand)', cars.contains(car("Lexus", 0), brand));
show("cars.containsAll([lexus, dacia], brand)", cars.containsAll(wanted, brand));

say("They work after any stage. A filter for 200 hp or more keeps the Lexus, but not the Dacia.");
const strong = cars.filter((c) => c.horsepower >= 200);
show("strong.containsAll([lexus, dacia], brand)", strong.containsAll(wanted, brand));
show("strong.containsAny([lexus, dacia], brand)", strong.containsAny(wanted, brand));

say(`Each stops as soon as it knows, so the stream need not end. With nothing to look for, nothing
  is missing and nothing is found.`);
const powersOfTwo = Stream.iterate(1, (n) => n * 2);
show("powersOfTwo.containsAll([1024, 8])", powersOfTwo.containsAll([1024, 8]));
show("powersOfTwo.containsAll([])", powersOfTwo.containsAll([]));
show("powersOfTwo.containsAny([])", powersOfTwo.containsAny([]));
