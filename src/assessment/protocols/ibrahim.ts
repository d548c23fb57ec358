import type { CarbEntry } from '../../recording/recording';
import { anyWithin } from '../../recording/time';
import { holdsAtLeast, joinEntries } from '../../recording/meals';
import { matchInOrder } from './match';
import type { Protocol } from './protocol';

const WINDOW = { before: 0, after: 180 } as const;
const SMALLEST_MEAL_GRAMS = 30;
const BOLUS_WITHIN_MINUTES = 30;

/** Ibrahim 2024. An alarm would bring insulin, so one for a meal that already had its bolus is false. */
export const ibrahim: Protocol = {
  id: 'ibrahim',
  mealNoun: 'unannounced meal',
  describe: () =>
    `Only a meal of ${SMALLEST_MEAL_GRAMS} g or more with no bolus within ${BOLUS_WITHIN_MINUTES} min counts. It ` +
    `is found by a detection in the ${WINDOW.after} min after it. Any other detection is a false alarm, even ` +
    'after a meal with a bolus. A day with no insulin record is not scored, unless the person has no boluses at all.',
  clockPreset: () => 'default',
  rules: () => ({ window: WINDOW, findsSeveral: false, excusesRepeats: true, unscored: 'nothing' }),
  needsInsulin: true,

  match(entries, times, _timing, bolusTimes) {
    const isUnannounced = (meal: CarbEntry): boolean =>
      holdsAtLeast(meal, SMALLEST_MEAL_GRAMS) &&
      !anyWithin(bolusTimes, meal.time - BOLUS_WITHIN_MINUTES, meal.time + BOLUS_WITHIN_MINUTES);
    return matchInOrder(joinEntries(entries), isUnannounced, times, WINDOW);
  },
};
