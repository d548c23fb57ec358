import { CircularCorrelator } from '../../learning/circular-correlator';
import { Workspace } from '../../learning/workspace';
import { MINUTES_PER_DAY } from '../../recording/time';
import { addTo, total } from '../../signal/series';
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

/** A pattern, ready to be compared with a person at every offset from the wall clock. */
type Candidate = Readonly<Record<'logged' | 'predicted' | 'logPredicted', CircularCorrelator>>;

const OFFSETS = MINUTES_PER_DAY / OFFSET.stepMinutes;
const BINS_PER_OFFSET = OFFSET.stepMinutes / BINS.minutes;

/** Infers which of the training set's eating patterns a person follows, and how far their clock is off. */
export class PatternMatcher {
  private readonly candidates: readonly Candidate[];
  /** Of each hypothesis: every offset of the first pattern, then of the second, and so on. */
  private readonly logPriors: readonly number[];

  constructor(patterns: readonly EatingPattern[]) {
    const workspace = new Workspace();
    this.candidates = patterns.map(({ logged, predicted }) => ({
      logged: new CircularCorrelator(workspace, logged),
      predicted: new CircularCorrelator(workspace, predicted),
      logPredicted: new CircularCorrelator(workspace, predicted.map(Math.log)),
    }));
    this.logPriors = patterns.flatMap(({ share }) =>
      Array.from({ length: OFFSETS }, (_, offset) => Math.log(share * offsetProbability(offset * OFFSET.stepMinutes))),
    );
  }

  /**
   * The posterior mean of the rates. The `meals` predicted in each bin are taken as Poisson counts, and `evenMeals` is
   * what each bin would hold if they were spread evenly over the time observed.
   */
  expectedRates(meals: Float64Array, evenMeals: Float64Array): MealRates {
    const posteriors = softmax(this.logPosteriors(meals, evenMeals));
    const rates = { logged: BINS.zeros(), predicted: BINS.zeros() };
    const weights = BINS.zeros();
    this.candidates.forEach(({ logged, predicted }, pattern) => {
      for (let offset = 0; offset < OFFSETS; offset++) {
        const posterior = posteriors[pattern * OFFSETS + offset];
        weights[offset * BINS_PER_OFFSET] = posterior < NEGLIGIBLE ? 0 : posterior;
      }
      if (total(weights) === 0) return;
      addTo(rates.logged, logged.correlate(weights));
      addTo(rates.predicted, predicted.correlate(weights));
    });
    return rates;
  }

  private logPosteriors(meals: Float64Array, evenMeals: Float64Array): number[] {
    const logs = this.logPriors.slice();
    this.candidates.forEach(({ predicted, logPredicted }, pattern) => {
      const observed = logPredicted.correlate(meals);
      const expected = predicted.correlate(evenMeals);
      for (let offset = 0; offset < OFFSETS; offset++) {
        const shift = offset * BINS_PER_OFFSET;
        logs[pattern * OFFSETS + offset] += EVIDENCE_WEIGHT * (observed[shift] - expected[shift]);
      }
    });
    return logs;
  }
}

/** Probabilities from their logs, which need not be normalised. */
export function softmax(logs: readonly number[]): number[] {
  let largest = -Infinity;
  for (const log of logs) if (log > largest) largest = log;
  const heights = logs.slice();
  let whole = 0;
  for (let index = 0; index < logs.length; index++) whole += heights[index] = Math.exp(logs[index] - largest);
  for (let index = 0; index < logs.length; index++) heights[index] /= whole;
  return heights;
}

function offsetProbability(minutesAhead: number): number {
  const { stepMinutes, deviationMinutes, anywhereShare } = OFFSET;
  const minutes = Math.min(minutesAhead, MINUTES_PER_DAY - minutesAhead);
  const near = Math.exp(-((minutes / deviationMinutes) ** 2) / 2) / (deviationMinutes * Math.sqrt(2 * Math.PI));
  return stepMinutes * ((1 - anywhereShare) * near + anywhereShare / MINUTES_PER_DAY);
}
