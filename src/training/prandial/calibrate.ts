import { mean, sumSimple } from 'simple-statistics';
import type { Matches } from '../../assessment/protocols/protocol';
import { strict } from '../../assessment/protocols/strict';
import { countMatches, pool } from '../../assessment/score';
import type { Timing } from '../../detectors/detector';
import { thresholdAt, type MealCandidate } from '../../detectors/prandial/estimate';
import type { Calibration } from '../../detectors/prandial/model';
import { fitLogisticRegression } from '../../learning/logistic-regression';
import { fitGrams, type SizedMeal } from './fit-grams';
import { hasLoggedGrams } from './labelled-recording';
import type { Person } from './populations';

/** From 0.08 to 0.8, in equal ratios. */
const THRESHOLDS = Array.from({ length: 37 }, (_, step) => 0.08 * 10 ** (step / 36));
/** F1 is noisy as a function of the threshold, so it is averaged with this many neighbours on either side. */
const NEIGHBOURS = 2;

/** Probabilities must hold wherever the user sets the sensitivity. */
const CALIBRATED_SENSITIVITIES = [25, 50, 75];
const INVERSE_PENALTY = 10;

/** A person, and what a network that was trained without them would detect at any threshold. */
export interface HeldOutSubject extends Person {
  readonly candidatesAt: (threshold: number) => readonly MealCandidate[];
}

interface MatchedCandidates extends Matches {
  readonly subject: HeldOutSubject;
  readonly candidates: readonly MealCandidate[];
}

/** Chooses the threshold with the best strict F1, and calibrates the probability and the grams of its detections. */
export function calibrate(subjects: readonly HeldOutSubject[], timing: Timing): Calibration {
  const matchesAt = (threshold: number): MatchedCandidates[] =>
    subjects.map((subject) => {
      const { carbs, boluses } = subject.recording;
      const candidates = subject.candidatesAt(threshold);
      const alarms = candidates.map(({ time }) => time);
      return { subject, candidates, ...strict.match(carbs, alarms, timing, boluses.times) };
    });

  const f1s = THRESHOLDS.map((threshold) => f1OverPopulations(matchesAt(threshold)));
  const smoothed = f1s.map((_, step) => mean(f1s.slice(Math.max(step - NEIGHBOURS, 0), step + NEIGHBOURS + 1)));
  const threshold = THRESHOLDS[smoothed.indexOf(Math.max(...smoothed))];

  const pooled = CALIBRATED_SENSITIVITIES.flatMap((sensitivity) => matchesAt(thresholdAt(sensitivity, { threshold })));
  const withGrams = matchesAt(threshold).filter(({ subject }) => hasLoggedGrams(subject.recording));
  return { threshold, ...fitLogOdds(pooled), ...fitGrams(withGrams.map(sizedMeals)) };
}

/** The sum of each population's pooled F1, weighted by the square root of its people. */
function f1OverPopulations(matched: readonly MatchedCandidates[]): number {
  const populations = new Set(matched.map(({ subject }) => subject.population));
  return sumSimple(
    [...populations].map((population) => {
      const own = matched.filter(({ subject }) => subject.population === population);
      return Math.sqrt(own.length) * (pool(own.map((matches) => countMatches(matches, 0))).f1 ?? 0);
    }),
  );
}

/** Platt scaling. One pseudo-observation of each class keeps the fit finite when the real ones are all alike. */
function fitLogOdds(matched: readonly MatchedCandidates[]): Pick<Calibration, 'logOdds' | 'variabilitySlope'> {
  const meanWeight = mean(matched.map(({ subject }) => subject.weight));
  const real = matched.flatMap(({ subject, candidates, alarms }) =>
    alarms
      .map(({ outcome }, index) => ({ ...candidates[index], outcome, weight: subject.weight / meanWeight }))
      .filter(({ outcome }) => outcome !== 'excused'),
  );
  const cases = [
    ...real,
    ...['true', 'false'].map((outcome) => ({ outcome, expectedMeals: 0.5, variability: 0, weight: 1 })),
  ];
  const features = Float64Array.from(
    cases.flatMap(({ expectedMeals, variability }) => [Math.log(expectedMeals), variability]),
  );
  const labels = Uint8Array.from(cases, ({ outcome }) => Number(outcome === 'true'));
  const rowWeights = Float64Array.from(cases, ({ weight }) => weight);
  const { weights, bias } = fitLogisticRegression({ width: 2, features, labels }, INVERSE_PENALTY, rowWeights);
  return { logOdds: { intercept: bias, slope: weights[0] }, variabilitySlope: weights[1] };
}

function sizedMeals({ candidates, meals }: MatchedCandidates): SizedMeal[] {
  return meals.flatMap(({ outcome, alarm, grams }) =>
    outcome === 'found' && alarm !== undefined && grams ? [{ size: candidates[alarm].size, grams }] : [],
  );
}
