import { MINUTES_PER_DAY } from '../../recording/time';
import { SLOT_MINUTES } from './targets';
import { DayBins } from './time-of-day-prior';

export const BINS = new DayBins(SLOT_MINUTES);

/** How far a person's day lies from the wall clock. Most lie near it, and the rest anywhere: UTC files, shift work. */
const OFFSET = { stepMinutes: 30, deviationMinutes: 25, anywhereShare: 0.15 } as const;
/** Predicted meals are expectations, which vary less than counts do, so each says more than a count would. */
const EVIDENCE_WEIGHT = 1.5;
/** Hypotheses that are less probable are skipped, for speed. */
const NEGLIGIBLE = 1e-4;

/** When one group of people eats. The rates are by bin, as multiples of the day's mean. */
export interface EatingPattern {
  readonly share: number;
  readonly logged: readonly number[];
  /** Of the meals that the network predicts for these people. */
  readonly predicted: readonly number[];
}

type MealRates = Readonly<Record<'logged' | 'predicted', Float64Array>>;

/** A pattern, moved to one offset from the wall clock. */
interface Hypothesis extends MealRates {
  readonly logPredicted: Float64Array;
  readonly logPrior: number;
}

/** Infers which of the training set's eating patterns a person follows, and how far their clock is off. */
export class PatternMatcher {
  private readonly hypotheses: readonly Hypothesis[];

  constructor(patterns: readonly EatingPattern[]) {
    this.hypotheses = patterns.flatMap(({ share, logged, predicted }) => {
      const [twiceLogged, twicePredicted] = [logged, predicted].map((rates) => Float64Array.of(...rates, ...rates));
      const twiceLog = twicePredicted.map(Math.log);
      return Array.from({ length: MINUTES_PER_DAY / OFFSET.stepMinutes }, (_, step) => {
        const minutes = step * OFFSET.stepMinutes;
        const moved = (twice: Float64Array): Float64Array => twice.subarray(minutes / BINS.minutes);
        return {
          logged: moved(twiceLogged),
          predicted: moved(twicePredicted),
          logPredicted: moved(twiceLog),
          logPrior: Math.log(share * offsetProbability(Math.min(minutes, MINUTES_PER_DAY - minutes))),
        };
      });
    });
  }

  /**
   * The posterior mean of the rates. The `meals` predicted in each bin are taken as Poisson counts, and `evenMeals` is
   * what each bin would hold if they were spread evenly over the time observed.
   */
  expectedRates(meals: Float64Array, evenMeals: Float64Array): MealRates {
    const { hypotheses } = this;
    const logPosteriors = hypotheses.map(({ predicted, logPredicted, logPrior }) => {
      let sum = 0;
      for (let bin = 0; bin < meals.length; bin++)
        sum += meals[bin] * logPredicted[bin] - evenMeals[bin] * predicted[bin];
      return logPrior + EVIDENCE_WEIGHT * sum;
    });
    const rates = { logged: BINS.zeros(), predicted: BINS.zeros() };
    softmax(logPosteriors).forEach((weight, index) => {
      if (weight < NEGLIGIBLE) return;
      const { logged, predicted } = hypotheses[index];
      for (let bin = 0; bin < meals.length; bin++) {
        rates.logged[bin] += weight * logged[bin];
        rates.predicted[bin] += weight * predicted[bin];
      }
    });
    return rates;
  }
}

/** Probabilities from their logs, which need not be normalised. */
export function softmax(logs: readonly number[]): number[] {
  const largest = Math.max(...logs);
  const heights = logs.map((log) => Math.exp(log - largest));
  const whole = heights.reduce((sum, height) => sum + height);
  return heights.map((height) => height / whole);
}

function offsetProbability(minutes: number): number {
  const { stepMinutes, deviationMinutes, anywhereShare } = OFFSET;
  const near = Math.exp(-((minutes / deviationMinutes) ** 2) / 2) / (deviationMinutes * Math.sqrt(2 * Math.PI));
  return stepMinutes * ((1 - anywhereShare) * near + anywhereShare / MINUTES_PER_DAY);
}
