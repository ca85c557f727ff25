// Evaluates formulas. The handlers close over the variables, so they are written in place.
import * as Match from "effect/Match";
import { match as tsMatch } from "ts-pattern";
import { match } from "../../mod.ts";
import { seededIntegers } from "../measure.ts";
import { program } from "./harness/program.ts";

type Formula =
  | { kind: "Constant"; value: number }
  | { kind: "Variable"; slot: number }
  | { kind: "Negate"; operand: Formula }
  | { kind: "Add"; left: Formula; right: Formula }
  | { kind: "Multiply"; left: Formula; right: Formula };

function evaluateByHand(formula: Formula, variables: number[]): number {
  switch (formula.kind) {
    case "Constant":
      return formula.value;
    case "Variable":
      return variables[formula.slot]!;
    case "Negate":
      return -evaluateByHand(formula.operand, variables);
    case "Add":
      return evaluateByHand(formula.left, variables) + evaluateByHand(formula.right, variables);
    case "Multiply":
      return evaluateByHand(formula.left, variables) * evaluateByHand(formula.right, variables);
  }
}

function evaluate(formula: Formula, variables: number[]): number {
  return match(formula, {
    Constant: (f) => f.value,
    Variable: (f) => variables[f.slot]!,
    Negate: (f) => -evaluate(f.operand, variables),
    Add: (f) => evaluate(f.left, variables) + evaluate(f.right, variables),
    Multiply: (f) => evaluate(f.left, variables) * evaluate(f.right, variables),
  });
}

function evaluateByTsPattern(formula: Formula, variables: number[]): number {
  return tsMatch(formula)
    .with({ kind: "Constant" }, (f) => f.value)
    .with({ kind: "Variable" }, (f) => variables[f.slot]!)
    .with({ kind: "Negate" }, (f) => -evaluateByTsPattern(f.operand, variables))
    .with(
      { kind: "Add" },
      (f) => evaluateByTsPattern(f.left, variables) + evaluateByTsPattern(f.right, variables),
    )
    .with(
      { kind: "Multiply" },
      (f) => evaluateByTsPattern(f.left, variables) * evaluateByTsPattern(f.right, variables),
    )
    .exhaustive();
}

function evaluateByEffect(formula: Formula, variables: number[]): number {
  return Match.value(formula).pipe(
    Match.discriminatorsExhaustive("kind")({
      Constant: (f) => f.value,
      Variable: (f) => variables[f.slot]!,
      Negate: (f) => -evaluateByEffect(f.operand, variables),
      Add: (f) => evaluateByEffect(f.left, variables) + evaluateByEffect(f.right, variables),
      Multiply: (f) => evaluateByEffect(f.left, variables) * evaluateByEffect(f.right, variables),
    }),
  );
}

export default program({
  name: "an interpreter by inline `match`, 200 formulas",
  makeInput() {
    const random = seededIntegers(12);
    const variables = [2, 3, 5, 7];
    function grow(depth: number): Formula {
      if (depth === 0) {
        return random(2)
          ? { kind: "Constant", value: 1 + random(9) }
          : { kind: "Variable", slot: random(variables.length) };
      }
      if (random(6) === 0) return { kind: "Negate", operand: grow(depth - 1) };
      return random(3)
        ? { kind: "Add", left: grow(depth - 1), right: grow(depth - 1) }
        : { kind: "Multiply", left: grow(depth - 1), right: grow(depth - 1) };
    }
    return { formulas: Array.from({ length: 200 }, () => grow(4)), variables };
  },
  byHand: ({ formulas, variables }) => formulas.map((f) => evaluateByHand(f, variables)),
  cortado: ({ formulas, variables }) => formulas.map((f) => evaluate(f, variables)),
  peers: {
    "ts-pattern": ({ formulas, variables }) =>
      formulas.map((f) => evaluateByTsPattern(f, variables)),
    Effect: ({ formulas, variables }) => formulas.map((f) => evaluateByEffect(f, variables)),
  },
});
