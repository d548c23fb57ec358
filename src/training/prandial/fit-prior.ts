import type { Timing } from '../../detectors/detector';
import { BINS, PatternMatcher } from '../../detectors/prandial/eating-patterns';
import type { PriorModel } from '../../detectors/prandial/model';
import { RHYTHM_FEATURES, Rhythm } from '../../detectors/prandial/rhythm-prior';
import { fitLogisticRegression } from '../../learning/logistic-regression';
import { total } from '../../signal/series';
import { fitPatterns } from './fit-patterns';
import type { DayTally, TalliedPerson } from './day-tallies';

const INVERSE_PENALTY = 0.1;
/** The network's own log odds come after the features of the rhythm. */
const WIDTH = RHYTHM_FEATURES + 1;

/**
 * Learns what the time of day adds to the network's evidence, by a logistic regression over every slot of every day.
 * A day's features come from the days that the detector would know then: the earlier ones, or all the others.
 */
export function fitPrior(people: readonly TalliedPerson[], timing: Timing): PriorModel {
  const patterns = fitPatterns(people);
  const matcher = new PatternMatcher(patterns);
  const capacity = people.reduce((count, { days }) => count + days.length * BINS.count, 0);
  const features = new Float64Array(capacity * WIDTH);
  const labels = new Uint8Array(capacity);
  const [predicted, weights] = [new Float64Array(capacity), new Float64Array(capacity)];

  let rows = 0;
  for (const { days, weight } of people) {
    const known = new Rhythm();
    if (timing === 'retrospective') for (const day of days) addDay(known, day, 1);
    for (const day of days) {
      if (timing === 'retrospective') addDay(known, day, -1);
      const columns = known.features(matcher);
      addDay(known, day, 1);
      day.observedDays.forEach((observed, bin) => {
        if (observed < 0.5) return;
        predicted[rows] = Math.min(Math.max(day.meals[bin] / observed, 1e-6), 0.99);
        columns.forEach((column, feature) => (features[rows * WIDTH + feature] = column[bin]));
        features[rows * WIDTH + RHYTHM_FEATURES] = Math.log(predicted[rows] / (1 - predicted[rows]));
        labels[rows] = Math.min(day.logged[bin], 1);
        weights[rows++] = weight;
      });
    }
  }

  const meanWeight = total(weights) / rows;
  const table = { width: WIDTH, features, labels: labels.subarray(0, rows) };
  const fitted = fitLogisticRegression(
    table,
    INVERSE_PENALTY,
    weights.map((weight) => weight / meanWeight),
  );
  const slopes = fitted.weights.slice(0, RHYTHM_FEATURES);

  // The intercept is set so that the prior moves meals about the day, but neither adds nor removes any.
  let [before, after] = [0, 0];
  for (let row = 0; row < rows; row++) {
    const logFactor = slopes.reduce((sum, slope, feature) => sum + slope * features[row * WIDTH + feature], 0);
    before += weights[row] * predicted[row];
    after += weights[row] * predicted[row] * Math.exp(logFactor);
  }
  return { patterns, intercept: Math.log(before / after), weights: slopes };
}

function addDay(rhythm: Rhythm, { meals, observedDays }: DayTally, sign: number): void {
  meals.forEach((count, bin) => rhythm.add(bin * BINS.minutes, sign * count, sign * observedDays[bin] * BINS.minutes));
}
