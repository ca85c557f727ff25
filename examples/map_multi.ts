// mapMulti: one item in, and none, one or many out.
import { bold } from "@std/fmt/colors";
import { type Emit, mapMulti, Stream } from "../mod.ts";

console.log(bold("One to zero or one"));
const numbers = Stream.of(3, 2, 5, 6, 7, 8);
const doubledEvens = numbers.mapMulti((n, emit) => {
  if (n % 2 === 0) emit(n * 2);
});
console.log("filter and map:", numbers.filter((n) => n % 2 === 0).map((n) => n * 2).toArray());
console.log("mapMulti:", doubledEvens.toArray());
console.log("their sum:", doubledEvens.sum());

console.log(bold("One to one"));
console.log("squares:", mapMulti([1, 2, 3], (n, emit) => emit(n * n)).toArray());

console.log(bold("One to many"));
class Author {
  constructor(readonly name: string, readonly books: { title: string; year: number }[]) {}

  recentRows(emit: Emit<string>): void {
    for (const book of this.books) if (book.year > 2005) emit(`${this.name}: ${book.title}`);
  }
}
const authors = Stream.of(
  new Author("Austen", [{ title: "Emma", year: 1815 }]),
  new Author("Ishiguro", [{ title: "Never Let Me Go", year: 2005 }, {
    title: "Klara and the Sun",
    year: 2021,
  }]),
  new Author("Mantel", [{ title: "Wolf Hall", year: 2009 }]),
);

// flatMap needs an array for each author; mapMulti needs none.
const byFlatMap = authors.flatMap(({ name, books }) =>
  books.map((book) => `${name}: ${book.title}`)
);
const byMapMulti = authors.mapMulti<string>(({ name, books }, emit) => {
  for (const book of books) emit(`${name}: ${book.title}`);
});
const byMethod = authors.mapMulti<string>((author, emit) => author.recentRows(emit));
console.log("rows by flatMap:", byFlatMap.toArray().join("; "));
console.log("rows by mapMulti:", byMapMulti.toArray().join("; "));
console.log("after 2005, by a method:", byMethod.toArray().join("; "));
