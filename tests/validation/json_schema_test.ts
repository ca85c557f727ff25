// deno-lint-ignore-file no-explicit-any
import { Client } from "@modelcontextprotocol/client";
import { InMemoryTransport, McpServer } from "@modelcontextprotocol/server";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/2020";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import { P, record, schemaOf, sealed } from "../../mod.ts";
import { passes } from "./support.ts";

const target = "draft-2020-12";
const inputOf = (schema: any, libraryOptions?: object) =>
  schema["~standard"].jsonSchema.input({ target, libraryOptions });

/** Both drafts must agree with validate, which must take just the good values. */
function assertDescribes(pattern: unknown, good: unknown[], wrong: unknown[]) {
  const schema = schemaOf<any>(pattern);
  for (const [target, Oracle] of [["draft-2020-12", Ajv2020], ["draft-07", Ajv]] as const) {
    const oracle = new Oracle({ strict: false }).compile(
      schema["~standard"].jsonSchema.input({ target }),
    );
    for (const value of [...good, ...wrong]) {
      const expected = good.includes(value);
      assertEquals(
        [oracle(value), passes(value, schema)],
        [expected, expected],
        JSON.stringify(value),
      );
    }
  }
}

Deno.test("defaults and dropped keys make the input's schema differ from the output's", () => {
  const { jsonSchema } = schemaOf(
    { port: P.number.int().positive(), db: { host: P.string, pool: 5 } },
    { unknownKeys: "drop", defaults: { port: 80, db: { pool: 5 } } },
  )["~standard"];
  const [input, output]: any[] = [jsonSchema.input({ target }), jsonSchema.output({ target })];
  assertEquals(input.$schema, "https://json-schema.org/draft/2020-12/schema");
  assertEquals(input.properties.port, { type: "integer", exclusiveMinimum: 0, default: 80 });
  assertEquals([input.required, input.additionalProperties], [["db"], undefined]);
  assertEquals([output.required, output.additionalProperties], [["port", "db"], false]);
});

Deno.test("recursion becomes references", () => {
  const List: any = sealed("List", {
    Nil: record(),
    Cons: record(schemaOf({ head: P.number, tail: P.lazy((): any => List) })),
  });
  const cons = (head: unknown, tail: unknown) => ({ kind: "Cons", head, tail });
  assertDescribes(List, [cons(1, cons(2, List.Nil()))], [
    cons(1, cons("2", List.Nil())),
    cons(1, {}),
  ]);
  function tree(): object {
    return { kids: P.array(P.lazy(tree)) };
  }
  assertDescribes(P.lazy(tree), [{ kids: [{ kids: [] }] }], [{ kids: [{}] }]);
  assertEquals(inputOf(schemaOf(P.lazy(tree))).type, "object");
  const Wood = sealed("Wood", { Tree: record(schemaOf(P.lazy(tree))) });
  assertDescribes(Wood, [{ kind: "Tree", kids: [{ kids: [] }] }], [{ kids: [] }, { kind: "Tree" }]);
  const anew = (): any => P.lazy(() => [anew(), anew()]);
  assertThrows(() => inputOf(schemaOf(anew())), RangeError, "in a constant");
});

Deno.test("other libraries' schemas are included, with their own references and our tag", () => {
  const node: z.ZodType<any> = z.strictObject({
    n: z.number(),
    next: z.lazy(() => node).optional(),
  });
  const Op = sealed("Op", { Zod: record(node), Ark: record(type({ s: "string" })) });
  const zod = (next: object) => ({ op: { kind: "Zod", n: 1, next }, bare: { n: 1 } });
  assertDescribes({ op: Op, bare: node }, [zod({ n: 2 }), {
    op: { kind: "Ark", s: "" },
    bare: { n: 1 },
  }], [
    zod({ n: "2" }),
    zod({ kind: "Zod", n: 2 }),
    { op: { kind: "Ark", s: 1 }, bare: { n: 1 } },
    { ...zod({ n: 2 }), bare: { n: 1, next: {} } },
  ]);
});

Deno.test("what JSON Schema cannot say throws with its path, unless it is to be left open", () => {
  const Checked = sealed("Checked", { It: record(() => true) });
  for (
    const part of [
      P.when(() => true),
      Date,
      P.bigint,
      P.set(),
      NaN,
      P.string.regex(/a/i),
      [...P.array(1), 2],
      v.string(),
      z.date(),
      Checked,
      schemaOf(1, { check: () => [] }),
      P.not(P.when(() => true)),
    ]
  ) {
    const pattern: any = { list: P.array({ at: part as any }) };
    assertThrows(() => inputOf(schemaOf(pattern)), TypeError, "at list[].at: give schemaOf");
    const open = inputOf(schemaOf(pattern, { unrepresentable: "any" }));
    assertEquals(inputOf(schemaOf(pattern), { unrepresentable: "any" }), open);
    assert(!JSON.stringify(open).includes('"not"'));
  }
  const { jsonSchema } = schemaOf(1)["~standard"];
  assertThrows(() => jsonSchema.input({ target: "openapi-3.0" }), RangeError, "draft-07");
});

Deno.test("a sealed union is the input of an MCP server's tool", async () => {
  const Shape = sealed("Shape", {
    Square: record(schemaOf({ side: P.number.positive().message("A side is positive") })),
    Rect: record(schemaOf({ w: P.number, h: P.number }, { defaults: { h: 2 } })),
  });
  const server = new McpServer({ name: "shapes", version: "1" });
  server.registerTool("area", { inputSchema: schemaOf(Shape) }, (shape) => {
    const area = shape.kind === "Square" ? shape.side ** 2 : shape.w * shape.h;
    return { content: [{ type: "text", text: String(area) }] };
  });
  const client = new Client({ name: "test", version: "1" });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);
  try {
    const { inputSchema } = (await client.listTools()).tools[0]!;
    assertEquals([inputSchema.type, (inputSchema.anyOf as unknown[]).length], ["object", 2]);
    const call = (args: any): Promise<any> => client.callTool({ name: "area", arguments: args });
    assertEquals((await call({ kind: "Rect", w: 3 })).content[0].text, "6");
    const refused = await call({ kind: "Square", side: 0 });
    assert(refused.isError && refused.content[0].text.includes("A side is positive"));
  } finally {
    await Promise.all([client.close(), server.close()]);
  }
});
