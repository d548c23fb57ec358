import { VECTOR_BYTES } from './vector';

const DOUBLE_BYTES: usize = 8;

/**
 * Convolves with a symmetric window, of which `weights` is one half, from the middle outwards. It reads `reach` values
 * before and after the `count` that it is given. It is in double precision.
 */
export function convolveSymmetric(into: usize, values: usize, count: usize, weights: usize, reach: usize): void {
  for (const end = values + count * DOUBLE_BYTES; values < end; values += 2 * VECTOR_BYTES, into += 2 * VECTOR_BYTES) {
    let low = f64x2.mul(v128.load64_splat(weights), v128.load(values));
    let high = f64x2.mul(v128.load64_splat(weights), v128.load(values, 16));
    for (let offset = DOUBLE_BYTES; offset <= reach * DOUBLE_BYTES; offset += DOUBLE_BYTES) {
      const weight = v128.load64_splat(weights + offset);
      const before = values - offset;
      const after = values + offset;
      low = f64x2.add(low, f64x2.mul(weight, f64x2.add(v128.load(before), v128.load(after))));
      high = f64x2.add(high, f64x2.mul(weight, f64x2.add(v128.load(before, 16), v128.load(after, 16))));
    }
    v128.store(into, low);
    v128.store(into, high, 16);
  }
}
