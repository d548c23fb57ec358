import { MEALS_OF_DAY, mealOfDay, type MealOfDay } from '../detectors/meal-of-day';
import type { Time } from '../recording/time';
import { score, spreadOf, type Score, type Spread, type Tally } from './score';

export interface MealOfDayScore extends Score {
  readonly meal: MealOfDay;
  readonly overPeople: Spread;
}

/** Mejia Gamarra 2020, table 3. False alarms are per whole day, so the three rows add up to the total. */
export function scoreByMealOfDay(people: readonly Tally[]): MealOfDayScore[] {
  return MEALS_OF_DAY.map((meal) => {
    const parts = people.map((person) => restrict(person, (time) => mealOfDay(time) === meal));
    return { meal, ...score(parts), overPeople: spreadOf(parts.map((part) => score([part]))) };
  });
}

/** Only the meals and false alarms at some times count. Other alarms stay, as a kept meal may point to one. */
export function restrict({ meals, alarms, days }: Tally, includes: (time: Time) => boolean): Tally {
  return {
    meals: meals.filter((meal) => includes(meal.time)),
    alarms: alarms.map((alarm) => (includes(alarm.time) ? alarm : { ...alarm, outcome: 'excused' })),
    days,
  };
}
