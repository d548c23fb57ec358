import { FLOAT_BYTES, VECTOR_BYTES, add, addProduct, splat, subtract, times } from './vector';

/** Within this, neither a power of e nor its reciprocal is infinite or subnormal. */
const MAX_EXPONENT: f32 = 80;
/** Adding 1.5 × 2^23 rounds to a whole number, and leaves that in the lowest bits. */
const ROUNDING_SHIFT: f32 = 12582912;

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

/** Turns probabilities into the errors of their log odds, under cross-entropy. A negative target gives no error. */
export function subtractTargets(probabilities: usize, targets: usize, count: usize): void {
  for (let at: usize = 0; at < count * FLOAT_BYTES; at += VECTOR_BYTES) {
    const target = v128.load(targets + at);
    const error = subtract(v128.load(probabilities + at), target);
    v128.store(probabilities + at, v128.andnot(error, f32x4.lt(target, splat(0))));
  }
}

/**
 * A logistic curve that rises by `height` to 1, and is `height` times steeper than the sigmoid.
 *
 * e^x = 2^n e^r, where n is the whole number nearest to x / ln 2. e^r is its Padé approximant of order 3, which is
 * (even + odd) / (even - odd), so the whole curve needs one division.
 */
function applyLogistic(values: usize, count: usize, height: f32): void {
  for (const end = values + count * FLOAT_BYTES; values < end; values += VECTOR_BYTES) {
    const exponent = times(v128.load(values), splat(-height));
    const x = f32x4.pmin(f32x4.pmax(exponent, splat(-MAX_EXPONENT)), splat(MAX_EXPONENT));
    const n = addProduct(splat(ROUNDING_SHIFT), x, splat(Mathf.LOG2E));
    const r = addProduct(x, subtract(n, splat(ROUNDING_SHIFT)), splat(-Mathf.LN2));
    const square = times(r, r);
    const even = addProduct(splat(120), splat(12), square);
    const odd = times(r, add(splat(60), square));
    // Adding n to a float's exponent field multiplies it by 2^n.
    const numerator = i32x4.add(add(even, odd), i32x4.shl(n, 23));
    const denominator = subtract(even, odd);
    v128.store(
      values,
      addProduct(splat(1 - height), splat(height), f32x4.div(denominator, add(denominator, numerator))),
    );
  }
}
