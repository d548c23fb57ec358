import { DOUBLE_BYTES, VECTOR_BYTES } from './vector';

/** 2^52. Adding a small whole number to its bits adds that number to its value. */
const SHIFT: f64 = 4503599627370496;
const MANTISSA_BITS = 52;

/** asinh x = sign(x) ln(|x| + √(x² + 1)), in double precision. `count` is even. */
export function applyAsinh(values: usize, count: usize): void {
  for (const end = values + count * DOUBLE_BYTES; values < end; values += VECTOR_BYTES) {
    const x = v128.load(values);
    const size = f64x2.abs(x);
    const log = logFromOne(f64x2.add(size, f64x2.sqrt(f64x2.add(f64x2.mul(x, x), f64x2.splat(1)))));
    v128.store(values, v128.or(log, v128.xor(x, size)));
  }
}

/** For x ≥ 1. ln(2^n m) = n ln 2 + 2 (s + s³/3 + s⁵/5 + …), where s = (m - 1) / (m + 1). */
function logFromOne(x: v128): v128 {
  // The bits of √½ are taken off, so that m lies from √½ to √2.
  const n = i64x2.shr_u(i64x2.sub(x, f64x2.splat(Math.SQRT1_2)), MANTISSA_BITS);
  const m = i64x2.sub(x, i64x2.shl(n, MANTISSA_BITS));
  const s = f64x2.div(f64x2.sub(m, f64x2.splat(1)), f64x2.add(m, f64x2.splat(1)));
  const square = f64x2.mul(s, s);
  // By Horner's rule. |s| is under 0.172, so later terms are lost in rounding.
  let series = f64x2.splat(2.0 / 21);
  series = addTerm(series, square, 2.0 / 19);
  series = addTerm(series, square, 2.0 / 17);
  series = addTerm(series, square, 2.0 / 15);
  series = addTerm(series, square, 2.0 / 13);
  series = addTerm(series, square, 2.0 / 11);
  series = addTerm(series, square, 2.0 / 9);
  series = addTerm(series, square, 2.0 / 7);
  series = addTerm(series, square, 2.0 / 5);
  series = addTerm(series, square, 2.0 / 3);
  series = addTerm(series, square, 2);
  const shift = f64x2.splat(SHIFT);
  return f64x2.add(f64x2.mul(f64x2.sub(i64x2.add(n, shift), shift), f64x2.splat(Math.LN2)), f64x2.mul(s, series));
}

function addTerm(series: v128, square: v128, coefficient: f64): v128 {
  return f64x2.add(f64x2.mul(series, square), f64x2.splat(coefficient));
}
