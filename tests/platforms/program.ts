// Run through every way in, with only its import changed. It gives the same text everywhere.
import {
  codegenStatus,
  Collectors,
  defineHidden,
  defineIsolated,
  Filters,
  LatentImage,
  match,
  matcher,
  memoize,
  P,
  ParallelStream,
  portable,
  Stream,
} from "@cortado/core";

type Shape = { kind: "square"; side: number } | { kind: "dot" };
const failure = (work: Promise<unknown>) =>
  work.then(() => "no error", (error: Error) => `${error.name}: ${error.message}`);

const shapes = Stream.range(0, 30_000).map((n): Shape =>
  n % 3 ? { kind: "square", side: n % 5 } : { kind: "dot" }
);
const isBig = matcher<Shape>().case({ side: P.number.gt(2) }, () => true).otherwise(() => false);
const fib = memoize((n: number): number => n < 2 ? n : fib(n - 1) + fib(n - 2), { ttl: 1e6 });
const hidden = await defineHidden<{ add(n: number): number }>(
  "export const add = (n) => n + import.meta.data;",
  { data: 2 },
);
const isolated = await defineIsolated<{ add(n: number): number; spin(): void }>(
  "export const add = (n) => n + import.meta.data; export function spin() { for (;;); }",
  { data: 3, timeout: 1000 },
);
const numbers = ParallelStream.from(Int32Array.from(Stream.range(0, 1000)));
const name = Math.random();
const image = LatentImage.from({ width: 2, height: 1, data: [9, 0, 0, 255, 0, 0, 0, 255] })
  .transform(Filters.invert()).convolve(Filters.blur()).rotate(1);

const results = {
  area: shapes.map((shape) => match(shape, { square: (s) => s.side ** 2, dot: () => 0 })).sum(),
  big: shapes.filter((shape) => isBig(shape)).count(),
  fib: fib(50),
  hidden: hidden.exports.add(1),
  syntax: (await failure(defineHidden("let = ;"))).split(":")[0],
  relative: (await failure(defineHidden('import "./x.js";'))).includes("relative import"),
  isolated: await isolated.exports.add(1),
  timeout: (await failure(isolated.exports.spin())).split(":")[0],
  parallel: [
    ...await numbers.map(portable((k) => (n: number) => n % k, 3)).collect(
      Collectors.groupingBy((n) => n, Collectors.counting()),
    ),
  ],
  captured: /^ReferenceError.*portable/s.test(await failure(numbers.map((n) => n * name).sum())),
  died: /worker died/.test(
    await failure(
      numbers.map(() => {
        const host = globalThis as unknown as { process?: { exit(): void }; close(): void };
        return host.process ? host.process.exit() : host.close();
      }).count(),
    ),
  ),
  image: [image.toImage().data.join(), (await image.toImageParallel()).data.join()],
};
const abilities = {
  generates: codegenStatus().generated > 0,
  readsTypeScript: await defineHidden("export const n: number = 1;", { lang: "ts" }).then(
    () => true,
    (error) => error.message,
  ),
  placesSyntaxErrors: (await failure(defineHidden("\nlet a = ;", { name: "m" }))).includes(
    " at m:2:9",
  ),
};
console.log(JSON.stringify({ results, abilities }));
