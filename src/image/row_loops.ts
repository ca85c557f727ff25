// The innermost loops, each over one span of a row: a closure form, with its code form beside it.
// The closure forms are self-contained, because workers receive them as source text.
import { type Code, code, join } from "../codegen/code.ts";
import type { Color, PixelReader, Size } from "./image_types.ts";
import type { Channels, ColorStep, Convolution } from "./stages.ts";

export type Refuse = (step: ColorStep, result: unknown, x: number, y: number) => never;

/** Where a loop writes: pixels `from` up to `to` of row `y`, starting at `out[at]`. */
export type Span = [y: number, from: number, to: number, out: Channels, at: number];

// A typeof test would make V8 box each fraction, once any { r, g, b, a } has held a non-number.
const colorCheck = (step: Code): Code =>
  code`r = color?.r; g = color?.g; b = color?.b; a = color?.a;
    if (r === undefined || g === undefined || b === undefined || a === undefined) {
      refuse(${step}, color, x, y);
    }`;
const storeAndAdvance = (): Code =>
  code`out[at] = r; out[at + 1] = g; out[at + 2] = b; out[at + 3] = a; at += 4;`;

export function paintRow(
  steps: readonly ColorStep[],
  size: Size,
  refuse: Refuse,
  input: Channels,
  i: number,
  ...[y, from, to, out, at]: Span
): void {
  for (let x = from; x < to; x++) {
    let r = input[i]!;
    let g = input[i + 1]!;
    let b = input[i + 2]!;
    let a = input[i + 3]!;
    i += 4;
    let color: Color = { r, g, b, a };
    for (const step of steps) {
      const { callback, extra } = step;
      color =
        (extra ? callback(color, extra[0], x, y, size) : callback(color, x, y, size)) as Color;
      ({ r, g, b, a } = color ?? {});
      if (
        r === undefined || g === undefined || b === undefined ||
        a === undefined
      ) refuse(step, color, x, y);
    }
    out[at] = r;
    out[at + 1] = g;
    out[at + 2] = b;
    out[at + 3] = a;
    at += 4;
  }
}

export function paintRowCode(steps: readonly ColorStep[]): Code {
  const loads = steps.map((_, k) =>
    code`const f${k} = steps[${k}].callback; const extra${k} = steps[${k}].extra?.[0];`
  );
  const calls = steps.map(({ extra }, k) =>
    code`color = f${k}(color, ${extra ? code`extra${k},` : []} x, y, size); ${
      colorCheck(code`steps[${k}]`)
    }`
  );
  return code`function paintRow(steps, size, refuse, input, i, y, from, to, out, at) {
    ${loads}
    for (let x = from; x < to; x++) {
      let r = input[i];
      let g = input[i + 1];
      let b = input[i + 2];
      let a = input[i + 3];
      i += 4;
      let color = { r, g, b, a };
      ${calls}
      ${storeAndAdvance()}
    }
  }`;
}

export function sampleRow(
  step: ColorStep,
  reader: PixelReader,
  refuse: Refuse,
  ...[y, from, to, out, at]: Span
): void {
  const { callback } = step;
  for (let x = from; x < to; x++) {
    const color = callback(x, y, reader) as Color;
    const { r, g, b, a } = color ?? {};
    if (
      r === undefined || g === undefined || b === undefined ||
      a === undefined
    ) refuse(step, color, x, y);
    out[at] = r;
    out[at + 1] = g;
    out[at + 2] = b;
    out[at + 3] = a;
    at += 4;
  }
}

export function sampleRowCode(): Code {
  return code`function sampleRow(step, reader, refuse, y, from, to, out, at) {
    const { callback } = step;
    for (let x = from; x < to; x++) {
      let r, g, b, a;
      const color = callback(x, y, reader);
      ${colorCheck(code`step`)}
      ${storeAndAdvance()}
    }
  }`;
}

/** `lines` are the rows under the kernel, padded at both ends, and premultiplied if alpha weighs. */
export function convolveRow(
  kernel: Convolution,
  lines: Float64Array[],
  count: number,
  out: Channels,
  at: number,
): void {
  const centre = lines[kernel.rows >> 1]!;
  const centreAlpha = 4 * (kernel.columns >> 1) + 3;
  for (let i = 0; i < 4 * count; i += 4) {
    let r = 0;
    let g = 0;
    let b = 0;
    let a = 0;
    for (const { row, column, weight } of kernel.taps) {
      const line = lines[row]!;
      const j = i + 4 * column;
      r += weight * line[j]!;
      g += weight * line[j + 1]!;
      b += weight * line[j + 2]!;
      a += weight * line[j + 3]!;
    }
    if (kernel.weighByAlpha) {
      const scale = a === 0 ? 0 : 1 / a;
      r *= scale;
      g *= scale;
      b *= scale;
    } else a = centre[i + centreAlpha]!;
    out[at] = r;
    out[at + 1] = g;
    out[at + 2] = b;
    out[at + 3] = a;
    at += 4;
  }
}

export function convolveRowCode({ rows, columns, taps, weighByAlpha }: Convolution): Code {
  const sum = (channel: number): Code =>
    join([
      code`0`,
      ...taps.map(({ row, column }, k) => code`w${k} * line${row}[i + ${4 * column + channel}]`),
    ], code` + `);
  const alpha = weighByAlpha
    ? code`const a = ${sum(3)};
      const scale = a === 0 ? 0 : 1 / a;
      r *= scale; g *= scale; b *= scale;`
    : code`const a = line${rows >> 1}[i + ${4 * (columns >> 1) + 3}];`;
  return code`function convolveRow(kernel, lines, count, out, at) {
    ${taps.map((_, k) => code`const w${k} = +kernel.taps[${k}].weight;`)}
    ${Array.from({ length: rows }, (_, row) => code`const line${row} = lines[${row}];`)}
    for (let i = 0; i < 4 * count; i += 4) {
      let r = ${sum(0)};
      let g = ${sum(1)};
      let b = ${sum(2)};
      ${alpha}
      ${storeAndAdvance()}
    }
  }`;
}
