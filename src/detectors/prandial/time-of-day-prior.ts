import { CircularSmoother } from '../../learning/circular-smoother';
import { MINUTES_PER_DAY, minuteOfDay, type Time } from '../../recording/time';
import { total } from '../../signal/series';

const BIN_MINUTES = 5;
const BINS = MINUTES_PER_DAY / BIN_MINUTES;

const NARROW_KERNEL = gaussianKernel(10);
const BROAD_KERNEL = gaussianKernel(180);
/** After this many days, the person's own data weigh as much as the uniform prior. */
const PRIOR_DAYS = 3;
/** The network is imprecise about the time of a meal, so the true distribution is sharper than the predicted one. */
const SHARPENING = 1.2;

const DIARY_KERNEL = gaussianKernel(25);
/** The diary has half of the weight at a time of day at which this many meals were predicted. */
const PRIOR_MEALS = 1;

/** How many times more likely a meal is at a time of day than the network predicts. */
export type PriorFactor = (time: Time) => number;

export const UNIFORM_PRIOR = tabulate(() => 1);

/**
 * Bayes' rule, given the meals expected in a window before and after weighting by the prior. Dividing by this lets the
 * prior move a likely meal, but not turn it into two.
 */
export function posteriorNormaliser(predicted: number, weighted: number): number {
  return 1 + (weighted - predicted) / Math.max(predicted, 1);
}

/** Learns when one person eats from the meals that the network has predicted, which needs no labels. */
export class TimeOfDayPrior {
  private readonly observedMinutes = new Float64Array(BINS);
  private readonly predicted = new Float64Array(BINS);

  /** Adds the expected number of meals in the `minutes` around `time`. Negative amounts undo an addition. */
  add(time: Time, meals: number, minutes: number): void {
    this.predicted[binOf(time)] += meals;
    this.observedMinutes[binOf(time)] += minutes;
  }

  /**
   * The meal rate at each time of day, relative to the hours around it. The network already has the broad daily
   * pattern.
   */
  factor(): PriorFactor {
    const { predicted, observedMinutes } = this;
    const totalMinutes = total(observedMinutes);
    if (totalMinutes < BIN_MINUTES) return UNIFORM_PRIOR;
    const priorMinutes = PRIOR_DAYS * BIN_MINUTES;
    const priorMeals = (priorMinutes * total(predicted)) / totalMinutes;
    const [narrow, broad] = [NARROW_KERNEL, BROAD_KERNEL].map((kernel) => {
      const minutes = kernel.smooth(observedMinutes);
      const rates = kernel.smooth(predicted);
      for (let bin = 0; bin < BINS; bin++) rates[bin] = (rates[bin] + priorMeals) / (minutes[bin] + priorMinutes);
      return rates;
    });
    return tabulate((bin) => (narrow[bin] / broad[bin]) ** SHARPENING);
  }
}

/** Learns when one person eats by comparing their diary with the meals that the network has predicted. */
export class DiaryPrior {
  private readonly earlier = new MealCounts();
  private today = new MealCounts();

  addPredicted(time: Time, meals: number): void {
    this.today.predicted[binOf(time)] += meals;
  }

  addLogged(time: Time): void {
    this.today.logged[binOf(time)]++;
  }

  /** A day with no logged meal is skipped: it more likely shows an unused diary than a fast. */
  endDay(): void {
    const { earlier, today } = this;
    this.today = new MealCounts();
    if (total(today.logged) === 0) return;
    for (let bin = 0; bin < BINS; bin++) {
      earlier.logged[bin] += today.logged[bin];
      earlier.predicted[bin] += today.predicted[bin];
    }
  }

  /** The ratio of logged to predicted meals on completed days, shrunk towards `prior` while there are few. */
  factor(prior: PriorFactor): PriorFactor {
    if (total(this.earlier.logged) === 0) return prior;
    const near = (counts: Float64Array): Float64Array =>
      DIARY_KERNEL.smooth(counts).map((mean) => mean / DIARY_KERNEL.halfWindow[0]);
    const [logged, predicted] = [this.earlier.logged, this.earlier.predicted].map(near);
    return tabulate((bin) => (logged[bin] + PRIOR_MEALS * prior(bin * BIN_MINUTES)) / (predicted[bin] + PRIOR_MEALS));
  }
}

class MealCounts {
  readonly logged = new Float64Array(BINS);
  readonly predicted = new Float64Array(BINS);
}

function binOf(time: Time): number {
  return Math.floor(minuteOfDay(time) / BIN_MINUTES);
}

function tabulate(factorOf: (bin: number) => number): PriorFactor {
  const factors = new Float64Array(BINS);
  for (let bin = 0; bin < BINS; bin++) factors[bin] = factorOf(bin);
  return (time) => factors[binOf(time)];
}

/** A Gaussian over bins, out to three standard deviations, that sums to 1. */
function gaussianKernel(deviationMinutes: number): CircularSmoother {
  const deviation = deviationMinutes / BIN_MINUTES;
  const heights = new Float64Array(3 * deviation + 1).map((_, offset) => Math.exp(-((offset / deviation) ** 2) / 2));
  const whole = 2 * total(heights) - heights[0];
  return new CircularSmoother(
    heights.map((height) => height / whole),
    BINS,
  );
}
