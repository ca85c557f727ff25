// Conditions on cars, combined, and asked why they rejected one.
import { allOf, anyOf, explain, named, not } from "../mod.ts";
import { lesson, say, show } from "./support/lesson.ts";

lesson(
  import.meta.url,
  `allOf, anyOf and not combine conditions into plain functions. Label the parts with named, and
  explain tells which of them rejected a value.`,
);

type Car = { brand: string; fuel: string; horsepower: number };
const cars: Car[] = [
  { brand: "Chevrolet", fuel: "diesel", horsepower: 350 },
  { brand: "Dacia", fuel: "petrol", horsepower: 90 },
  { brand: "Lexus", fuel: "petrol", horsepower: 250 },
  { brand: "Nissan", fuel: "electric", horsepower: 150 },
];

const chevrolet = named("Chevrolet", (car: Car) => car.brand === "Chevrolet");
const electric = named("electric", (car: Car) => car.fuel === "electric");
const atLeast = (hp: number) => named(`at least ${hp} hp`, (car: Car) => car.horsepower >= hp);
const atMost = (hp: number) => named(`at most ${hp} hp`, (car: Car) => car.horsepower <= hp);

const searches = {
  "allOf(not(chevrolet), atLeast(150))": allOf(not(chevrolet), atLeast(150)),
  "anyOf(chevrolet, electric)": anyOf(chevrolet, electric),
  "anyOf(allOf(atLeast(100), atMost(200)), allOf(atLeast(300), atMost(400)))": anyOf(
    allOf(atLeast(100), atMost(200)),
    allOf(atLeast(300), atMost(400)),
  ),
};

say(
  `The cars: ${cars.map((car) => `${car.brand} (${car.fuel}, ${car.horsepower} hp)`).join(", ")}.`,
);
for (const [code, wanted] of Object.entries(searches)) {
  say(`wanted = ${code}`);
  show("cars.filter(wanted)", cars.filter(wanted).map((car) => car.brand).join(", "));
  for (const car of cars.filter(not(wanted))) {
    show(
      `explain(wanted, ${car.brand}), the parts it fails`,
      explain(wanted, car).reasons.join("; "),
    );
  }
}
