import type { CarbEntry, Series } from './recording';
import { firstAfter, firstAtOrAfter } from './time';

/** Smaller entries are snacks. The strict protocol, the audit and our own detectors share this definition. */
export const SMALLEST_MEAL_GRAMS = 20;
/** Entries up to this long after a meal's first entry are part of that meal. */
export const SAME_MEAL_MINUTES = 30;
const HYPO_WITHIN_MINUTES = 15;
const FOOD_SEPARATOR = '; ';

/** Joins the entries of each meal into one entry. */
export function joinEntries(entries: readonly CarbEntry[]): CarbEntry[] {
  const meals: CarbEntry[] = [];
  for (const entry of entries) {
    const meal = meals.at(-1);
    if (meal && entry.time - meal.time <= SAME_MEAL_MINUTES) {
      const grams = meal.grams === undefined || entry.grams === undefined ? undefined : meal.grams + entry.grams;
      const food = joinFoods(meal.food, entry.food);
      meals[meals.length - 1] = { ...meal, grams, ...(food !== undefined && { food }) };
    } else {
      meals.push(entry);
    }
  }
  return meals;
}

/** Lists the foods of one meal, each once. */
export function joinFoods(...foods: readonly (string | undefined)[]): string | undefined {
  const named = new Set(foods.flatMap((food) => (food ? food.split(FOOD_SEPARATOR) : [])));
  return named.size > 0 ? [...named].join(FOOD_SEPARATOR) : undefined;
}

/** An entry of unknown size is taken to be large enough: some diaries hold nothing else. */
export function holdsAtLeast({ grams }: CarbEntry, leastGrams: number): boolean {
  return grams === undefined || grams >= leastGrams;
}

/** The file says so, or a reading near it is under `level`. */
export function isHypoTreatment({ time, treatsHypo }: CarbEntry, { times, values }: Series, level: number): boolean {
  const from = firstAtOrAfter(times, time - HYPO_WITHIN_MINUTES);
  const nearby = values.subarray(from, firstAfter(times, time + HYPO_WITHIN_MINUTES));
  return treatsHypo === true || nearby.some((glucose) => glucose < level);
}
