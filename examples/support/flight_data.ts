// Reads two data sets from the npm package vega-datasets (github.com/vega/vega-datasets): 20,000
// flights of 2001 from the U.S. Bureau of Transportation Statistics, and a list of U.S. airports,
// which the package credits to the Federal Aviation Administration.
import { parse } from "csv-parse/sync";
import "vega-datasets";
import { P, validate } from "../../mod.ts";

const flight = {
  date: P.string,
  delay: P.number,
  distance: P.number,
  origin: P.string,
  destination: P.string,
} as const;
const airport = {
  iata: P.string,
  city: P.union(P.string, null),
  state: P.union(P.string, null),
} as const;

export type Flight = P.Infer<typeof flight>;
export type Airport = P.Infer<typeof airport>;

/** The package's own loaders fetch from the web, so this reads the copies that it ships. */
function readText(name: string): string {
  return Deno.readTextFileSync(new URL(`../data/${name}`, import.meta.resolve("vega-datasets")));
}

export function readFlights(): Flight[] {
  return validate(JSON.parse(readText("flights-20k.json")), P.array(flight)).orElseThrow();
}

export function readAirports(): Airport[] {
  const cast = (cell: string) => cell === "NA" ? null : cell;
  const rows = parse(readText("airports.csv"), { columns: true, cast });
  return validate(rows, P.array(airport)).orElseThrow();
}
