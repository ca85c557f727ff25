// Async pages, a file of JSON lines on one core and on all, and items mapped on a pool.
import { Piscina } from "piscina";
import {
  AsyncStream,
  attempt,
  Collectors,
  P,
  ParallelStream,
  schemaOf,
  validate,
  WorkerPool,
} from "../../mod.ts";
import { compare, liveMegabytes, report, seededIntegers } from "../measure.ts";
import { runUnrelatedWork } from "../stream_pipelines.ts";

const { counting, summing } = Collectors;
const CORES = navigator.hardwareConcurrency;
await using pool = new WorkerPool({ idleTimeout: Infinity });

runUnrelatedWork();
for (let i = 0; i < 12; i++) {
  const own = (body: string) =>
    new Function("x", `return ${body} // ${i}`) as (x: unknown) => never;
  const Other = schemaOf({ [`k${i}`]: P.number });
  const text = [`{"k${i}": 1}\n`.repeat(12_000)];
  await AsyncStream.lines(text).flatMap((line) => attempt(() => JSON.parse(line)))
    .flatMap((row) => validate(row, Other)).flatMap(own("[x, x]")).filter(own("x")).map(own("1"))
    .sum();
  await ParallelStream.lines(text, { pool }).map(own("x.length")).sum();
  await AsyncStream.range(0, 2000).mapParallel(own("x"), { pool }).count();
}

const random = seededIntegers(22);
const pages = Array.from({ length: 1000 }, () => Array.from({ length: 1000 }, () => random(1000)));
async function* eachPage() {
  yield* pages;
}
await compare("Async pages", "flatMap over 1,000 pages of 1,000, filter, map, sum", {
  async "by hand"() {
    let total = 0;
    for await (const page of eachPage()) {
      for (let i = 0; i < page.length; i++) if (page[i]! % 3 === 0) total += page[i]! * 2;
    }
    return total;
  },
  Cortado: () =>
    AsyncStream.from(eachPage()).flatMap((page) => page).filter((n) => n % 3 === 0).map((n) =>
      n * 2
    ).sum(),
});

const REGIONS = ["north", "south", "east", "west"];
const order = (id: number) =>
  JSON.stringify({
    id,
    region: REGIONS[random(4)],
    status: random(5) ? "paid" : "open",
    total: random(100_000),
    customer: { name: `customer ${random(5000)}`, isNew: random(2) === 0 },
  }) + "\n";
const Order = schemaOf({
  id: P.number,
  region: P.string,
  status: P.union("paid", "open"),
  total: P.number,
  customer: { name: P.string, isNew: P.boolean },
});
type Order = P.Infer<typeof Order>;

const isOrder = (row: Order | null) =>
  typeof row === "object" && row !== null && typeof row.id === "number" &&
  typeof row.region === "string" && (row.status === "paid" || row.status === "open") &&
  typeof row.total === "number" && typeof row.customer === "object" && row.customer !== null &&
  typeof row.customer.name === "string" && typeof row.customer.isNew === "boolean";

async function byHand(path: string, checks: boolean) {
  const rows = new Map<string, { region: string; orders: number; total: number }>();
  const decoder = new TextDecoder();
  let rest = "";
  for await (const chunk of Deno.openSync(path).readable) {
    const lines = (rest + decoder.decode(chunk, { stream: true })).split("\n");
    rest = lines.pop()!;
    for (const line of lines) {
      let order: Order;
      try {
        order = JSON.parse(line);
      } catch {
        continue;
      }
      if ((checks && !isOrder(order)) || order.status !== "paid") continue;
      let row = rows.get(order.region);
      if (!row) rows.set(order.region, row = { region: order.region, orders: 0, total: 0 });
      row.orders++;
      row.total += order.total;
    }
  }
  return [...rows.values()];
}

