// The tests that the methods of `P.string`, `P.number` and `P.bigint` add.
import { code } from "../codegen/code.ts";
import type { Rule } from "./nodes/refined.ts";

type Numeric = number | bigint;

export const STARTS_WITH: Rule<string, string> = {
  name: "startsWith",
  words: "starts with",
  test: (text, prefix) => text.startsWith(prefix),
  code: (text, prefix) => code`${text}.startsWith(${prefix})`,
};

export const ENDS_WITH: Rule<string, string> = {
  name: "endsWith",
  words: "ends with",
  test: (text, suffix) => text.endsWith(suffix),
  code: (text, suffix) => code`${text}.endsWith(${suffix})`,
};

export const INCLUDES: Rule<string, string> = {
  name: "includes",
  words: "includes",
  test: (text, part) => text.includes(part),
  code: (text, part) => code`${text}.includes(${part})`,
};

// Unlike test(), search() ignores the position that a global expression remembers.
export const REGEX: Rule<string, RegExp> = {
  name: "regex",
  words: "matches",
  test: (text, regex) => text.search(regex) >= 0,
  code: (text, regex) => code`${text}.search(${regex}) >= 0`,
};

export const LENGTH: Rule<string, number> = {
  name: "length",
  words: "has a length of",
  test: (text, length) => text.length === length,
  code: (text, length) => code`${text}.length === ${length}`,
};

export const MIN_LENGTH: Rule<string, number> = {
  name: "minLength",
  words: "has a length of at least",
  test: (text, min) => text.length >= min,
  code: (text, min) => code`${text}.length >= ${min}`,
};

export const MAX_LENGTH: Rule<string, number> = {
  name: "maxLength",
  words: "has a length of at most",
  test: (text, max) => text.length <= max,
  code: (text, max) => code`${text}.length <= ${max}`,
};

export const GT: Rule<Numeric, Numeric> = {
  name: "gt",
  words: "is above",
  test: (n, bound) => n > bound,
  code: (n, bound) => code`${n} > ${bound}`,
};

export const GTE: Rule<Numeric, Numeric> = {
  name: "gte",
  words: "is at least",
  test: (n, bound) => n >= bound,
  code: (n, bound) => code`${n} >= ${bound}`,
};

export const LT: Rule<Numeric, Numeric> = {
  name: "lt",
  words: "is below",
  test: (n, bound) => n < bound,
  code: (n, bound) => code`${n} < ${bound}`,
};

export const LTE: Rule<Numeric, Numeric> = {
  name: "lte",
  words: "is at most",
  test: (n, bound) => n <= bound,
  code: (n, bound) => code`${n} <= ${bound}`,
};

export const INT: Rule<number> = {
  name: "int",
  words: "is an integer",
  test: (n) => Number.isInteger(n),
  code: (n) => code`Number.isInteger(${n})`,
};

export const FINITE: Rule<number> = {
  name: "finite",
  words: "is finite",
  test: (n) => Number.isFinite(n),
  code: (n) => code`Number.isFinite(${n})`,
};
