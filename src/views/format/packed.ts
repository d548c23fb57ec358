import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import * as v from 'valibot';

/**
 * A long series, small enough to keep in a notebook: each value in whole `step`s, less the value before; these joined
 * by commas, with nothing for a gap; then deflated and written in base 64.
 */
export const Packed = v.object({ step: v.number(), data: v.string() });
export type Packed = v.InferOutput<typeof Packed>;

export function pack(values: Iterable<number>, step: number): Packed {
  let previous = 0;
  const differences = Array.from(values, (value) => {
    if (!Number.isFinite(value)) return '';
    const difference = Math.round(value / step) - previous;
    previous += difference;
    return difference;
  });
  const text = differences.map((difference) => `${difference},`).join('');
  return { step, data: btoa(strFromU8(deflateSync(strToU8(text), { level: 4 }), true)) };
}

/** Gaps come back as NaN. */
export function unpack({ step, data }: Packed): Float64Array {
  const differences = strFromU8(inflateSync(strToU8(atob(data), true))).split(',');
  let total = 0;
  return Float64Array.from(differences.slice(0, -1), (text) => (text === '' ? NaN : (total += Number(text)) * step));
}
