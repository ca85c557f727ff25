// deno-lint-ignore-file no-explicit-any
// validate and its JSON Schema against ajv, and generated code against the walk.
import { assert, assertEquals } from "@std/assert";
import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/2020";
import * as fc from "fast-check";
import { schemaOf } from "../../mod.ts";
import { assertGenerates, ENGINES, SEED, withEngine } from "../support/harness.ts";
import { cases } from "./json_model.ts";
import { deepFreeze, passes } from "./support.ts";

const options = { strict: false, ownProperties: true };
const drafts = { "draft-2020-12": new Ajv2020(options), "draft-07": new Ajv(options) };

for (const mode of ENGINES) {
  Deno.test(`validate accepts what ajv does (codegen ${mode})`, () => {
    const verdicts = { true: 0, false: 0 };
    const property = fc.property(cases, fc.boolean(), ([model, values], isClosed) => {
      const oracle = drafts["draft-2020-12"].compile(model.schema(isClosed));
      const schema = schemaOf<any>(model.pattern, { unknownKeys: isClosed ? "refuse" : "keep" });
      for (const value of values) {
        assertEquals(passes(value, schema), oracle(value), JSON.stringify([value, oracle.schema]));
        verdicts[`${oracle(value) as boolean}`]++;
      }
    });
    withEngine(mode, () => fc.assert(property, { seed: SEED, numRuns: 300, endOnFailure: true }));
    assert(verdicts.true > 800 && verdicts.false > 800, JSON.stringify(verdicts));
  });
}

const policies = fc.constantFrom("keep", "drop", "refuse");

Deno.test("ajv, given a schema's JSON Schema, accepts its inputs and its outputs", () => {
  const targets = fc.constantFrom("draft-2020-12", "draft-07");
  const property = fc.property(cases, policies, targets, ([model, values], unknownKeys, target) => {
    const { jsonSchema, validate } = schemaOf<any>(model.pattern, { unknownKeys })["~standard"];
    const isInput = drafts[target].compile(jsonSchema.input({ target }));
    const isOutput = drafts[target].compile(jsonSchema.output({ target }));
    for (const value of values) {
      const result = validate(value);
      assertEquals(isInput(value), !result.issues, JSON.stringify([value, isInput.schema]));
      assert(result.issues || isOutput(result.value));
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 250, endOnFailure: true });
});

Deno.test("with any options, generated code gives what the walk gives, and changes no input", async () => {
  const property = fc.property(
    cases,
    policies,
    fc.boolean(),
    fc.nat(24),
    ([model, values], unknownKeys, fromText, at) => {
      const defaults = values[at]?.constructor === Object ? values[at] : undefined;
      const [walked, generated] = ENGINES.map((mode) =>
        withEngine(mode, () => {
          const schema = schemaOf<any, any, boolean>({ it: model.pattern }, {
            unknownKeys,
            fromText,
            defaults: { it: defaults },
          });
          return values.map((it) => {
            const result = schema["~standard"].validate(deepFreeze({ it }));
            assert(result.issues || passes(result.value, schema));
            return JSON.stringify(result);
          });
        })
      );
      assertEquals(generated, walked);
    },
  );
  await assertGenerates(
    () => fc.assert(property, { seed: SEED, numRuns: 600, endOnFailure: true }),
    100,
  );
});
