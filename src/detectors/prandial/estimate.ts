import { sigmoid } from '../../learning/activations';
import type { Time } from '../../recording/time';
import type { MealEstimate } from '../detector';
import type { NumberParameter } from '../parameters';
import type { Calibration, Line } from './model';

/** A detection, before calibration. */
export interface MealCandidate {
  readonly time: Time;
  readonly mealTime: Time;
  /** In the window of meals that a detection at this time would match. */
  readonly expectedMeals: number;
  /** The log of the share of those that are large. */
  readonly size: number;
}

export const SENSITIVITY = {
  default: 50,
  range: [0, 100],
  searched: true,
  meaning: 'A higher value finds more meals and raises more false alarms. In training, 50 gave the best F1.',
} as const satisfies NumberParameter;

/** Either end of the scale moves the threshold by this factor. */
const THRESHOLD_SPAN = 3;

export function thresholdAt(sensitivity: number, { threshold }: Pick<Calibration, 'threshold'>): number {
  return threshold * THRESHOLD_SPAN ** (1 - sensitivity / SENSITIVITY.default);
}

/** The probability is that of matching a logged meal, not counting snacks. The range is an 80 % prediction interval. */
export function estimate(
  { mealTime, expectedMeals, size }: MealCandidate,
  calibration: Calibration,
): Required<MealEstimate> {
  const grams = Math.exp(valueAt(calibration.logGrams, size));
  const [low, high] = calibration.gramsFactors;
  return {
    mealTime,
    probability: sigmoid(valueAt(calibration.logOdds, Math.log(expectedMeals))),
    carbs: Math.round(grams),
    carbsRange: [Math.floor(grams * low), Math.ceil(grams * high)],
  };
}

export function valueAt({ intercept, slope }: Line, x: number): number {
  return intercept + slope * x;
}
