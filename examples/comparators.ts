// Orders for text and for records, built from small comparators.
import { Comparators } from "../mod.ts";
import { lesson, say, show } from "./support/lesson.ts";

lesson(import.meta.url, "Comparators builds orders for any sort, an array's own included.");

const { lexicographic, strings } = Comparators;

const places = ["new york", "Newark", "New Zealand", "nepal"];
const looseAndReversed = strings({
  reversed: true,
  ignoreCase: true,
  ignoreSpaces: true,
  locale: "en",
});
say(`strings() orders text as a language does. Here it sorts ${places.join(", ")}.`);
show('strings({ locale: "en" })', places.toSorted(strings({ locale: "en" })).join(", "));
show(
  "strings({ reversed: true, ignoreCase: true, ignoreSpaces: true, … })",
  places.toSorted(looseAndReversed).join(", "),
);

const writers = [
  { first: "Emily", last: "Brontë" },
  { first: "Jane", last: "Austen" },
  { first: "Anne", last: "Brontë" },
];
const byName = writers.toSorted(lexicographic("last", "first"));
say(`lexicographic() sorts by one field and breaks ties by the next. A misspelt one does not
  compile.`);
show('lexicographic("last", "first")', byName.map((w) => `${w.first} ${w.last}`).join(", "));
