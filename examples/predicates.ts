// Conditions on cars, combined, and asked why they rejected one.
import { allOf, anyOf, explain, named, not } from "../mod.ts";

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
  "not a Chevrolet, and at least 150 hp": allOf(not(chevrolet), atLeast(150)),
  "Chevrolet or electric": anyOf(chevrolet, electric),
  "100 to 200 or 300 to 400 hp": anyOf(
    allOf(atLeast(100), atMost(200)),
    allOf(atLeast(300), atMost(400)),
  ),
};

for (const [name, wanted] of Object.entries(searches)) {
  console.log(`${name}: ${cars.filter(wanted).map((car) => car.brand).join(", ")}`);
  for (const car of cars.filter(not(wanted))) {
    console.log(`  ${car.brand} fails: ${explain(wanted, car).reasons.join("; ")}`);
  }
}
