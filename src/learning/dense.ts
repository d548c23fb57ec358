import type { Random } from '../signal/random';
import { Adam } from './adam';

/** A layer as it is saved. */
export interface StoredLayer {
  /** Row by row, one row per output. */
  readonly weights: readonly number[];
  readonly biases: readonly number[];
}

const STORED_DECIMALS = 4;

/**
 * A fully connected layer, y = W x + b, and the gradient that it has accumulated. Nearly all of a network's time is
 * spent here, so the loops allocate nothing and take several rows at a time, which reads each input less often.
 */
export class Dense {
  /** A plain array, from which V8 reads a fifth faster than from a typed one. */
  readonly weights: number[];
  readonly biases: Float64Array;
  readonly weightGradient: Float64Array;
  readonly biasGradient: Float64Array;

  constructor(
    readonly inputs: number,
    readonly outputs: number,
  ) {
    this.weights = Array.from(new Float64Array(inputs * outputs));
    this.biases = new Float64Array(outputs);
    this.weightGradient = new Float64Array(inputs * outputs);
    this.biasGradient = new Float64Array(outputs);
  }

  randomise(random: Random): void {
    const limit = 1 / Math.sqrt(this.inputs);
    for (const index of this.weights.keys()) this.weights[index] = random.uniform(-limit, limit);
  }

  load({ weights, biases }: StoredLayer): void {
    weights.forEach((weight, index) => (this.weights[index] = weight));
    this.biases.set(biases);
  }

  store(): StoredLayer {
    const rounded = (value: number): number => Number(value.toFixed(STORED_DECIMALS)) + 0;
    return { weights: this.weights.map(rounded), biases: Array.from(this.biases, rounded) };
  }

  /** Gives a function that takes one Adam step on the accumulated gradient, and clears that gradient. */
  optimiser(weightDecay: number): (learningRate: number) => void {
    const adams = [new Adam(this.weights, this.weightGradient, weightDecay), new Adam(this.biases, this.biasGradient)];
    return (learningRate) => {
      for (const adam of adams) adam.step(learningRate);
      this.weightGradient.fill(0);
      this.biasGradient.fill(0);
    };
  }

  forward(input: Float64Array, output: Float64Array): void {
    const { inputs, outputs, weights, biases } = this;
    let row = 0;
    for (; row + 5 <= outputs; row += 5) {
      let a = biases[row];
      let b = biases[row + 1];
      let c = biases[row + 2];
      let d = biases[row + 3];
      let e = biases[row + 4];
      for (let column = 0, at = row * inputs; column < inputs; column++, at++) {
        const value = input[column];
        a += weights[at] * value;
        b += weights[at + inputs] * value;
        c += weights[at + 2 * inputs] * value;
        d += weights[at + 3 * inputs] * value;
        e += weights[at + 4 * inputs] * value;
      }
      output[row] = a;
      output[row + 1] = b;
      output[row + 2] = c;
      output[row + 3] = d;
      output[row + 4] = e;
    }
    for (; row < outputs; row++) {
      let sum = biases[row];
      for (let column = 0; column < inputs; column++) sum += weights[row * inputs + column] * input[column];
      output[row] = sum;
    }
  }

  /** Adds one example to the gradient. `outputError` is the loss's derivative by each output. */
  accumulateGradient(input: Float64Array, outputError: Float64Array): void {
    const { inputs, outputs, weightGradient, biasGradient } = this;
    for (let row = 0; row < outputs; row++) biasGradient[row] += outputError[row];
    let row = 0;
    for (; row + 4 <= outputs; row += 4) {
      const a = outputError[row];
      const b = outputError[row + 1];
      const c = outputError[row + 2];
      const d = outputError[row + 3];
      for (let column = 0, at = row * inputs; column < inputs; column++, at++) {
        const value = input[column];
        weightGradient[at] += a * value;
        weightGradient[at + inputs] += b * value;
        weightGradient[at + 2 * inputs] += c * value;
        weightGradient[at + 3 * inputs] += d * value;
      }
    }
    for (; row < outputs; row++) {
      for (let column = 0; column < inputs; column++) {
        weightGradient[row * inputs + column] += outputError[row] * input[column];
      }
    }
  }

  /** Adds Wᵀ `outputError` to `inputError`. */
  backpropagate(outputError: Float64Array, inputError: Float64Array): void {
    const { inputs, outputs, weights } = this;
    let row = 0;
    for (; row + 4 <= outputs; row += 4) {
      const a = outputError[row];
      const b = outputError[row + 1];
      const c = outputError[row + 2];
      const d = outputError[row + 3];
      for (let column = 0, at = row * inputs; column < inputs; column++, at++) {
        inputError[column] +=
          a * weights[at] + b * weights[at + inputs] + c * weights[at + 2 * inputs] + d * weights[at + 3 * inputs];
      }
    }
    for (; row < outputs; row++) {
      for (let column = 0; column < inputs; column++) {
        inputError[column] += outputError[row] * weights[row * inputs + column];
      }
    }
  }
}
