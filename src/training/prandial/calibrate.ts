import { linearRegression, mean, quantile } from 'simple-statistics';
import type { Matches } from '../../assessment/protocols/protocol';
import { strict } from '../../assessment/protocols/strict';
import { countMatches, pool } from '../../assessment/score';
import type { Timing } from '../../detectors/detector';
import { thresholdAt, valueAt, type MealCandidate } from '../../detectors/prandial/estimate';
import type { Calibration, Line } from '../../detectors/prandial/model';
import { fitLogisticRegression } from '../../learning/logistic-regression';
import type { Recording } from '../../recording/recording';

/** From 0.08 to 0.8, in equal ratios. */
const THRESHOLDS = Array.from({ length: 25 }, (_, step) => 0.08 * 10 ** (step / 24));
/** F1 is noisy as a function of the threshold, so it is averaged with this many neighbours on either side. */
const NEIGHBOURS = 3;

/** Probabilities must hold wherever the user sets the sensitivity. */
const CALIBRATED_SENSITIVITIES = [25, 50, 75];
const INVERSE_PENALTY = 10;

const RANGE_QUANTILES = [0.1, 0.9] as const;
const MIN_MEALS_WITH_GRAMS = 10;
/** For a diary with too few grams to learn from: half of 50 g to twice that. */
const UNKNOWN_GRAMS: Grams = { logGrams: { intercept: Math.log(50), slope: 0 }, gramsFactors: [0.5, 2] };

type Grams = Pick<Calibration, 'logGrams' | 'gramsFactors'>;

/** A person, and what a network that was trained without them would detect at any threshold. */
export interface HeldOutSubject {
  readonly recording: Recording;
  readonly candidatesAt: (threshold: number) => readonly MealCandidate[];
}

interface MatchedCandidates extends Matches {
  readonly candidates: readonly MealCandidate[];
}

/** Chooses the threshold with the best strict F1, and calibrates the probability and the grams of its detections. */
export function calibrate(subjects: readonly HeldOutSubject[], timing: Timing): Calibration {
  const matchesAt = (threshold: number): MatchedCandidates[] =>
    subjects.map(({ recording, candidatesAt }) => {
      const candidates = candidatesAt(threshold);
      const alarms = candidates.map(({ time }) => time);
      return { candidates, ...strict.match(recording.carbs, alarms, timing, recording.boluses.times) };
    });

  const f1s = THRESHOLDS.map((at) => pool(matchesAt(at).map((matches) => countMatches(matches, 0))).f1 ?? 0);
  const smoothed = f1s.map((_, step) => mean(f1s.slice(Math.max(step - NEIGHBOURS, 0), step + NEIGHBOURS + 1)));
  const threshold = THRESHOLDS[smoothed.indexOf(Math.max(...smoothed))];

  const pooled = CALIBRATED_SENSITIVITIES.flatMap((sensitivity) => matchesAt(thresholdAt(sensitivity, { threshold })));
  return { threshold, logOdds: fitLogOdds(pooled), ...fitGrams(matchesAt(threshold)) };
}

/** Platt scaling. One pseudo-observation of each class keeps the fit finite when the real ones are all alike. */
function fitLogOdds(matched: readonly MatchedCandidates[]): Line {
  const real = matched.flatMap(({ candidates, alarms }) =>
    alarms
      .map(({ outcome }, index) => ({ outcome, expectedMeals: candidates[index].expectedMeals }))
      .filter(({ outcome }) => outcome !== 'excused'),
  );
  const cases = [...real, { outcome: 'true', expectedMeals: 0.5 }, { outcome: 'false', expectedMeals: 0.5 }];
  const features = Float64Array.from(cases, ({ expectedMeals }) => Math.log(expectedMeals));
  const labels = Uint8Array.from(cases, ({ outcome }) => Number(outcome === 'true'));
  const { weights, bias } = fitLogisticRegression({ width: 1, features, labels }, INVERSE_PENALTY);
  return { intercept: bias, slope: weights[0] };
}

/** A linear regression on the found meals, and the 80 % interval of its residuals. */
function fitGrams(matched: readonly MatchedCandidates[]): Grams {
  const points = matched.flatMap(({ candidates, meals }) =>
    meals.flatMap(({ outcome, alarm, grams }) =>
      outcome === 'found' && alarm !== undefined && grams ? [[candidates[alarm].size, Math.log(grams)]] : [],
    ),
  );
  if (points.length < MIN_MEALS_WITH_GRAMS) return UNKNOWN_GRAMS;
  const { m: slope, b: intercept } = linearRegression(points);
  const errors = points.map(([size, logGrams]) => logGrams - valueAt({ intercept, slope }, size));
  const [low, high] = RANGE_QUANTILES.map((share) => Math.exp(quantile(errors, share)));
  return { logGrams: { intercept, slope }, gramsFactors: [Math.min(low, 1), Math.max(high, 1)] };
}
