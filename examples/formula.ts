// A formula parsed to a sealed tree, simplified by patterns, compiled, and run over a stream.
// Arguments: [formula in x, with + - * / and brackets]
import { defineHidden, type Infer, match, matcher, P, record, sealed, Stream } from "../mod.ts";
import { timeSince } from "./support/duration.ts";
import { lesson, say, show } from "./support/lesson.ts";

lesson(
  import.meta.url,
  "A formula becomes a sealed tree, is simplified by patterns, and runs as code.",
);

type Operator = "+" | "-" | "*" | "/";
interface BinaryFields {
  op: Operator;
  left: Expr;
  right: Expr;
}
const Expr = sealed("Expr", {
  Num: record<{ value: number }>(),
  X: record(),
  Binary: record<BinaryFields>(),
});
type Expr = Infer<typeof Expr>;

function parse(text: string): Expr {
  const tokens: string[] = text.match(/\d+(\.\d+)?|\S/g) ?? [];
  const fail = (wanted: string): never => {
    throw new SyntaxError(
      `Cannot parse the formula: expected ${wanted}: found ${tokens[0] ?? "the end"}`,
    );
  };
  const skip = (token: string) => tokens[0] === token && tokens.shift() !== undefined;
  const chain = (ops: Operator[], operand: () => Expr) => (): Expr => {
    let left = operand();
    for (let op; (op = ops.find(skip));) left = Expr.Binary({ op, left, right: operand() });
    return left;
  };
  const sum = chain(["+", "-"], chain(["*", "/"], atom));
  function atom(): Expr {
    if (skip("x")) return Expr.X();
    if (skip("-")) return Expr.Binary({ op: "*", left: Expr.Num({ value: -1 }), right: atom() });
    if (/^\d/.test(tokens[0] ?? "")) return Expr.Num({ value: Number(tokens.shift()) });
    if (!skip("(")) fail("a number, x or (");
    const inner = sum();
    return skip(")") ? inner : fail(")");
  }
  const tree = sum();
  return tokens.length === 0 ? tree : fail("an operator");
}

const interpret: (expr: Expr, x: number) => number = matcher<Expr, [x: number]>()
  .case(Expr.Num, ({ value }) => value)
  .case(Expr.X, (_, x) => x)
  .case({ op: "+" }, ({ left, right }, x) => interpret(left, x) + interpret(right, x))
  .case({ op: "-" }, ({ left, right }, x) => interpret(left, x) - interpret(right, x))
  .case({ op: "*" }, ({ left, right }, x) => interpret(left, x) * interpret(right, x))
  .case({ op: "/" }, ({ left, right }, x) => interpret(left, x) / interpret(right, x))
  .exhaustive();

const rewrite = matcher<Expr, [], Expr>()
  .case(
    { left: Expr.Num, right: Expr.Num },
    (constant) => Expr.Num({ value: interpret(constant, 0) }),
  )
  .case({ op: P.union("+", "-"), left: P.select(), right: { value: 0 } }, (left) => left)
  .case({ op: P.union("*", "/"), left: P.select(), right: { value: 1 } }, (left) => left)
  .case({ op: "+", left: { value: 0 } }, ({ right }) => right)
  .case({ op: "*", left: { value: 1 } }, ({ right }) => right)
  .otherwise((expr) => expr);

const simplify = (expr: Expr): Expr =>
  Expr.Binary.is(expr)
    ? rewrite({ ...expr, left: simplify(expr.left), right: simplify(expr.right) })
    : expr;

// Only numbers, x and the four operators can reach the source text.
const toSource = (expr: Expr): string =>
  match(expr, {
    Num: ({ value }) => String(value),
    X: () => "x",
    Binary: ({ op, left, right }) => `(${toSource(left)} ${op} ${toSource(right)})`,
  });

const formula = Deno.args.join(" ") || "(x * 1 + 0) * (2 + 3) - x * x / (4 - 2)";
const tree = parse(formula);
const source = toSource(simplify(tree));
say(`A matcher folds constants, and drops "+ 0" and "* 1" by nested patterns such as
  { op: "*", left: { value: 1 } }.`);
show(`simplify(parse("${formula}"))`, source);

say(`Stream.range(0, 1_000_000).map(f).sum(), twice. One f walks the tree with a matcher. The other
  is the simplified text, loaded by defineHidden, so it has no tree to walk.`);
using compiled = await defineHidden<{ f(x: number): number }>(`export const f = (x) => ${source};`);

const ways = { interpreted: (x: number) => interpret(tree, x), compiled: compiled.exports.f };
for (const [name, f] of Object.entries(ways)) {
  const start = performance.now();
  const total = Stream.range(0, 1_000_000).map(f).sum();
  show(`f ${name}`, `${total} in ${timeSince(start)}`);
}
