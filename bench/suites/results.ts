// Five steps that can fail, in a row, for each of 1,000 inputs.
import { err, ok, safeTry } from "neverthrow";
import { Result } from "../../mod.ts";
import { compare, ownCopy } from "../measure.ts";

const scope = { Result, err, ok, safeTry };

/** How each contender makes a success and a failure, writes a step, and wraps the steps. */
const STYLES = {
  "early returns": {
    succeed: "Result.ok",
    fail: "Result.err",
    step: (to: string, call: string) =>
      `const ${to}Result = ${call}; if (${to}Result.kind === "Err") return ${to}Result; const ${to} = ${to}Result.value;`,
    block: (async: string, body: string) => `${async} (n) => { ${body} }`,
  },
  "Result.run": {
    succeed: "Result.ok",
    fail: "Result.err",
    step: (to: string, call: string) => `const ${to} = yield* (${call}).orReturn();`,
    block: (async: string, body: string) => `(n) => Result.run(${async} function* () { ${body} })`,
  },
  "neverthrow's safeTry": {
    succeed: "ok",
    fail: "err",
    step: (to: string, call: string) => `const ${to} = yield* (${call});`,
    block: (async: string, body: string) => `(n) => safeTry(${async} function* () { ${body} })`,
  },
};

/** Sums the values. An input fails, at one of the steps, if it meets a multiple of `failEvery`. */
function program(
  style: typeof STYLES["Result.run"],
  isAsync: boolean,
  failEvery: number,
): () => unknown {
  const [async, wait] = isAsync ? ["async", "await"] : ["", ""];
  const names = ["n", "a", "b", "c", "d", "e"];
  const steps = names.slice(1).map((to, i) => style.step(to, `${wait} next(${names[i]})`));
  return ownCopy(
    scope,
    `(() => {
    const next = ${async} (n) => n % ${failEvery} === 0 ? ${style.fail}("multiple") : ${style.succeed}(n + 1);
    const run = ${style.block(async, `${steps.join("\n")} return ${style.succeed}(e);`)};
    return ${async} () => {
      let sum = 0;
      for (let n = 1; n <= 1000; n++) sum += (${wait} run(n)).value ?? 0;
      return sum;
    };
  })()`,
  );
}

// Unrelated work first, through both libraries.
for (const style of Object.values(STYLES)) {
  for (let failEvery = 2; failEvery < 12; failEvery++) {
    for (const isAsync of [false, true]) await program(style, isAsync, failEvery)();
  }
}

for (const isAsync of [false, true]) {
  for (const [name, failEvery] of Object.entries({ "none fail": 9999, "half fail": 10 })) {
    const contenders = Object.entries(STYLES).map((
      [label, style],
    ) => [label, program(style, isAsync, failEvery)]);
    await compare(
      "Five steps in a row, 1,000 times",
      `${isAsync ? "async" : "sync"}, ${name}`,
      Object.fromEntries(contenders),
    );
  }
}
