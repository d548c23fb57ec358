import { DOUBLE_BYTES, Workspace, padded, type Address } from './workspace';

/** Takes the inverse hyperbolic sine of a few values at once, which is faster than `Math.asinh` on each. */
export class AsinhBatch {
  private readonly workspace = new Workspace();
  private readonly address: Address;
  private view?: Float64Array;

  constructor(private readonly count: number) {
    this.address = this.workspace.allocateBytes(padded(count) * DOUBLE_BYTES);
  }

  /** The caller writes the arguments here. */
  get values(): Float64Array {
    return (this.view ??= new Float64Array(this.workspace.buffer, this.address, this.count));
  }

  /** Writes the results into `target`, from `start` on. */
  applyInto(target: Float32Array, start: number): void {
    const { values, count } = this;
    this.workspace.kernels.applyAsinh(this.address, padded(count));
    for (let index = 0; index < count; index++) target[start + index] = values[index];
  }
}
