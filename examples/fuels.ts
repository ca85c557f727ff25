// Reflection on a nested sealed hierarchy.
import { permittedSubclasses, record, sealed } from "../mod.ts";

const SolidFuel = sealed("SolidFuel", { Coke: record(), Charcoal: record() });
const LiquidFuel = sealed("LiquidFuel", { Petrol: record<{ octane: number }>(), Diesel: record() });
const Methane = sealed("Methane", { Chloromethane: record(), Dichloromethane: record() });
const GaseousFuel = sealed("GaseousFuel", { Methane, Propane: record() });
const Fuel = sealed("Fuel", { SolidFuel, LiquidFuel, GaseousFuel });

for (const type of [Fuel, SolidFuel, SolidFuel.Coke, Methane]) {
  const names = permittedSubclasses(type).map(({ name }) => name);
  console.log(`${type.name} → ${names.join(", ") || "none"}`);
}

const fuel = Fuel.GaseousFuel.Methane.Chloromethane();
console.log(`${fuel.kind} is gaseous: ${GaseousFuel.is(fuel)}, solid: ${SolidFuel.is(fuel)}`);
