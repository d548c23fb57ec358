import { DOUBLE_BYTES, type Address, type Workspace } from './workspace';

/** The kernel works on this many values at once. */
const BLOCK = 8;

/** Cross-correlation with a fixed curve whose bins form a circle, such as the times of a day. */
export class CircularCorrelator {
  /** The curve, repeated so that no sum has to wrap. */
  private readonly repeated: Address;
  private readonly weights: Address;
  private readonly sums: Address;
  private readonly paddedBins: number;
  private views?: Readonly<Record<'weights' | 'sums', Float64Array>>;

  constructor(
    private readonly workspace: Workspace,
    private readonly curve: readonly number[],
  ) {
    this.paddedBins = Math.ceil(curve.length / BLOCK) * BLOCK;
    this.repeated = workspace.allocateBytes(2 * this.paddedBins * DOUBLE_BYTES);
    this.weights = workspace.allocateBytes(curve.length * DOUBLE_BYTES);
    this.sums = workspace.allocateBytes(this.paddedBins * DOUBLE_BYTES);
  }

  /** For each shift, Σ weights[bin] × curve[bin + shift]. The next call overwrites the result. */
  correlate(weights: Float64Array): Float64Array {
    const views = (this.views ??= this.load());
    views.weights.set(weights);
    this.workspace.kernels.correlate(this.sums, this.repeated, this.paddedBins, this.weights, this.curve.length);
    return views.sums;
  }

  /** Not in the constructor, because a workspace that is in use cannot allocate for other correlators. */
  private load(): NonNullable<CircularCorrelator['views']> {
    const { curve } = this;
    const { buffer } = this.workspace;
    new Float64Array(buffer, this.repeated).set([...curve, ...curve]);
    return {
      weights: new Float64Array(buffer, this.weights, curve.length),
      sums: new Float64Array(buffer, this.sums, curve.length),
    };
  }
}
