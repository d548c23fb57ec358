import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import * as v from 'valibot';

/**
 * A long series, small enough to keep in a notebook. Each value is counted in whole `step`s, less the value before it.
 * That difference d is coded as 2d + 1, or as -2d if it is negative, and a gap as 0. The codes are written as unsigned
 * LEB128, deflated (RFC 1951) and put in base 64.
 */
export const Packed = v.object({ step: v.number(), data: v.string() });
export type Packed = v.InferOutput<typeof Packed>;

/** Larger counts are clipped, so that every code is an exact integer that fits in `LONGEST_CODE` bytes. */
const MOST_STEPS = 2 ** 50;
const LONGEST_CODE = 8;
/** A byte holds seven bits of a code. The eighth says that more follow. */
const MORE = 128;

export function pack(values: Float64Array, step: number): Packed {
  const bytes = new Uint8Array(LONGEST_CODE * values.length);
  let length = 0;
  let previous = 0;
  for (const value of values) {
    let code = 0;
    if (Number.isFinite(value)) {
      const steps = Math.min(MOST_STEPS, Math.max(-MOST_STEPS, Math.round(value / step)));
      code = steps < previous ? 2 * (previous - steps) : 2 * (steps - previous) + 1;
      previous = steps;
    }
    for (; code >= MORE; code = Math.floor(code / MORE)) bytes[length++] = MORE + (code % MORE);
    bytes[length++] = code;
  }
  return { step, data: btoa(strFromU8(deflateSync(bytes.subarray(0, length), { level: 1 }), true)) };
}

/** Gaps come back as NaN. */
export function unpack({ step, data }: Packed): Float64Array {
  const bytes = inflateSync(strToU8(atob(data), true));
  const values = new Float64Array(bytes.length);
  let length = 0;
  let steps = 0;
  for (let index = 0; index < bytes.length; index++) {
    const sign = bytes[index] % 2 === 0 ? -1 : 1;
    let code = bytes[index] % MORE;
    for (let weight = MORE; bytes[index] >= MORE; weight *= MORE) code += weight * (bytes[++index] % MORE);
    steps += sign * Math.floor(code / 2);
    values[length++] = code === 0 ? NaN : steps * step;
  }
  return values.slice(0, length);
}
