// The networks written plainly and in double precision, to check the kernels against.
import { expect } from 'vitest';
import { sigmoid } from '../../src/learning/activations';
import type { LayerParameters } from '../../src/learning/dense';
import type { RecurrentNetwork, StoredLayer } from '../../src/learning/recurrent-network';

export const closeTo = (values: Iterable<number>, digits: number) =>
  Array.from(values, (value) => expect.closeTo(value, digits));

export const logLoss = (logOdds: number, label: number) => -Math.log(sigmoid(label ? logOdds : -logOdds));

export function perceptronLogOdds(layers: readonly LayerParameters[], row: Iterable<number>) {
  let values = [...row];
  layers.forEach(({ weights, biases }, depth) => {
    const input = depth === 0 ? values : values.map(Math.tanh);
    values = biases.map((bias, unit) =>
      input.reduce((sum, x, at) => sum + x * weights[at * biases.length + unit], bias),
    );
  });
  return values[0];
}

export function recurrentLogOdds({ shape, layers }: RecurrentNetwork, inputs: readonly ArrayLike<number>[]) {
  const { units } = shape;
  const squash = (x: number) => x / Math.hypot(1, x);
  const gate = (x: number) => (1 + squash(x / 2)) / 2;
  const apply = ({ weights, biases }: StoredLayer, input: number[]) =>
    biases.map((bias, output) => input.reduce((sum, x, at) => sum + x * weights[output * input.length + at], bias));

  const logOdds = inputs.map(() => new Array<number>(shape.outputs).fill(0));
  for (let direction = 0; direction < shape.directions; direction++) {
    const [fromInput, fromState, readout] = layers.slice(3 * direction);
    let state = new Array<number>(units).fill(0);
    for (const step of direction === 0 ? inputs.keys() : [...inputs.keys()].reverse()) {
      const [x, h] = [apply(fromInput, Array.from(inputs[step])), apply(fromState, state)];
      state = state.map((previous, unit) => {
        const [reset, update] = [unit, units + unit].map((at) => gate(x[at] + h[at]));
        return update * previous + (1 - update) * squash(x[2 * units + unit] + reset * h[2 * units + unit]);
      });
      apply(readout, state).forEach((part, output) => (logOdds[step][output] += part));
    }
  }
  return logOdds;
}

/** The derivatives of `loss` by every `stride`th of the `values`, which it must read, by central differences. */
export function slopesOf(loss: () => number, values: readonly number[], stride = 1) {
  const STEP = 1e-5;
  const nudged = (index: number, change: number) => {
    const value = values[index];
    Object.assign(values, { [index]: value + change });
    const result = loss();
    Object.assign(values, { [index]: value });
    return result;
  };
  return values.flatMap((_, index) =>
    index % stride ? [] : (nudged(index, STEP) - nudged(index, -STEP)) / (2 * STEP),
  );
}
