import { FLOAT_BYTES, VECTOR_BYTES, add, addProduct, splat, subtract, times } from './vector';

const MEAN_DECAY = 0.9;
const SQUARE_DECAY = 0.999;
const EPSILON: f32 = 1e-8;

/** A smaller number is taken as 0, or a penalty would shrink unused weights into subnormal numbers, which are slow. */
const NEGLIGIBLE: f32 = 1e-12;

/**
 * Kingma and Ba 2015, algorithm 1, with the bias correction folded into the rate as in their section 2. `step` counts
 * from 1. `weightDecay` shrinks the values apart from their gradient (Loshchilov and Hutter 2019).
 */
export function adamStep(
  values: usize,
  gradient: usize,
  means: usize,
  squares: usize,
  count: usize,
  step: i32,
  learningRate: f64,
  weightDecay: f64,
): void {
  const rate = splat(<f32>((learningRate * sqrt(1 - power(SQUARE_DECAY, step))) / (1 - power(MEAN_DECAY, step))));
  const kept = splat(<f32>(1 - learningRate * weightDecay));
  for (let at: usize = 0; at < count * FLOAT_BYTES; at += VECTOR_BYTES) {
    const slope = flush(v128.load(gradient + at));
    const mean = flush(movingAverage(v128.load(means + at), slope, MEAN_DECAY));
    const square = movingAverage(v128.load(squares + at), times(slope, slope), SQUARE_DECAY);
    const change = f32x4.div(times(rate, mean), add(f32x4.sqrt(square), splat(EPSILON)));
    v128.store(means + at, mean);
    v128.store(squares + at, f32x4.pmax(square, splat(NEGLIGIBLE * NEGLIGIBLE)));
    v128.store(values + at, flush(subtract(times(kept, v128.load(values + at)), change)));
  }
}

function movingAverage(average: v128, value: v128, decay: f64): v128 {
  return addProduct(times(splat(<f32>decay), average), splat(<f32>(1 - decay)), value);
}

function flush(value: v128): v128 {
  return v128.andnot(value, f32x4.lt(f32x4.abs(value), splat(NEGLIGIBLE)));
}

/** By repeated squaring. */
function power(base: f64, exponent: i32): f64 {
  let result = 1.0;
  for (; exponent > 0; exponent >>= 1, base *= base) if (exponent & 1) result *= base;
  return result;
}
