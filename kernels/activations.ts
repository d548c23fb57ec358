import { FLOAT_BYTES, VECTOR_BYTES, add, addProduct, splat, subtract, times } from './vector';

/** Within this, neither a power of e nor its reciprocal is infinite or subnormal. */
const MAX_EXPONENT: f32 = 80;

export function applySigmoid(values: usize, count: usize): void {
  applyLogistic(values, count, 1);
}

/** tanh x = 2 σ(2x) - 1. */
export function applyTanh(values: usize, count: usize): void {
  applyLogistic(values, count, 2);
}

/** Turns the errors of tanh's outputs into those of its inputs. */
export function backpropagateTanh(errors: usize, outputs: usize, count: usize): void {
  for (let at: usize = 0; at < count * FLOAT_BYTES; at += VECTOR_BYTES) {
    const output = v128.load(outputs + at);
    v128.store(errors + at, times(v128.load(errors + at), subtract(splat(1), times(output, output))));
  }
}

/** A logistic curve that rises by `height` to 1, and is `height` times steeper than the sigmoid. */
function applyLogistic(values: usize, count: usize, height: f32): void {
  for (const end = values + count * FLOAT_BYTES; values < end; values += VECTOR_BYTES) {
    const power = exp(times(v128.load(values), splat(-height)));
    v128.store(values, add(f32x4.div(splat(height), add(splat(1), power)), splat(1 - height)));
  }
}

/** e^x = 2^n e^r, where n is the whole number nearest to x / ln 2, and e^r is its Taylor series to the sixth power. */
function exp(exponent: v128): v128 {
  const x = f32x4.pmin(f32x4.pmax(exponent, splat(-MAX_EXPONENT)), splat(MAX_EXPONENT));
  // Adding 1.5 × 2^23 rounds to a whole number, and leaves that in the lowest bits.
  const shifted = addProduct(splat(12582912), x, splat(Mathf.LOG2E));
  const r = addProduct(x, subtract(shifted, splat(12582912)), splat(-Mathf.LN2));
  let series = addProduct(splat(1.0 / 120), r, splat(1.0 / 720));
  series = addProduct(splat(1.0 / 24), r, series);
  series = addProduct(splat(1.0 / 6), r, series);
  series = addProduct(splat(1.0 / 2), r, series);
  series = addProduct(splat(1), r, series);
  series = addProduct(splat(1), r, series);
  // Adding n to a float's exponent field multiplies it by 2^n.
  return i32x4.add(series, i32x4.shl(shifted, 23));
}
