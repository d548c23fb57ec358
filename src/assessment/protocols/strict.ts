import type { CarbEntry } from '../../recording/recording';
import { firstAtOrAfter } from '../../recording/time';
import { holdsAtLeast } from './match';
import type { JudgedAlarm, JudgedMeal, Protocol } from './protocol';

const JOIN_MINUTES = 30;
const SMALLEST_MEAL_GRAMS = 20;
const WINDOWS = { online: { before: 15, after: 90 }, retrospective: { before: 45, after: 45 } } as const;

/** One alarm a meal, in a short window, so that firing often earns nothing. */
export const strict: Protocol = {
  id: 'strict',
  describe: (timing) =>
    `A meal of ${SMALLEST_MEAL_GRAMS} g or more needs a detection of its own, from ${WINDOWS[timing].before} min ` +
    `before to ${WINDOWS[timing].after} min after its logged time. A snack excuses one more. Any other is false.`,
  clockPreset: (timing) => (timing === 'online' ? 'default' : 'mealtimes'),

  judge(entries, times, timing) {
    const { before, after } = WINDOWS[timing];
    const outcomes = times.map((): JudgedAlarm['outcome'] => 'false');
    const claim = (meal: CarbEntry, outcome: JudgedAlarm['outcome']): number | undefined => {
      let index = firstAtOrAfter(times, meal.time - before);
      while (index < times.length && outcomes[index] !== 'false') index++;
      if (index === times.length || times[index] > meal.time + after) return undefined;
      outcomes[index] = outcome;
      return index;
    };

    const joined = joinEntries(entries);
    const meals = joined.filter(isMeal).map((meal): JudgedMeal => {
      const alarm = claim(meal, 'true');
      return { ...meal, alarm, outcome: alarm === undefined ? 'missed' : 'found' };
    });
    const snacks = joined
      .filter((entry) => !isMeal(entry))
      .map((snack): JudgedMeal => ({ ...snack, alarm: claim(snack, 'excused'), outcome: 'unscored' }));
    return {
      meals: [...meals, ...snacks].sort((a, b) => a.time - b.time),
      alarms: times.map((time, index) => ({ time, outcome: outcomes[index] })),
    };
  },
};

function isMeal(entry: CarbEntry): boolean {
  return holdsAtLeast(entry, SMALLEST_MEAL_GRAMS);
}

/** Entries within half an hour of a meal's first entry are courses of that meal. */
export function joinEntries(entries: readonly CarbEntry[]): CarbEntry[] {
  const meals: CarbEntry[] = [];
  for (const entry of entries) {
    const meal = meals.at(-1);
    if (meal && entry.time - meal.time <= JOIN_MINUTES) {
      const grams = meal.grams === undefined || entry.grams === undefined ? undefined : meal.grams + entry.grams;
      meals[meals.length - 1] = { ...meal, grams };
    } else {
      meals.push(entry);
    }
  }
  return meals;
}
