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
  /** mg/dL, as measured. */
  readonly rise: number;
  /** The log of this person's usual deviation of glucose, relative to a typical person's. */
  readonly variability: number;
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
  { mealTime, expectedMeals, size, rise, variability }: MealCandidate,
  { logOdds, variabilitySlope = 0, logGrams, gramsFactors }: Calibration,
): MealEstimate & { readonly mealTime: Time } {
  const probability = sigmoid(valueAt(logOdds, Math.log(expectedMeals)) + variabilitySlope * variability);
  const found = { mealTime, probability, rise };
  if (!logGrams || !gramsFactors) return found;
  const grams = Math.exp(valueAt(logGrams, size));
  const [low, high] = gramsFactors;
  return { ...found, carbs: Math.round(grams), carbsRange: [Math.floor(grams * low), Math.ceil(grams * high)] };
}

export function valueAt({ intercept, slope }: Line, x: number): number {
  return intercept + slope * x;
}
