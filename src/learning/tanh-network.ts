import { crossEntropy, sigmoid, tanh } from './activations';
import type { LabelledRows } from './labelled-rows';
import { multiply, transpose } from './matrix-product';

export interface TanhLayer {
  /** The first input's weight in each unit, then the second's, and so on. */
  readonly weights: readonly number[];
  /** One per unit. */
  readonly biases: readonly number[];
}

/** A layer's parameters, and the buffers for the forward and the backward pass of a batch. */
class TrainingLayer {
  readonly inputs: number;
  readonly units: number;
  readonly weights: Float64Array;
  readonly biases: Float64Array;
  readonly weightGradient: Float64Array;
  readonly biasGradient: Float64Array;
  readonly transposed: Float64Array;
  /** For each row of the batch and each unit. */
  readonly outputs: Float64Array;
  /** The loss's derivative by each output, before its activation. */
  readonly errors: Float64Array;

  constructor({ weights, biases }: TanhLayer, batchRows: number) {
    this.units = biases.length;
    this.inputs = weights.length / biases.length;
    this.weights = Float64Array.from(weights);
    this.biases = Float64Array.from(biases);
    this.weightGradient = new Float64Array(weights.length);
    this.biasGradient = new Float64Array(biases.length);
    this.transposed = new Float64Array(weights.length);
    this.outputs = new Float64Array(batchRows * this.units);
    this.errors = new Float64Array(batchRows * this.units);
  }

  forward(input: Float64Array, rows: number, isHidden: boolean): Float64Array {
    const { inputs, units, weights, biases, outputs } = this;
    multiply(outputs, input, weights, { rows, inner: inputs, columns: units });
    for (let start = 0; start < rows * units; start += units) {
      for (let unit = 0; unit < units; unit++) {
        const sum = outputs[start + unit] + biases[unit];
        outputs[start + unit] = isHidden ? tanh(sum) : sum;
      }
    }
    return outputs;
  }

  /** Turns `errors` into gradients, and returns the penalty on the weights. */
  differentiate(input: Float64Array, rows: number, decay: number): number {
    const { inputs, units, weights, weightGradient, biasGradient, errors } = this;
    biasGradient.fill(0);
    for (let start = 0; start < rows * units; start += units) {
      for (let unit = 0; unit < units; unit++) biasGradient[unit] += errors[start + unit];
    }
    multiply(weightGradient, input, errors, { rows: inputs, inner: rows, columns: units, leftIsTransposed: true });
    let squares = 0;
    for (let index = 0; index < weights.length; index++) {
      weightGradient[index] += decay * weights[index];
      squares += weights[index] * weights[index];
    }
    return (decay * squares) / 2;
  }

  backpropagateTo({ outputs, errors }: TrainingLayer, rows: number): void {
    const { inputs, units, transposed } = this;
    transpose(transposed, this.weights, inputs);
    multiply(errors, this.errors, transposed, { rows, inner: units, columns: inputs });
    for (let index = 0; index < rows * inputs; index++) errors[index] *= 1 - outputs[index] * outputs[index];
  }
}

/** A perceptron in training, with hidden layers of tanh units and one logistic unit as its last layer. */
export class TanhNetwork {
  private readonly trainingLayers: readonly TrainingLayer[];

  constructor(layers: readonly TanhLayer[], batchRows: number) {
    this.trainingLayers = layers.map((layer) => new TrainingLayer(layer, batchRows));
  }

  get layers(): TanhLayer[] {
    return this.trainingLayers.map(({ weights, biases }) => ({ weights: [...weights], biases: [...biases] }));
  }

  /** The live arrays, for an optimiser to change. */
  get parameters(): { values: Float64Array; gradient: Float64Array }[] {
    return this.trainingLayers.flatMap((layer) => [
      { values: layer.weights, gradient: layer.weightGradient },
      { values: layer.biases, gradient: layer.biasGradient },
    ]);
  }

  /**
   * Returns the batch's loss and leaves its gradient in `parameters`. The loss is the mean cross-entropy (Ibrahim 2024,
   * eq. 9) plus α ‖W‖² / 2n, as scikit-learn defines the penalty. `roundError` may replace each row's error, and the
   * backward pass skips a row whose error is 0.
   */
  backpropagate(batch: LabelledRows, alpha: number, roundError = (error: number) => error): number {
    const { trainingLayers } = this;
    const { width, labels } = batch;
    const features = batch.features.slice();
    const rows = labels.length;
    const logOdds = this.logOdds(features, rows);
    const { errors } = trainingLayers[trainingLayers.length - 1];
    let loss = 0;
    let kept = 0;
    for (let row = 0; row < rows; row++) {
      loss += crossEntropy(logOdds[row], labels[row]) / rows;
      errors[kept] = roundError(sigmoid(logOdds[row]) - labels[row]) / rows;
      if (errors[kept] === 0) continue;
      moveRow(features, width, row, kept);
      for (const { outputs, units } of trainingLayers) moveRow(outputs, units, row, kept);
      kept++;
    }
    for (let depth = trainingLayers.length - 1; depth > 0; depth--) {
      loss += trainingLayers[depth].differentiate(trainingLayers[depth - 1].outputs, kept, alpha / rows);
      trainingLayers[depth].backpropagateTo(trainingLayers[depth - 1], kept);
    }
    return loss + trainingLayers[0].differentiate(features, kept, alpha / rows);
  }

  private logOdds(features: Float64Array, rows: number): Float64Array {
    const last = this.trainingLayers.length - 1;
    return this.trainingLayers.reduce((input, layer, depth) => layer.forward(input, rows, depth < last), features);
  }
}

function moveRow(matrix: Float64Array, width: number, from: number, to: number): void {
  matrix.copyWithin(to * width, from * width, (from + 1) * width);
}
