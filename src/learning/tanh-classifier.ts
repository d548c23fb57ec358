import { sigmoid, tanh } from './activations';
import { Dense } from './dense';
import { transpose } from './matrix-product';
import type { TanhLayer } from './tanh-network';

/** Runs a trained `TanhNetwork` on one row at a time, and gives the probability of class 1. */
export function tanhClassifier(layers: readonly TanhLayer[]): (row: Float64Array) => number {
  const dense = layers.map(toDense);
  const outputs = dense.map((layer) => new Float64Array(layer.outputs));
  const last = dense.length - 1;
  return (row) => {
    let input = row;
    for (let depth = 0; depth < last; depth++) {
      dense[depth].forward(input, outputs[depth]);
      input = outputs[depth];
      for (let unit = 0; unit < input.length; unit++) input[unit] = tanh(input[unit]);
    }
    dense[last].forward(input, outputs[last]);
    return sigmoid(outputs[last][0]);
  };
}

function toDense({ weights, biases }: TanhLayer): Dense {
  const layer = new Dense(weights.length / biases.length, biases.length);
  transpose(layer.weights, weights, layer.inputs);
  layer.biases.set(biases);
  return layer;
}
