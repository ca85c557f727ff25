import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { DatabaseSync } from "node:sqlite";
import { readAirports, readFlights } from "../../examples/support/flight_data.ts";
import { linesOf } from "./run_example.ts";

const REPORT = `
  WITH ranked AS (
    SELECT state, CAST(substr(date, 6, 2) AS INTEGER) AS month, origin, delay, distance,
      row_number() OVER (PARTITION BY state, substr(date, 6, 2) ORDER BY delay DESC) AS place,
      count(*) OVER (PARTITION BY state, substr(date, 6, 2)) AS size
    FROM flights JOIN airports ON origin = iata
  )
  SELECT state, month, count(*) AS flights, count(DISTINCT origin) AS airports,
    sum(distance) AS miles, count(*) FILTER (WHERE delay >= 15) AS late, avg(delay) AS meanDelay,
    avg(delay) FILTER (WHERE place IN ((size + 1) / 2, size / 2 + 1)) AS medianDelay,
    json_group_array(delay ORDER BY place) FILTER (WHERE place <= 3) AS worstDelays
  FROM ranked GROUP BY state, month ORDER BY flights DESC, state NULLS LAST, month`;

function reportBySqlite() {
  using database = new DatabaseSync(":memory:");
  const load = (table: string, columns: string[], rows: object[]) =>
    database.prepare(
      `CREATE TABLE ${table} AS SELECT ${
        columns.map((name) => `value ->> '${name}' AS ${name}`)
      } FROM json_each(?)`,
    ).run(JSON.stringify(rows));
  load("flights", ["date", "delay", "distance", "origin"], readFlights());
  load("airports", ["iata", "state"], readAirports());
  return database.prepare(REPORT).all()
    .map((row) => ({ ...row, worstDelays: JSON.parse(String(row.worstDelays)) }));
}

Deno.test("the report example's figures are SQLite's on the same rows", async () => {
  const rows = JSON.parse((await linesOf("report", "--json")).join("\n"));
  assert(rows.length > 100);
  assertEquals(rows, reportBySqlite());
});

Deno.test("the report example prints a table, and credits its data", async () => {
  const text = (await linesOf("report")).join("\n");
  assertStringIncludes(text, "medianDelay");
  assertStringIncludes(text, "Bureau of Transportation Statistics");
});
