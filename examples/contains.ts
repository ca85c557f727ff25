// contains, containsAll and containsAny: on cars, after a filter and on an endless stream.
import { Stream } from "../mod.ts";

const car = (brand: string, horsepower: number) => ({ brand, horsepower });
const cars = Stream.of(
  car("Dacia", 100),
  car("Lexus", 300),
  car("Chevrolet", 150),
  car("Mercedes", 250),
);

// Two objects are never the same item, so a key says when they count as equal.
const brand = (c: { brand: string }) => c.brand;
const wanted = [car("Lexus", 300), car("Dacia", 100)];
console.log("a Lexus:", cars.contains(car("Lexus", 0), brand));
console.log("Lexus and Dacia:", cars.containsAll(wanted, brand));

const strong = cars.filter((c) => c.horsepower >= 200);
console.log("both, among the strong:", strong.containsAll(wanted, brand));
console.log("either, among the strong:", strong.containsAny(wanted, brand));

// Each stops as soon as it knows, so the stream need not end.
const powersOfTwo = Stream.iterate(1, (n) => n * 2);
console.log("8 and 1024 among all powers of two:", powersOfTwo.containsAll([1024, 8]));
console.log("all of nothing:", powersOfTwo.containsAll([]));
console.log("any of nothing:", powersOfTwo.containsAny([]));
