import { mean } from 'simple-statistics';
import { percent, quartiles, type Quartiles } from '../assessment/statistics';
import type { EatingDay } from './eating-days';
import { WINDOW_MINUTES, hasRisen, type MealResponse } from './measure';

/** Of the values that could be measured. */
export interface Distribution extends Quartiles {
  readonly count: number;
  readonly mean: number;
}

const MEAL_MEASURES = ['baseline', 'peakRise', 'timeToPeak', 'iauc120', 'iauc180', 'dipPercent'] as const;
export type MealMeasure = (typeof MEAL_MEASURES)[number];

export interface MealSummary extends Readonly<Record<MealMeasure, Distribution | null>> {
  readonly meals: number;
  readonly cutByGap: number;
  readonly cutByMeal: number;
  /**
   * Of the rises with a whole window, those that were back at the baseline within it. A mean time of return would be
   * too short, as the slowest have none.
   */
  readonly returnedPercent: number | null;
}

export interface ResponseSummary extends MealSummary {
  readonly windowHours: Distribution | null;
  readonly fastHours: Distribution | null;
}

export function summariseMeals(meals: readonly MealResponse[]): MealSummary {
  const rises = meals.filter((meal) => meal.cutBy === null && hasRisen(meal));
  const returned = rises.filter(({ returnMinutes }) => returnMinutes !== null && returnMinutes <= WINDOW_MINUTES);
  const measures = MEAL_MEASURES.map((name) => [name, distributionOf(meals.map((meal) => meal[name]))]);
  return {
    meals: meals.length,
    cutByGap: meals.filter(({ cutBy }) => cutBy === 'gap').length,
    cutByMeal: meals.filter(({ cutBy }) => cutBy === 'meal').length,
    ...(Object.fromEntries(measures) as Pick<MealSummary, MealMeasure>),
    returnedPercent: percent(returned.length, rises.length),
  };
}

export function summarise(meals: readonly MealResponse[], days: readonly EatingDay[]): ResponseSummary {
  return {
    ...summariseMeals(meals),
    windowHours: distributionOf(days.map(({ windowHours }) => windowHours)),
    fastHours: distributionOf(days.map(({ fastHours }) => fastHours)),
  };
}

function distributionOf(values: readonly (number | null)[]): Distribution | null {
  const known = values.filter((value) => value !== null);
  const middle = quartiles(known);
  return middle && { count: known.length, mean: mean(known), ...middle };
}
