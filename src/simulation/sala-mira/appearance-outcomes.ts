import { total } from '../../signal/series';
import type { Course } from '../course';
import { bodyOf, type Patient } from '../patients/patient';
import type { Meal } from '../scenario';
import { STEPS_PER_HOUR, STEP_MINUTES } from '../steps';
import { meanOf, type Measures, type Values } from '../trials/table';
import { AVERAGE_ADULT, activeInsulin, type DesignModel } from './design-model';
import { slidingModeObserver } from './observers';

/** A meal's area ends here, or at the next meal. */
const MEAL_STEPS = 7 * STEPS_PER_HOUR;

export const APPEARANCE_MEASURES = {
  appearanceError: { label: 'RMSE of appearance', unit: 'mg/dL/min' },
  breakfastRatio: { label: 'Estimated over true area, breakfast', unit: '' },
  lunchRatio: { label: 'Estimated over true area, lunch', unit: '' },
  dinnerRatio: { label: 'Estimated over true area, dinner', unit: '' },
} as const satisfies Measures;

/** What an observer makes of a course, in mg/dL/min. */
export function observeCourse(
  course: Course,
  { basalRate }: Patient,
  model: DesignModel,
  observer = slidingModeObserver(model, STEP_MINUTES),
): Float64Array {
  return activeInsulin(course, basalRate).map((active, step) => observer(course.readings[step], active));
}

/** Sala-Mira 2019, Table 2. Areas are of mass, and the observer knows only the average adult's volume. */
export function appearanceOutcomes(
  estimate: Float64Array,
  { appearance }: Course,
  meals: readonly Meal[],
  patient: Patient,
): Values<typeof APPEARANCE_MEASURES> {
  const volumes = AVERAGE_ADULT[patient.model].VG / bodyOf(patient).glucoseVolume;
  const ratios = meals.map(({ step }, index) => {
    const end = Math.min(step + MEAL_STEPS, meals.at(index + 1)?.step ?? Infinity);
    const area = (rates: Float64Array): number => total(rates.subarray(step, end));
    return (volumes * area(estimate)) / area(appearance);
  });
  const ratioAt = (name: string): number | null => meanOf(ratios.filter((_, index) => meals[index].name === name));
  const squaredError = total(estimate.map((rate, step) => (rate - appearance[step]) ** 2));
  return {
    appearanceError: Math.sqrt(squaredError / estimate.length),
    breakfastRatio: ratioAt('breakfast'),
    lunchRatio: ratioAt('lunch'),
    dinnerRatio: ratioAt('dinner'),
  };
}
