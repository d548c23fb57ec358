import { MEALS_OF_DAY, mealOfDay, type MealOfDay } from '../detectors/meal-of-day';
import type { MatchedPerson } from './match-detections';
import { countMatches, pool, quartilesOverPeople, type DetailedCounts, type RateQuartiles, type Score } from './score';

export interface MealOfDayScore extends Score {
  readonly meal: MealOfDay;
  readonly overPeople: RateQuartiles;
}

/** One person's breakfasts, lunches and dinners. */
export function countByMealOfDay(person: MatchedPerson): DetailedCounts[] {
  return MEALS_OF_DAY.map((meal) => countMatches(person, person.days, (time) => mealOfDay(time) === meal));
}

/** Mejia Gamarra 2020, table 3. False alarms are per whole day, so the three rows add up to the total. */
export function scoreByMealOfDay(people: readonly (readonly DetailedCounts[])[]): MealOfDayScore[] {
  return MEALS_OF_DAY.map((meal, index) => {
    const parts = people.map((counts) => counts[index]);
    return { meal, ...pool(parts), overPeople: quartilesOverPeople(parts.map((part) => pool([part]))) };
  });
}
