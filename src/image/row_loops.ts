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

/** Making the two views of `paintWholeNumbers` costs about as much as it saves on this many pixels. */
const FEWEST_PIXELS_AS_WORDS = 64;

export function paintRowCode(steps: readonly ColorStep[]): Code {
  const loads = steps.map((_, k) =>
    code`const f${k} = steps[${k}].callback; const extra${k} = steps[${k}].extra?.[0];`
  );
  const calls = steps.map(({ extra }, k) =>
    code`color = f${k}(color, ${extra ? code`extra${k},` : []} x, y, size); ${
      colorCheck(code`steps[${k}]`)
    }`
  );
  const clamp = (byte: Code, channel: Code): Code =>
    code`let ${byte} = ${channel} | 0; if ((${byte} & -256) !== 0) ${byte} = ~${byte} >> 31 & 255;`;
  // V8 clamps each integer with two jumps, and checks the bounds of each byte. So from bytes to
  // bytes, a pixel is read and written as one word, until the functions first give a fraction.
  return code`(() => {
    let givesWholeNumbers = true;

    function paintWholeNumbers(steps, size, refuse, input, i, y, from, to, out, at) {
      ${loads}
      const count = to - from | 0;
      const inputWords = new DataView(input.buffer, input.byteOffset + i, 4 * count);
      const outWords = new DataView(out.buffer, out.byteOffset + at, 4 * count);
      for (let done = 0; done < count; done++) {
        const x = from + done | 0;
        const word = inputWords.getInt32(done << 2, true);
        let r = word & 255;
        let g = word >> 8 & 255;
        let b = word >> 16 & 255;
        let a = word >>> 24;
        let color = { r, g, b, a };
        ${calls}
        if ((r | 0) !== r || (g | 0) !== g || (b | 0) !== b || (a | 0) !== a) {
          givesWholeNumbers = false;
          out.set([r, g, b, a], at + 4 * done);
          return done + 1;
        }
        ${clamp(code`red`, code`r`)}
        ${clamp(code`green`, code`g`)}
        ${clamp(code`blue`, code`b`)}
        ${clamp(code`alpha`, code`a`)}
        outWords.setInt32(done << 2, red | green << 8 | blue << 16 | alpha << 24, true);
      }
      return count;
    }

    function paintChannels(steps, size, refuse, input, i, y, from, to, out, at) {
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
    }

    return function paintRow(steps, size, refuse, input, i, y, from, to, out, at) {
      const usesWords = givesWholeNumbers && to - from >= ${FEWEST_PIXELS_AS_WORDS} &&
        input.BYTES_PER_ELEMENT === 1 && out.BYTES_PER_ELEMENT === 1;
      const done = usesWords
        ? paintWholeNumbers(steps, size, refuse, input, i, y, from, to, out, at)
        : 0;
      paintChannels(steps, size, refuse, input, i + 4 * done, y, from + done, to, out, at + 4 * done);
    };
  })()`;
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
