import { total } from '../../signal/series';
import type { Trajectory } from '../trajectory';
import { metabolicModelOf, type Patient } from '../patients/patient';
import type { Meal } from '../scenario';
import { STEPS_PER_HOUR, STEP_MINUTES } from '../steps';
import { meanOf, type Measures, type Values } from '../trials/table';
import { AVERAGE_ADULT, activeInsulin, type DesignModel } from './design-model';
import { slidingModeObserver } from './observers';

/** A meal's area ends here, or at the next meal. */
const MEAL_STEPS = 7 * STEPS_PER_HOUR;

export const APPEARANCE_MEASURES = {
  appearanceError: { label: 'RMSE of glucose appearance', unit: 'mg/dL/min' },
  breakfastRatio: { label: 'Ratio of estimated to true AUC at breakfast', unit: '' },
  lunchRatio: { label: 'Ratio of estimated to true AUC at lunch', unit: '' },
  dinnerRatio: { label: 'Ratio of estimated to true AUC at dinner', unit: '' },
} as const satisfies Measures;

/** An observer's estimate of glucose appearance along a trajectory, in mg/dL/min. */
export function observeAppearance(
  trajectory: Trajectory,
  { basalRate }: Patient,
  model: DesignModel,
  observer = slidingModeObserver(model, STEP_MINUTES),
): Float64Array {
  return activeInsulin(trajectory, basalRate).map((active, step) => observer(trajectory.readings[step], active));
}

/** Sala-Mira 2019, Table 2. Areas are of mass, and the observer knows only the average adult's volume. */
export function appearanceOutcomes(
  estimate: Float64Array,
  { appearance }: Trajectory,
  meals: readonly Meal[],
  patient: Patient,
): Values<typeof APPEARANCE_MEASURES> {
  const volumes = AVERAGE_ADULT[patient.model].VG / metabolicModelOf(patient).glucoseVolume;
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
