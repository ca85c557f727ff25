// Lint rules that keep the library's source to one statement at a time.
import { fileURLToPath } from "node:url";

const SOURCE_FOLDER = fileURLToPath(new URL("../src/", import.meta.url));

/** A rule that leaves tests, examples and benchmarks alone: they are written as users write. */
function sourceRule(create: Deno.lint.Rule["create"]): Deno.lint.Rule {
  return { create: (context) => context.filename.startsWith(SOURCE_FOLDER) ? create(context) : {} };
}

/** Whether nothing reads the value of an expression. */
function standsAlone(node: Deno.lint.AssignmentExpression | Deno.lint.SequenceExpression): boolean {
  const { parent } = node;
  // The comma is reported by itself, so its steps are not reported again.
  if (parent.type === "SequenceExpression") return standsAlone(parent);
  if (parent.type === "ForStatement") return parent.init === node || parent.update === node;
  return parent.type === "ExpressionStatement";
}

const plugin: Deno.lint.Plugin = {
  name: "cortado",
  rules: {
    "no-comma-operator": sourceRule((context) => ({
      SequenceExpression(node) {
        context.report({
          node,
          message: "A comma operator joins several steps in one expression",
          hint: "Write each step as a statement of its own",
        });
      },
    })),
    "no-assignment-as-value": sourceRule((context) => ({
      AssignmentExpression(node) {
        if (standsAlone(node)) return;
        context.report({
          node,
          message: "An assignment is used as a value",
          hint: "Assign in a statement of its own, then read the variable",
        });
      },
    })),
  },
};

export default plugin;
