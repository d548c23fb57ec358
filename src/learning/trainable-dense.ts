import { Adam } from './adam';
import { Dense, type LayerParameters } from './dense';
import type { FloatMatrix } from './workspace';

const NO_BIASES = 0;

/** A dense layer with its gradient and its optimiser. An error is the loss's derivative by a value. */
export class TrainableDense extends Dense {
  private readonly weightOptimiser = new Adam(this.workspace, this.weights);
  private readonly biasOptimiser = new Adam(this.workspace, this.biases);
  private readonly transposed = this.workspace.allocate(this.columns, this.inputs);

  get gradient(): LayerParameters {
    return { weights: this.read(this.weightOptimiser.gradient), biases: this.read(this.biasOptimiser.gradient) };
  }

  override load(parameters: LayerParameters): void {
    super.load(parameters);
    this.transposeWeights();
  }

  /** Sets the gradient to its sum over a batch, from the errors of the outputs. */
  differentiate(input: FloatMatrix, errors: FloatMatrix, rows: number): void {
    const { kernels } = this.workspace;
    const { inputs, columns } = this;
    const { address } = this.weightOptimiser.gradient;
    kernels.multiply(address, input.address, errors.address, NO_BIASES, inputs, rows, columns, 1, input.stride);
    kernels.sumRows(this.biasOptimiser.gradient.address, errors.address, rows, columns);
  }

  /** Returns the penalty `strength` ‖W‖² / 2, and adds its gradient. */
  penalise(strength: number): number {
    const { kernels } = this.workspace;
    const { address, size } = this.weights;
    kernels.addScaled(this.weightOptimiser.gradient.address, address, strength, size);
    return (strength * kernels.sumOfSquares(address, size)) / 2;
  }

  /** Writes the errors of the inputs, from those of the outputs. */
  backpropagate(errors: FloatMatrix, inputErrors: FloatMatrix, rows: number): void {
    const { workspace, columns } = this;
    const { address, stride } = this.transposed;
    workspace.kernels.multiply(
      inputErrors.address,
      errors.address,
      address,
      NO_BIASES,
      rows,
      columns,
      stride,
      columns,
      1,
    );
  }

  /** Takes one Adam step. The biases do not decay. */
  update(learningRate: number, weightDecay = 0): void {
    this.weightOptimiser.step(learningRate, weightDecay);
    this.biasOptimiser.step(learningRate);
    this.transposeWeights();
  }

  private transposeWeights(): void {
    const { transposed, weights, inputs, columns } = this;
    this.workspace.kernels.transpose(transposed.address, weights.address, inputs, columns, transposed.stride);
  }
}
