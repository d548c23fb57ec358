import { DOUBLE_BYTES, VECTOR_BYTES } from './vector';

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

/**
 * into[i] = Σ weights[j] × values[i + j], in double precision. `count` is a multiple of eight, and it reads
 * `count + terms - 1` values.
 */
export function correlate(into: usize, values: usize, count: usize, weights: usize, terms: usize): void {
  for (const end = values + count * DOUBLE_BYTES; values < end; values += 4 * VECTOR_BYTES, into += 4 * VECTOR_BYTES) {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let offset: usize = 0; offset < terms * DOUBLE_BYTES; offset += DOUBLE_BYTES) {
      // Few offsets of the clock are probable, so most weights of a posterior are 0.
      if (load<f64>(weights + offset) === 0) continue;
      const weight = v128.load64_splat(weights + offset);
      sum0 = f64x2.add(sum0, f64x2.mul(weight, v128.load(values + offset)));
      sum1 = f64x2.add(sum1, f64x2.mul(weight, v128.load(values + offset, 16)));
      sum2 = f64x2.add(sum2, f64x2.mul(weight, v128.load(values + offset, 32)));
      sum3 = f64x2.add(sum3, f64x2.mul(weight, v128.load(values + offset, 48)));
    }
    v128.store(into, sum0);
    v128.store(into, sum1, 16);
    v128.store(into, sum2, 32);
    v128.store(into, sum3, 48);
  }
}
