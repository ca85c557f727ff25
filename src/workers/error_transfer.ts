// Carries a thrown value between threads. Cloning alone would lose an error's name and fields.

export type PackedError =
  | { readonly value: unknown }
  | {
    readonly name: string;
    readonly message: string;
    readonly stack?: string;
    readonly fields: [string, PackedError][];
  };

/** Self-contained, because workers receive it as source text. */
export function packError(thrown: unknown, depth = 0): PackedError {
  if (thrown instanceof Error && depth < 8) {
    const keys = new Set([
      ...Object.keys(thrown),
      ...["cause", "errors"].filter((key) => key in thrown),
    ]);
    const fields = [...keys].map((
      key,
    ): [string, PackedError] => [key, packError(Reflect.get(thrown, key), depth + 1)]);
    return {
      name: String(thrown.name),
      message: String(thrown.message),
      stack: thrown.stack,
      fields,
    };
  }
  try {
    return { value: structuredClone(thrown) };
  } catch {
    return { value: `a value of type ${typeof thrown} that cannot be cloned` };
  }
}

export function unpackError(packed: PackedError): unknown {
  if ("value" in packed) return packed.value;
  const { name, message, stack, fields } = packed;
  const classes = [TypeError, RangeError, SyntaxError, ReferenceError, EvalError, URIError];
  const error = new (classes.find((type) => type.name === name) ?? Error)(message);
  const define = (key: string, value: unknown, enumerable: boolean): Error =>
    Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
  for (const [key, field] of fields) define(key, unpackError(field), key !== "cause");
  define("name", name, false);
  return define("stack", stack, false);
}
