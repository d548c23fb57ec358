import { firstAtOrAfter, nearestIndex } from '../../recording/time';
import { holdsAtLeast } from '../../recording/meals';
import { excuseAlarmsNear, withOutcome } from './match';
import type { MatchedMeal, Protocol } from './protocol';

const WINDOWS = { online: { before: 0, after: 120 }, retrospective: { before: 75, after: 75 } } as const;
const SMALLEST_MEAL_GRAMS = 20;

/** Mejia Gamarra 2020, section 3.2. One alarm may find several meals, and a snack can only help. */
export const mejiaGamarra: Protocol = {
  id: 'mejia-gamarra',
  describe: (timing) =>
    `A meal is found by any detection ` +
    (timing === 'online'
      ? `in the ${WINDOWS.online.after} min after it`
      : `within ${WINDOWS[timing].after} min of it`) +
    `. A snack under ${SMALLEST_MEAL_GRAMS} g counts if it is found, but never counts as missed. A detection ` +
    'outside all these windows is a false alarm.',
  clockPreset: (timing) => (timing === 'online' ? 'default' : 'mealtimes'),
  rules: (timing) => ({
    window: WINDOWS[timing],
    findsSeveral: true,
    excusesRepeats: true,
    unscored: 'counts if found',
  }),
  byMealOfDay: true,

  match(entries, times, timing) {
    const window = WINDOWS[timing];
    const alarms = excuseAlarmsNear(entries, times, window);
    const meals = entries.map((entry): MatchedMeal => {
      const alarm = (timing === 'online' ? firstAtOrAfter : nearestIndex)(times, entry.time);
      if (Math.abs((times.at(alarm) ?? Infinity) - entry.time) > window.after) {
        return withOutcome(entry, holdsAtLeast(entry, SMALLEST_MEAL_GRAMS) ? 'missed' : 'unscored');
      }
      alarms[alarm] = { time: times[alarm], outcome: 'true' };
      return withOutcome(entry, 'found', alarm);
    });
    return { meals, alarms };
  },
};
