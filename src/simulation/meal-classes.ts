import type { Random } from '../signal/random';
import { HALF_TIMES } from './routines';
import type { Meal } from './scenario';

/** Ibrahim 2024, section 2.1: grams, from the first up to but not including the second. */
const SIZES = { moderate: [30, 60], high: [60, 130] } as const;

export const MEAL_CLASSES = {
  'moderate-slow': { grams: SIZES.moderate, halfTimes: HALF_TIMES.slow },
  'moderate-rapid': { grams: SIZES.moderate, halfTimes: HALF_TIMES.rapid },
  'high-rapid': { grams: SIZES.high, halfTimes: HALF_TIMES.rapid },
  'high-slow': { grams: SIZES.high, halfTimes: HALF_TIMES.slow },
} as const;

export type MealClass = keyof typeof MEAL_CLASSES;

export const ALL_CLASSES = Object.keys(MEAL_CLASSES) as MealClass[];

export function classesOf(choice: MealClass | 'all'): MealClass[] {
  return choice === 'all' ? ALL_CLASSES : [choice];
}

/**
 * Makes up to `count` of the announced meals of the class's size unannounced, and gives them its absorption rate.
 * `ownHalfTime` is the patient's, in minutes.
 */
export function leaveUnannounced(
  meals: readonly Meal[],
  { mealClass, count }: { readonly mealClass: MealClass; readonly count: number },
  ownHalfTime: number,
  random: Random,
): Meal[] {
  const [least, most] = MEAL_CLASSES[mealClass].grams;
  const [shortest, longest] = MEAL_CLASSES[mealClass].halfTimes;
  const candidates = meals.filter(({ grams, unannounced }) => !unannounced && grams >= least && grams < most);
  const chosen = new Set(random.shuffled(candidates).slice(0, Math.round(count)));
  return meals.map((meal) =>
    chosen.has(meal)
      ? { ...meal, unannounced: true, mealAbsorption: ownHalfTime / random.uniform(shortest, longest) }
      : meal,
  );
}
