import { indexOfLargest, scaleInto } from '../../signal/series';
import { TimeWarper } from '../../signal/time-warping';
import type { Template } from './templates';

/** Compares the sliding windows of one person's glucose with one template. It computes no cost twice. */
export class Matcher {
  private readonly warper: TimeWarper;
  private readonly window: Float64Array;
  /** N + M. The paper's thresholds fit a cost that is divided by it. */
  private readonly lengths: number;
  /** By the window's start: its cost, or Infinity if that is above its limit. */
  private readonly costs: Float64Array;
  private readonly limits: Float64Array;

  constructor(
    private readonly glucose: Float64Array,
    { shape }: Template,
    samples: number,
    private readonly smallestRise: number,
  ) {
    this.warper = new TimeWarper(Float64Array.from(shape));
    this.window = new Float64Array(samples);
    this.lengths = samples + shape.length;
    this.costs = new Float64Array(glucose.length).fill(Infinity);
    this.limits = new Float64Array(glucose.length).fill(-Infinity);
  }

  /** Of the window from `start`, and at most `ceiling`. It is NaN if the window does not fit before `runEnd`. */
  distanceAt(start: number, runEnd: number, ceiling: number): number {
    const { glucose, window, costs, limits } = this;
    const end = start + window.length;
    if (end > runEnd) return NaN;
    const limit = ceiling * this.lengths;
    if (costs[start] === Infinity && limit > limits[start]) {
      const rises = glucose[indexOfLargest(glucose, start, end)] - glucose[start] >= this.smallestRise;
      if (rises) costs[start] = this.warper.cost(scaleInto(window, glucose, start), limit);
      limits[start] = rises ? limit : Infinity;
    }
    return costs[start] > limit ? ceiling : Math.min(costs[start] / this.lengths, ceiling);
  }
}
