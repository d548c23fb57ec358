import { MEALS_OF_DAY, mealOfDay, type MealOfDay } from '../detectors/meal-of-day';
import type { Time } from '../recording/time';
import { pool, spreadOf, toLedger, type Ledger, type Score, type Spread, type Tally } from './score';

export interface MealOfDayScore extends Score {
  readonly meal: MealOfDay;
  readonly overPeople: Spread;
}

/** One person's breakfasts, lunches and dinners. */
export function ledgersByMealOfDay(person: Tally): Ledger[] {
  return MEALS_OF_DAY.map((meal) => toLedger(restrict(person, (time) => mealOfDay(time) === meal)));
}

/** Mejia Gamarra 2020, table 3. False alarms are per whole day, so the three rows add up to the total. */
export function scoreByMealOfDay(people: readonly (readonly Ledger[])[]): MealOfDayScore[] {
  return MEALS_OF_DAY.map((meal, index) => {
    const parts = people.map((ledgers) => ledgers[index]);
    return { meal, ...pool(parts), overPeople: spreadOf(parts.map((part) => pool([part]))) };
  });
}

function restrict({ meals, alarms, days }: Tally, includes: (time: Time) => boolean): Tally {
  return {
    meals: meals.filter((meal) => includes(meal.time)),
    // Alarms at other times keep their places, as a meal may point to one, with an outcome that no score counts.
    alarms: alarms.map((alarm) => (includes(alarm.time) ? alarm : { ...alarm, outcome: 'late' })),
    days,
  };
}
