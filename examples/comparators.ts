// Orders for text and for records, built from small comparators.
import { Comparators } from "../mod.ts";

const { lexicographic, strings } = Comparators;

const places = ["new york", "Newark", "New Zealand", "nepal"];
const looseAndReversed = strings({
  reversed: true,
  ignoreCase: true,
  ignoreSpaces: true,
  locale: "en",
});
console.log("as written:", places.toSorted(strings({ locale: "en" })).join(", "));
console.log("reversed, ignoring case and spaces:", places.toSorted(looseAndReversed).join(", "));

const writers = [
  { first: "Emily", last: "Brontë" },
  { first: "Jane", last: "Austen" },
  { first: "Anne", last: "Brontë" },
];
// The field names are checked against the type.
const byName = writers.toSorted(lexicographic("last", "first"));
console.log(
  "by last name, then first:",
  byName.map(({ first, last }) => `${first} ${last}`).join(", "),
);
