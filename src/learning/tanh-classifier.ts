import { Dense, type LayerParameters, type LayerShape } from './dense';
import { Workspace, type FloatMatrix } from './workspace';

/** Runs a trained `TanhNetwork` on one row at a time, and gives the probability of class 1. */
export function tanhClassifier(parameters: readonly LayerParameters[]): (row: Float64Array) => number {
  const workspace = new Workspace();
  const shapes = parameters.map(shapeOf);
  const layers = shapes.map((shape) => new Dense(workspace, shape));
  const activations = allocateActivations(workspace, shapes, 1);
  layers.forEach((layer, depth) => layer.load(parameters[depth]));
  const output = activations[layers.length];
  return (row) => {
    activations[0].setRow(0, row);
    feedForward(workspace, layers, activations, 1);
    workspace.kernels.applySigmoid(output.address, output.size);
    return output.values[0];
  };
}

export function shapeOf({ weights, biases }: LayerParameters): LayerShape {
  return { inputs: weights.length / biases.length, outputs: biases.length };
}

/** A matrix for the features, and then one for each layer's outputs. */
export function allocateActivations(workspace: Workspace, shapes: readonly LayerShape[], rows: number): FloatMatrix[] {
  return [shapes[0].inputs, ...shapes.map(({ outputs }) => outputs)].map((width) => workspace.allocate(rows, width));
}

/** Leaves the log odds in the last of the `activations`. */
export function feedForward(
  { kernels }: Workspace,
  layers: readonly Dense[],
  activations: readonly FloatMatrix[],
  rows: number,
): void {
  for (let depth = 0; depth < layers.length; depth++) {
    const output = activations[depth + 1];
    layers[depth].forward(activations[depth], output, rows);
    if (depth < layers.length - 1) kernels.applyTanh(output.address, rows * output.stride);
  }
}
