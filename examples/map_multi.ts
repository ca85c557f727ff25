// mapMulti: one item in, and none, one or many out.
import { type Emit, mapMulti, Stream } from "../mod.ts";
import { lesson, say, show } from "./support/lesson.ts";

lesson(import.meta.url, "mapMulti gives its mapper an emit function, to call any number of times.");

say(`One to zero or one: of 3, 2, 5, 6, 7 and 8, double the even ones. One stage does the work of
  two.`);
const numbers = Stream.of(3, 2, 5, 6, 7, 8);
const doubledEvens = numbers.mapMulti((n, emit) => {
  if (n % 2 === 0) emit(n * 2);
});
show(
  "filter((n) => n % 2 === 0).map((n) => n * 2)",
  numbers.filter((n) => n % 2 === 0).map((n) => n * 2).toArray(),
);
show("mapMulti((n, emit) => { if (n % 2 === 0) emit(n * 2); })", doubledEvens.toArray());
show("mapMulti(…).sum()", doubledEvens.sum());

say("One to one: emit once, and it is map.");
show(
  "mapMulti([1, 2, 3], (n, emit) => emit(n * n))",
  mapMulti([1, 2, 3], (n, emit) => emit(n * n)).toArray(),
);

say(`One to many: a row for each author's book. flatMap needs an array for each; mapMulti needs
  none.`);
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

const byFlatMap = authors.flatMap(({ name, books }) =>
  books.map((book) => `${name}: ${book.title}`)
);
const byMapMulti = authors.mapMulti<string>(({ name, books }, emit) => {
  for (const book of books) emit(`${name}: ${book.title}`);
});
show("flatMap(({ books }) => books.map(…))", byFlatMap.join("; "));
show(
  "mapMulti(({ books }, emit) => { for (const book of books) emit(…); })",
  byMapMulti.join("; "),
);

say("emit can be handed on. Here a method of Author emits the books from after 2005.");
const byMethod = authors.mapMulti<string>((author, emit) => author.recentRows(emit));
show("mapMulti((author, emit) => author.recentRows(emit))", byMethod.join("; "));
