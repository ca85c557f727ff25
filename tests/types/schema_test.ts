import type { StandardSchemaV1 } from "@standard-schema/spec";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import {
  type Infer,
  type LazyPattern,
  matcher,
  matches,
  P,
  record,
  type RecordOf,
  type Result,
  schemaOf,
  sealed,
  type SealedUnion,
  type StandardSchema,
  validate,
  type ValidationError,
} from "../../mod.ts";
import { exactly, no } from "./exact.ts";

const Op = sealed("Op", {
  Put: record(schemaOf({ size: P.number.gt(0), note: P.string.optional() })),
  Zod: record(z.object({ text: z.string().transform((text) => text.length) })),
  Vali: record(v.object({ n: v.optional(v.number(), 7) })),
  Ark: record(type({ n: "string.numeric.parse" })),
  Checked: record<{ n: number }>(({ n }) => n > 0),
  Drop: record(),
});

Deno.test("a variant takes its schema's input, and has its output", () => {
  type Put = { readonly kind: "Put"; readonly size: number; readonly note?: string };
  assertEquals(exactly<Put>()(Op.Put({ size: 1 })).size, 1);
  assertEquals(exactly<number>()(Op.Zod({ text: "ab" }).text), 2);
  assertEquals(exactly<number>()(Op.Vali().n), 7);
  assertEquals(exactly<number>()(Op.Ark({ n: "3" }).n), 3);
  // @ts-expect-error the output is not the input
  assertThrows(() => Op.Zod({ text: 2 }));
  // @ts-expect-error size is required
  assertThrows(() => Op.Put({}));
  // @ts-expect-error fields are an object
  record(z.string());
});

Deno.test("validate() gives a variant's output, and a bare schema's input", () => {
  const length = z.string().transform((text) => text.length);
  const result = validate({ op: { kind: "Zod", text: "ab" }, raw: "ab" }, { op: Op, raw: length });
  exactly<Result<{ op: Infer<typeof Op>; raw: string }, ValidationError>>()(result);
  assert(result.kind === "Ok");
  assertEquals(result.value, { op: { kind: "Zod", text: 2 }, raw: "ab" });
  matcher<unknown>().case(type("string"), (text) => exactly<string>()(text));
});

Deno.test("schemaOf() makes a StandardSchemaV1", () => {
  const schema = schemaOf({ id: P.number, tags: P.array(P.string) });
  type Post = { id: number; tags: string[] };
  const standard: StandardSchemaV1<Post, Post> = schema;
  assertType<IsExact<StandardSchemaV1.InferInput<typeof schema>, Post>>(true);
  assertType<IsExact<StandardSchemaV1.InferOutput<typeof schema>, Post>>(true);
  assertEquals(standard["~standard"].validate({ id: 1, tags: [] }), { value: { id: 1, tags: [] } });
});

Deno.test("a lazy pattern must prove its annotation", () => {
  type Tree = { value: number; children: Tree[]; parent?: Tree };
  const tree: LazyPattern<Tree> = P.lazy(() => ({
    value: P.number,
    children: P.array(tree),
    parent: tree.optional(),
  }));
  const input: unknown = { value: 1, children: [{ value: 2, children: [] }] };
  assert(matches(input, tree));
  assertEquals(exactly<Tree>()(input).children[0]?.value, 2);

  type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
  const json: LazyPattern<Json> = P.lazy(() =>
    P.union(null, P.boolean, P.number, P.string, P.array(json), P.record(P.string, json))
  );
  assertEquals(validate([{ a: [null] }], json).kind, "Ok");

  // @ts-expect-error children are not tested
  const _short: LazyPattern<Tree> = P.lazy(() => ({ value: P.number }));
  // @ts-expect-error a string is no number
  const wrong: LazyPattern<Tree> = P.lazy(() => ({ value: P.string, children: P.array(wrong) }));
  // @ts-expect-error nothing can be selected
  P.lazy(() => ({ value: P.select() }));
  // @ts-expect-error it may match fewer values than the type has
  matcher<Tree>().case(tree, no).exhaustive();
  const needed = { a: P.lazy(() => P.optional(1)) };
  assertType<IsExact<P.Infer<typeof needed>, { a: 1 | undefined }>>(true);
  assert(!matches({} as unknown, needed));
});

Deno.test("a recursive union annotates the schema of its recursive variant", () => {
  interface NodeFields {
    value: number;
    left: Tree;
  }
  const node: StandardSchema<NodeFields> = schemaOf({ value: P.number, left: P.lazy(() => Tree) });
  const Tree = sealed("Tree", { Leaf: record(), Node: record(node) });
  type Tree = Infer<typeof Tree>;

  exactly<Tree>()(Tree.Node({ value: 1, left: Tree.Leaf() }).left);
  const stored = { kind: "Node", value: 1, left: { kind: "Node", value: "2" } };
  assertEquals(validate(stored, Tree).kind, "Err");
  // @ts-expect-error value is not tested
  const _short: StandardSchema<NodeFields> = schemaOf({ left: P.lazy(() => Tree) });
});

Deno.test("a union with a written type can have schemas, and refer to itself", () => {
  interface NodeFields {
    left: Tree;
  }
  const Tree: SealedUnion<{
    Leaf: RecordOf<{ size: number }, { size: string }>;
    Node: RecordOf<NodeFields>;
  }> = sealed("Tree", {
    Leaf: record(z.object({ size: z.string().transform(Number) })),
    Node: record(schemaOf({ left: P.lazy(() => Tree) })),
  });
  type Tree = Infer<typeof Tree>;
  assertEquals(Tree.Node({ left: Tree.Leaf({ size: "1" }) }).left, { kind: "Leaf", size: 1 });

  // @ts-expect-error the schema does not test that field
  const _wrong: SealedUnion<{ A: RecordOf<{ a: 1; b: 2 }> }> = sealed("W", {
    A: record(schemaOf({ a: 1 })),
  });
});
