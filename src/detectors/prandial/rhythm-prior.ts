import type { Time } from '../../recording/time';
import { clamp, total } from '../../signal/series';
import { BINS, type PatternMatcher } from './eating-patterns';
import type { PriorFactor, TimeOfDayPrior } from './time-of-day-prior';

/** The prior can tip a doubtful rise. Its bounds keep it from deciding alone. */
export const FACTOR_BOUNDS = { smallest: 0.15, largest: 5 } as const;
/** It also stays within these multiples of the person's own meal rate, so their days overrule any pattern. */
const OWN_BOUNDS = { smallest: 0.25, largest: 2.5 } as const;
const TYPICAL_MEALS_PER_BIN = 3 / BINS.count;

/** The person's own rhythm is read at three scales: the mealtime, the part of the day, and day against night. */
const KERNELS = [15, 45, 150].map((minutes) => BINS.gaussianKernel(minutes));
/** After this many days, the person's own rhythm weighs as much as the pattern that they seem to follow. */
const PRIOR_DAYS = 2;

export const RHYTHM_FEATURES = KERNELS.length + 2;

/** From the features of a person's rhythm to the log of the prior's factor. */
interface PriorWeights {
  readonly intercept: number;
  readonly weights: readonly number[];
}

/** The meals that the network has predicted for one person, by the time of day. */
export class Rhythm {
  readonly meals = BINS.zeros();
  readonly observedDays = BINS.zeros();

  add(time: Time, meals: number, minutes: number): void {
    const bin = BINS.indexOf(time);
    this.meals[bin] += meals;
    this.observedDays[bin] += minutes / BINS.minutes;
  }

  /** Log meal rates by bin: logged and predicted in the likely patterns, and then the person's own at each scale. */
  features(matcher: PatternMatcher): Float64Array[] {
    const { meals, observedDays } = this;
    // Days that were added and taken away again leave rounding errors, which must not count as meals.
    const meanMeals = Math.max(total(meals), 1e-6) / Math.max(total(observedDays), 1);
    const expectedMeals = BINS.zeros();
    for (let bin = 0; bin < BINS.count; bin++) expectedMeals[bin] = observedDays[bin] * meanMeals;
    const { logged, predicted } = matcher.expectedRates(meals, expectedMeals);
    for (let bin = 0; bin < BINS.count; bin++) expectedMeals[bin] *= predicted[bin];
    const own = KERNELS.map((kernel) =>
      shrunkRatios(kernel.smooth(meals), kernel.smooth(expectedMeals), PRIOR_DAYS * meanMeals),
    );
    return [logged, predicted, ...own].map(takeLogs);
  }
}

/** It overwrites `found`. */
function shrunkRatios(found: Float64Array, expected: Float64Array, priorCount: number): Float64Array {
  for (let bin = 0; bin < found.length; bin++) found[bin] = (found[bin] + priorCount) / (expected[bin] + priorCount);
  return found;
}

function takeLogs(rates: Float64Array): Float64Array {
  for (let bin = 0; bin < rates.length; bin++) rates[bin] = Math.log(rates[bin]);
  return rates;
}

/** A log-linear model of when one person eats. It starts from the population, and their own days take over. */
export class RhythmPrior extends Rhythm implements TimeOfDayPrior {
  constructor(
    private readonly matcher: PatternMatcher,
    private readonly model: PriorWeights,
  ) {
    super();
  }

  factor(): PriorFactor {
    const features = this.features(this.matcher);
    const ownRates = this.ownRates();
    const { intercept, weights } = this.model;
    return BINS.tabulate((bin) => {
      let logFactor = intercept;
      for (let feature = 0; feature < weights.length; feature++) logFactor += weights[feature] * features[feature][bin];
      const nearOwn = clamp(
        Math.exp(logFactor),
        ownRates[bin] * OWN_BOUNDS.smallest,
        ownRates[bin] * OWN_BOUNDS.largest,
      );
      return clamp(nearOwn, FACTOR_BOUNDS.smallest, FACTOR_BOUNDS.largest);
    });
  }

  /** This person's meal rate around each bin, as a multiple of a typical day's mean. It starts from one such day. */
  private ownRates(): Float64Array {
    const [, kernel] = KERNELS;
    const days = kernel.smooth(this.observedDays);
    const typicalDays = kernel.smooth(this.meals);
    for (let bin = 0; bin < BINS.count; bin++) typicalDays[bin] /= TYPICAL_MEALS_PER_BIN;
    return shrunkRatios(typicalDays, days, 1);
  }
}
