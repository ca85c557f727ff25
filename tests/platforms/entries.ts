// A program that imports the library only through its smaller entries, and the check of its report.
import { assertEquals } from "@std/assert";

export function writeEntriesProgram(folder: string, core = "@cortado/core"): void {
  Deno.writeTextFileSync(
    `${folder}/entries.ts`,
    `import * as whole from "${core}";
    import { AsyncStream } from "${core}/async";
    import { type Infer, match, record, sealed } from "${core}/match";
    import { memoize } from "${core}/memo";
    import { P, switchOn, validate } from "${core}/patterns";
    import { Result } from "${core}/result";
    import { Collectors, Stream } from "${core}/stream";

    const Shape = sealed("Shape", { Square: record<{ side: number }>() });
    const area = (shape: Infer<typeof Shape>) => match(shape, { Square: (s) => s.side ** 2 });
    const sign = (n: number) => switchOn(n).case(whole.P.number.lt(0), () => "-").otherwise(() => "+");
    const total = () => Stream.from([1, 2]).map((n) => n * 2).collect(Collectors.summing((n) => n));
    const named = { AsyncStream, match, memoize, P, Result, Stream };
    console.log(JSON.stringify({
      values: [area(Shape.Square({ side: 3 })), sign(-1), total(), validate(1, P.number).kind],
      copies: Object.entries(named).filter(([name, value]) => value !== Reflect.get(whole, name)),
      rewritten: [area, sign, total].map((site) => /\\bc\\$/.test(String(site))),
    }));`,
  );
}

export function assertEntries(report: string, how: "plain" | "compiled"): void {
  assertEquals(JSON.parse(report), {
    values: [9, "-", 6, "Ok"],
    copies: [],
    rewritten: Array(3).fill(how === "compiled"),
  });
}
