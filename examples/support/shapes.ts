// An ordinary program, which the compiler example runs plain and compiled.
import { codegenStatus, match, Stream } from "../../mod.ts";

type Shape = { kind: "square"; side: number } | { kind: "rect"; width: number; height: number };

const shapeOf = (i: number): Shape =>
  i % 2 === 0 ? { kind: "square", side: i % 10 } : { kind: "rect", width: i % 7, height: 3 };
const area = (shape: Shape) =>
  match(shape, { square: (s) => s.side ** 2, rect: (r) => r.width * r.height });

const start = performance.now();
const total = Stream.range(0, 2_000_000).map(shapeOf).map(area).sum();
const ms = performance.now() - start;
console.log(JSON.stringify({ total, generated: codegenStatus().generated, ms }));
