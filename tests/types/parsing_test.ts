import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { assert, assertEquals } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { z } from "zod";
import { type Infer, matcher, matches, P, record, schemaOf, sealed, validate } from "../../mod.ts";
import { exactly, no } from "./exact.ts";

type In<S extends StandardSchemaV1> = StandardSchemaV1.InferInput<S>;
type Out<S extends StandardSchemaV1> = StandardSchemaV1.InferOutput<S>;

Deno.test("defaults make a field optional going in, and present coming out", () => {
  const Config = schemaOf(
    {
      port: P.number,
      log: P.string.optional(),
      db: { host: P.string, pool: P.number },
      tags: P.array(P.string),
    },
    {
      defaults: { port: 80, log: "info", db: { pool: 5 }, tags: [] },
      check: (config) => exactly<string>()(config.log) ? [] : [{ message: "No log" }],
    },
  );
  type Db = { host: string; pool: number };
  assertType<IsExact<Out<typeof Config>, { port: number; log: string; db: Db; tags: string[] }>>(
    true,
  );
  type Input = {
    port?: number;
    log?: string;
    db: { host: string; pool?: number };
    tags?: string[];
  };
  assertType<IsExact<In<typeof Config>, Input>>(true);
  assertType<IsExact<P.Infer<typeof Config>, Out<typeof Config>>>(true);
  const standard: StandardJSONSchemaV1<Input, Out<typeof Config>> = Config;
  assertEquals(standard["~standard"].vendor, "cortado");
  // @ts-expect-error a default has its field's type
  schemaOf({ port: P.number }, { defaults: { port: "80" } });
  // @ts-expect-error there is no such field
  schemaOf({ port: P.number, db: { a: 1 } }, { defaults: { port: 80, db: { a: 1, b: 2 } } });
});

Deno.test("fromText widens the input only, and a match narrows to the input", () => {
  const Query = schemaOf({ n: P.number, on: P.boolean, v: 1, at: Date }, { fromText: true });
  type Fields = { n: number | string; on: boolean | "true" | "false"; v: 1 | "1"; at: Date };
  assertType<IsExact<In<typeof Query>, Fields | URLSearchParams | FormData>>(true);
  assertType<IsExact<Exclude<In<typeof Query>, URLSearchParams | FormData>, Fields>>(true);
  const value: unknown = { q: [{ n: "1", on: true, v: 1, at: new Date() }] };
  const { q } = validate(value, { q: P.array(Query) }).orElseThrow();
  assertEquals(exactly<{ n: number; on: boolean; v: 1; at: Date }[]>()(q)[0]!.n, 1);

  const Op = sealed("Op", { Len: record(z.object({ n: z.string().transform((s) => s.length) })) });
  const op: unknown = { kind: "Len", n: "ab" };
  assert(matches(op, schemaOf(Op)));
  assertEquals(exactly<string>()(op.n), "ab");
  assertEquals(exactly<Infer<typeof Op>>()(validate(op, schemaOf(Op)).orElseThrow()).n, 2);
});

Deno.test("a constructor takes its schema's input, and variants that are made or not", () => {
  const Op = sealed("Op", { Len: record(z.object({ n: z.string().transform((s) => s.length) })) });
  const { Job } = sealed("Jobs", {
    Job: record(schemaOf({ op: Op, tries: P.number }, { defaults: { tries: 1 } })),
  });
  assertEquals(Job({ op: Op.Len({ n: "ab" }) }), Job({ op: { kind: "Len", n: "ab" }, tries: 1 }));
  exactly<number>()(Job({ op: Op.Len({ n: "" }) }).tries);
});

Deno.test("a message keeps a pattern's type, and a length rule covers nothing", () => {
  matcher<string>().case(P.string.message("m"), no).exhaustive();
  const some = P.array(P.number).minLength(1).message("m").maxLength(2);
  assertType<IsExact<P.Infer<typeof some>, number[]>>(true);
  // @ts-expect-error the empty array is left
  matcher<number[]>().case(some, no).exhaustive();
  const first = matcher<number[]>().case(some, (ns) => exactly<number[]>()(ns)[0]).otherwise(() =>
    0
  );
  assertEquals([first([7]), first([])], [7, 0]);
});
