// The `fromText` option: reads numbers and booleans from text, and fields from forms.
import { type Fields, setField, tagOf } from "./objects.ts";
import { type Field, type Spec, targetOf, type TextType } from "./specs.ts";

/** As HTML defines a floating-point number: no spaces, signs of thousands, hexadecimal or Infinity. */
const NUMBER = /^-?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const INTEGER = /^-?\d+$/;
/** Reading a longer bigint takes more than linear time. */
const MAX_DIGITS = 10_000;

function numberIn(text: string): number | undefined {
  if (!NUMBER.test(text)) return undefined;
  const number = Number(text);
  // An identifier that is rounded, or a tiny number that becomes 0, would be a wrong answer.
  if (number === 0) return /^[^eE]*[1-9]/.test(text) ? undefined : number;
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
  const digits = text.replace(/[eE].*|\D/g, "").replace(/^0+/, "");
  return Number.isFinite(number) && /[eE]/.test(text) && digits.length <= 15 ? number : undefined;
}

/** What `value` spells, if it is text that spells a `type`. Anything else is given back. */
export function fromText(value: unknown, type: TextType): unknown {
  if (typeof value !== "string") return value;
  if (type === "number") return numberIn(value) ?? value;
  if (type === "boolean") return value === "true" ? true : value === "false" ? false : value;
  return value.length <= MAX_DIGITS && INTEGER.test(value) ? BigInt(value) : value;
}

/** Says what is wrong with text that `fromText` gave back, without quoting it. */
export function faultOfText(text: string, type: TextType): string {
  if (text === "") return "empty text";
  if (type === "boolean") return 'text that is neither "true" nor "false"';
  if (!(type === "number" ? NUMBER : INTEGER).test(text)) {
    return `text that is not ${type === "number" ? "a plain decimal number" : "a whole number"}`;
  }
  return type === "number" ? "text that no number holds exactly" : `over ${MAX_DIGITS} digits`;
}

export type Form = Iterable<[string, unknown]> & { getAll(key: string): unknown[] };

export function isForm(value: unknown): value is Form {
  if (typeof value !== "object" || value === null || value.constructor === Object) return false;
  const tag = tagOf(value);
  return tag === "URLSearchParams" || tag === "FormData";
}

/** A key that is repeated gives an array, and so does any for which `isList` says so. */
export function fieldsOfForm(form: Form, isList: (key: string) => boolean = () => false): Fields {
  const lists = new Map<string, unknown[]>();
  for (const [key, value] of form) {
    const list = lists.get(key);
    if (list) list.push(value);
    else lists.set(key, [value]);
  }
  const fields: Fields = {};
  for (const [key, list] of lists) {
    setField(fields, key, list.length > 1 || isList(key) ? list : list[0]);
  }
  return fields;
}

/** A form leaves out a list of which nothing was chosen. */
export function formFields(fields: readonly Field[], form: Form): Fields {
  const lists = fields.filter(({ spec }) => wantsList(spec));
  const given = fieldsOfForm(form, (key) => lists.some((list) => list.key === key));
  for (const { key, allowsMissing, fallback } of lists) {
    if (allowsMissing || fallback !== undefined || Object.hasOwn(given, key)) continue;
    setField(given, key, []);
  }
  return given;
}

/** Whether a form's single value for this spec must be a list of one. */
export function wantsList(spec: Spec, lazies = 0): boolean {
  const wants = (child: Spec): boolean => wantsList(child, lazies);
  switch (spec.kind) {
    case "array":
      return true;
    case "lazy":
      return lazies < 4 && wantsList(targetOf(spec), lazies + 1);
    case "all":
    case "message":
    case "checked":
      return spec.children.some(wants);
    case "union":
      return spec.children.some(wants) &&
        spec.children.every((option) => wants(option) || isNullish(option));
    default:
      return false;
  }
}

function isNullish({ node }: Spec): boolean {
  return node.kind === "literal" && (node.value === null || node.value === undefined);
}
