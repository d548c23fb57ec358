// A gated recurrent unit (Cho et al. 2014), with the reset gate applied after the recurrent weights.
//
// A row of `gates` holds the reset gates, the update gates and the candidate states, one after another. A row of
// `recurrent` holds the previous state's part in each of those.
import { FLOAT_BYTES, VECTOR_BYTES, add, addProduct, splat, subtract, times } from './vector';

/** Writes the next `states`. `gates` comes with the input's part, and is left with the activations. */
export function gruForward(
  states: usize,
  previous: usize,
  gates: usize,
  recurrent: usize,
  rows: usize,
  units: usize,
): void {
  const width = units * FLOAT_BYTES;
  for (let row: usize = 0; row < rows; row++) {
    // The gates have a loop of their own, so that the processor can work on many square roots at once.
    for (let at = row * width * 3, end = at + 2 * width; at < end; at += VECTOR_BYTES) {
      v128.store(gates + at, gate(add(v128.load(gates + at), v128.load(recurrent + at))));
    }
    for (let unit: usize = 0; unit < width; unit += VECTOR_BYTES) {
      const stateAt = row * width + unit;
      const resetAt = row * width * 3 + unit;
      const candidateAt = resetAt + 2 * width;
      const reset = v128.load(gates + resetAt);
      const update = v128.load(gates + resetAt + width);
      const candidate = squash(addProduct(v128.load(gates + candidateAt), reset, v128.load(recurrent + candidateAt)));
      v128.store(gates + candidateAt, candidate);
      v128.store(states + stateAt, addProduct(candidate, update, subtract(v128.load(previous + stateAt), candidate)));
    }
  }
}

/**
 * Replaces `gates` and `recurrent` with their errors, given the `errors` of the states. It adds to `previousErrors` the
 * part that passes through the update gate, but not the part that passes through the recurrent weights.
 */
export function gruBackward(
  errors: usize,
  previousErrors: usize,
  previous: usize,
  gates: usize,
  recurrent: usize,
  rows: usize,
  units: usize,
): void {
  const width = units * FLOAT_BYTES;
  for (let row: usize = 0; row < rows; row++) {
    for (let unit: usize = 0; unit < width; unit += VECTOR_BYTES) {
      const stateAt = row * width + unit;
      const resetAt = row * width * 3 + unit;
      const updateAt = resetAt + width;
      const candidateAt = updateAt + width;
      const error = v128.load(errors + stateAt);
      const reset = v128.load(gates + resetAt);
      const update = v128.load(gates + updateAt);
      const candidate = v128.load(gates + candidateAt);

      const candidateError = times(times(error, subtract(splat(1), update)), squashSlope(candidate));
      const resetError = times(times(candidateError, v128.load(recurrent + candidateAt)), gateSlope(reset));
      const updateError = times(times(error, subtract(v128.load(previous + stateAt), candidate)), gateSlope(update));
      v128.store(gates + resetAt, resetError);
      v128.store(gates + updateAt, updateError);
      v128.store(gates + candidateAt, candidateError);
      v128.store(recurrent + resetAt, resetError);
      v128.store(recurrent + updateAt, updateError);
      v128.store(recurrent + candidateAt, times(candidateError, reset));
      v128.store(previousErrors + stateAt, addProduct(v128.load(previousErrors + stateAt), error, update));
    }
  }
}

/** x / √(1 + x²) is shaped like tanh, and is cheaper. */
function squash(value: v128): v128 {
  return f32x4.div(value, f32x4.sqrt(addProduct(splat(1), value, value)));
}

/** The derivatives are written in terms of the function's output, not its input. */
function squashSlope(squashed: v128): v128 {
  const rest = f32x4.pmax(subtract(splat(1), times(squashed, squashed)), splat(0));
  return times(rest, f32x4.sqrt(rest));
}

function gate(value: v128): v128 {
  return addProduct(splat(0.5), splat(0.5), squash(times(value, splat(0.5))));
}

function gateSlope(opening: v128): v128 {
  return times(squashSlope(subtract(add(opening, opening), splat(1))), splat(0.25));
}
