import type { CarbEntry } from '../../recording/recording';
import { firstAtOrAfter } from '../../recording/time';
import { SMALLEST_MEAL_GRAMS, holdsAtLeast, joinEntries } from '../../recording/meals';
import { withOutcome } from './match';
import type { MatchedAlarm, Protocol } from './protocol';

const WINDOWS = { online: { before: 15, after: 90 }, retrospective: { before: 45, after: 45 } } as const;

/** One alarm a meal, in a short window, so that firing often earns nothing. */
export const strict: Protocol = {
  id: 'strict',
  describe: (timing) =>
    `A meal of ${SMALLEST_MEAL_GRAMS} g or more is found if it has its own detection, from ${WINDOWS[timing].before} min ` +
    `before to ${WINDOWS[timing].after} min after its logged time. ` +
    'A detection that matches a smaller snack is not counted. Every other detection is a false alarm.',
  clockPreset: (timing) => (timing === 'online' ? 'default' : 'mealtimes'),
  rules: (timing) => ({
    window: WINDOWS[timing],
    findsSeveral: false,
    excusesRepeats: false,
    unscored: 'excuses one alarm',
  }),

  match(entries, times, timing) {
    const { before, after } = WINDOWS[timing];
    const outcomes = times.map((): MatchedAlarm['outcome'] => 'false');
    const claim = (meal: CarbEntry, outcome: MatchedAlarm['outcome']): number | undefined => {
      for (let index = firstAtOrAfter(times, meal.time - before); times[index] <= meal.time + after; index++) {
        if (outcomes[index] !== 'false') continue;
        outcomes[index] = outcome;
        return index;
      }
      return undefined;
    };

    const joined = joinEntries(entries);
    // Meals take their alarms before any snack does.
    const trueAlarms = joined.map((entry) => (isMeal(entry) ? claim(entry, 'true') : undefined));
    const meals = joined.map((entry, index) => {
      if (!isMeal(entry)) return withOutcome(entry, 'unscored', claim(entry, 'excused'));
      return withOutcome(entry, trueAlarms[index] === undefined ? 'missed' : 'found', trueAlarms[index]);
    });
    return { meals, alarms: times.map((time, index) => ({ time, outcome: outcomes[index] })) };
  },
};

function isMeal(entry: CarbEntry): boolean {
  return holdsAtLeast(entry, SMALLEST_MEAL_GRAMS);
}
