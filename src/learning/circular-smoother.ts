import { DOUBLE_BYTES, Workspace, padded, type Address } from './workspace';

/** Kernel smoothing of bins that form a circle, such as the times of a day. */
export class CircularSmoother {
  private readonly workspace = new Workspace();
  private readonly weights: Address;
  /** The bins three times over, so that the window never has to wrap. */
  private readonly repeated: Address;
  private readonly means: Address;

  /** `halfWindow` runs from the middle outwards, and is no longer than `bins`. */
  constructor(
    readonly halfWindow: Float64Array,
    private readonly bins: number,
  ) {
    const allocateDoubles = (count: number): Address => this.workspace.allocateBytes(padded(count) * DOUBLE_BYTES);
    this.weights = allocateDoubles(halfWindow.length);
    this.repeated = allocateDoubles(2 * bins + padded(bins));
    this.means = allocateDoubles(bins);
  }

  /** The weighted mean around each bin. */
  smooth(values: Float64Array): Float64Array {
    const { weights, repeated, means, halfWindow, bins } = this;
    const { kernels, buffer } = this.workspace;
    const memory = new Float64Array(buffer);
    memory.set(halfWindow, weights / DOUBLE_BYTES);
    for (let turn = 0; turn < 3; turn++) memory.set(values, repeated / DOUBLE_BYTES + turn * bins);
    const middle = repeated + bins * DOUBLE_BYTES;
    kernels.convolveSymmetric(means, middle, padded(bins), weights, halfWindow.length - 1);
    return new Float64Array(buffer, means, bins).slice();
  }
}
