import { CircularSmoother } from '../../learning/circular-smoother';
import { MINUTES_PER_DAY, minuteOfDay, type Time } from '../../recording/time';
import { total } from '../../signal/series';

/** How many times more likely a meal is at a time of day than the network predicts. */
export class PriorFactor {
  constructor(
    private readonly bins: DayBins,
    private readonly byBin: Float64Array,
  ) {}

  at(time: Time): number {
    return this.byBin[this.bins.indexOf(time)];
  }

  /** Fills `factors` with those at `first` and at each step after it. A step is a whole number of bins. */
  fill(factors: Float64Array, first: Time, stepMinutes: number): void {
    const { bins, byBin } = this;
    const step = stepMinutes / bins.minutes;
    for (let index = 0, bin = bins.indexOf(first); index < factors.length; index++, bin += step) {
      factors[index] = byBin[bin < bins.count ? bin : bin - bins.count];
    }
  }
}

/** Learns when one person eats from the meals that the network has predicted, which needs no labels. */
export interface TimeOfDayPrior {
  /** Adds the expected number of meals in the `minutes` around `time`. Negative amounts undo an addition. */
  add(time: Time, meals: number, minutes: number): void;
  factor(): PriorFactor;
}

/** The day, cut into bins of equal length. */
export class DayBins {
  readonly count: number;

  constructor(readonly minutes: number) {
    this.count = MINUTES_PER_DAY / minutes;
  }

  indexOf(time: Time): number {
    return Math.floor(minuteOfDay(time) / this.minutes);
  }

  zeros(): Float64Array {
    return new Float64Array(this.count);
  }

  tabulate(factorOf: (bin: number) => number): PriorFactor {
    const factors = this.zeros();
    for (let bin = 0; bin < this.count; bin++) factors[bin] = factorOf(bin);
    return new PriorFactor(this, factors);
  }

  /** A Gaussian out to three standard deviations, that sums to 1. */
  gaussianKernel(deviationMinutes: number): CircularSmoother {
    const deviation = deviationMinutes / this.minutes;
    const heights = new Float64Array(Math.ceil(3 * deviation) + 1).map((_, offset) =>
      Math.exp(-((offset / deviation) ** 2) / 2),
    );
    const whole = 2 * total(heights) - heights[0];
    return new CircularSmoother(
      heights.map((height) => height / whole),
      this.count,
    );
  }
}

export const FINE_BINS = new DayBins(5);
export const UNIFORM_PRIOR = FINE_BINS.tabulate(() => 1);

/**
 * Bayes' rule, given the meals expected in a window before and after weighting by the prior. Dividing by this lets the
 * prior move a likely meal, but not turn it into two.
 */
export function posteriorNormaliser(predicted: number, weighted: number): number {
  return 1 + (weighted - predicted) / Math.max(predicted, 1);
}