const keys = { region: (order: Order) => order.region };
const figures = { orders: counting(), total: summing((order: Order) => order.total) };
const onOneCore = (path: string) =>
  AsyncStream.lines(Deno.openSync(path).readable)
    .flatMap((line) => attempt(() => JSON.parse(line)))
    .flatMap((row) => validate(row, Order))
    .filter((order) => order.status === "paid")
    .aggregate(keys, figures).toArray();
const onAllCores = (path: string, onProgress?: () => void) =>
  ParallelStream.lines(Deno.openSync(path).readable, { pool, onProgress })
    .map((line): Order => JSON.parse(line))
    .filter((order) => order.status === "paid")
    .aggregate(keys, figures);

const folder = Deno.makeTempDirSync();
try {
  const [small, large] = [`${folder}/40.jsonl`, `${folder}/400.jsonl`];
  const text = Array.from({ length: 385_000 }, (_, id) => order(id)).join("");
  Deno.writeTextFileSync(small, text);
  const FILE = "40 MB of JSON lines";
  await compare(FILE, "attempt, validate, filter, aggregate, on one core", {
    "by hand, on one core": () => byHand(small, true),
    Cortado: () => onOneCore(small),
  });
  await compare(FILE, `parse, filter, aggregate, on ${CORES} cores`, {
    "by hand, on one core": () => byHand(small, false),
    Cortado: () => onAllCores(small),
  });

  const GROWTH = "ParallelStream.lines on ten times the file";
  if (GROWTH.includes(Deno.args[0] ?? "")) {
    for (let i = 0; i < 10; i++) Deno.writeTextFileSync(large, text, { append: true });
    const files = { "40 MB": small, "400 MB": large };
    const runs = Object.entries(files).map(([size, path]) => [size, () => onAllCores(path)]);
    await compare(GROWTH, "time", Object.fromEntries(runs), () => true);
    const values: Record<string, number> = {};
    const resident: Record<string, number> = {};
    for (const [size, path] of Object.entries(files)) {
      const before = liveMegabytes();
      let reports = 0;
      await onAllCores(path, () => {
        if (reports++ % 8 === 0) {
          values[size] = Math.max(values[size] ?? 0, liveMegabytes() - before);
        }
        resident[size] = Math.max(resident[size] ?? 0, Deno.memoryUsage().rss / 2 ** 20);
      });
    }
    report({ table: GROWTH, name: "most live memory added, calling thread", unit: "MB", values });
    report({
      table: GROWTH,
      name: "most memory of the whole process",
      unit: "MB",
      values: resident,
    });
  }

  // Library calls, since a bare integer loop's speed doubles or halves with V8's tier on each thread.
  const workOf = (turns: number) =>
    `(n) => { let x = n; for (let i = 0; i < ${turns}; i++) x = Math.sin(x) + 1; return x + n; }`;
  const functionOf = (source: string) =>
    new Function(`return ${source}`)() as (n: number) => number;
  const probe = functionOf(workOf(1e6));
  const turnsPerMs = 1e6 / Math.min(...[1, 2, 3, 4, 5].map((n) => {
    const start = performance.now();
    probe(n);
    return performance.now() - start;
  }));
  for (const [name, ms, count] of [["1 ms", 1, 200], ["10 µs", 0.01, 20_000]] as const) {
    const source = workOf(Math.round(ms * turnsPerMs));
    const work = functionOf(source);
    const filename = `${folder}/work${count}.mjs`;
    Deno.writeTextFileSync(filename, `export default ${source}`);
    const piscina = new Piscina({ filename, minThreads: CORES, maxThreads: CORES });
    const items = Array.from({ length: count }, (_, n) => n);
    await compare(`Mapping on ${CORES} cores`, `${count.toLocaleString("en")} items of ${name}`, {
      "by hand, on one core": () => items.map((n) => work(n)),
      mapParallel: () => AsyncStream.from(items).mapParallel(work, { pool }).toArray(),
      piscina: () => Promise.all(items.map((n) => piscina.run(n))),
    });
    await piscina.destroy();
  }
} finally {
  Deno.removeSync(folder, { recursive: true });
}
