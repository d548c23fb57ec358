import { crossEntropy } from './activations';
import type { LayerParameters } from './dense';
import type { LabelledRows } from './labelled-rows';
import { allocateActivations, feedForward, shapeOf } from './tanh-classifier';
import { TrainableDense } from './trainable-dense';
import { Workspace, type FloatMatrix } from './workspace';

/** A perceptron in training, with hidden layers of tanh units and one logistic unit as its last layer. */
export class TanhNetwork {
  readonly layers: readonly TrainableDense[];
  private readonly workspace = new Workspace();
  private readonly activations: readonly FloatMatrix[];
  /** The loss's derivative by each layer's outputs, before their activation. */
  private readonly errors: readonly FloatMatrix[];

  constructor(parameters: readonly LayerParameters[], batchRows: number) {
    const shapes = parameters.map(shapeOf);
    this.layers = shapes.map((shape) => new TrainableDense(this.workspace, shape));
    this.activations = allocateActivations(this.workspace, shapes, batchRows);
    this.errors = shapes.map(({ outputs }) => this.workspace.allocate(batchRows, outputs));
    this.layers.forEach((layer, depth) => layer.load(parameters[depth]));
  }

  /**
   * Returns the loss of the rows that `batch` lists, and leaves its gradient in the layers. The loss is the mean
   * cross-entropy (Ibrahim 2024, eq. 9) plus α ‖W‖² / 2n, as scikit-learn defines the penalty. `roundError` may replace
   * each row's error, and the backward pass skips a row whose error is 0.
   */
  backpropagate(
    { width, features, labels }: LabelledRows,
    batch: readonly number[],
    alpha: number,
    roundError = (error: number) => error,
  ): number {
    const { workspace, layers, activations, errors } = this;
    const rows = batch.length;
    batch.forEach((index, row) => activations[0].setRow(row, features, width, index * width));
    feedForward(workspace, layers, activations, rows);

    const { values: outputs, address, stride } = activations[layers.length];
    let loss = batch.reduce((sum, index, row) => sum + crossEntropy(outputs[row * stride], labels[index]), 0) / rows;
    workspace.kernels.applySigmoid(address, rows * stride);
    const outputErrors = errors[layers.length - 1].values;
    let kept = 0;
    for (let row = 0; row < rows; row++) {
      const error = roundError(outputs[row * stride] - labels[batch[row]]);
      if (error === 0) continue;
      for (let depth = 0; depth < layers.length; depth++) activations[depth].copyRow(row, kept);
      outputErrors[kept++ * stride] = error / rows;
    }

    for (let depth = layers.length - 1; depth >= 0; depth--) {
      const input = activations[depth];
      layers[depth].differentiate(input, errors[depth], kept);
      loss += layers[depth].penalise(alpha / rows);
      if (depth === 0) break;
      layers[depth].backpropagate(errors[depth], errors[depth - 1], kept);
      workspace.kernels.backpropagateTanh(errors[depth - 1].address, input.address, kept * input.stride);
    }
    return loss;
  }
}
