import { anyWithin, firstAtOrAfter } from '../../recording/time';
import { withOutcome } from './match';
import type { MatchedAlarm, MatchedMeal, Protocol } from './protocol';

/** TWmax and TW_LD. */
const WINDOW_MINUTES = 180;
const LATE_MINUTES = 120;
const CLOSE_MINUTES = 30;

/** Faccioli 2022, section 2.3. One alarm may find several meals, and few hours of a day can hold a false one. */
export const faccioli: Protocol = {
  id: 'faccioli',
  describe: () =>
    `A meal of any size is found by any detection in the ${WINDOW_MINUTES} min after it. Up to ${LATE_MINUTES} min ` +
    `later, a detection is late: the meal is missed, but the detection is not a false alarm. If meals are less than ` +
    `${CLOSE_MINUTES} min apart, only the last one counts.`,
  clockPreset: () => 'four-a-day',
  rules: () => ({
    window: { before: 0, after: WINDOW_MINUTES },
    findsSeveral: true,
    excusesRepeats: true,
    lateMinutes: LATE_MINUTES,
    unscored: 'excuses every alarm',
  }),

  match(entries, times) {
    const entryTimes = entries.map((entry) => entry.time);
    const outcomes = times.map((time): MatchedAlarm['outcome'] =>
      anyWithin(entryTimes, time - WINDOW_MINUTES - LATE_MINUTES, time) ? 'excused' : 'false',
    );

    const meals = entries.map((entry, index): MatchedMeal => {
      if ((entryTimes.at(index + 1) ?? Infinity) - entry.time < CLOSE_MINUTES) return withOutcome(entry, 'unscored');
      const alarm = firstAtOrAfter(times, entry.time);
      const delay = (times.at(alarm) ?? Infinity) - entry.time;
      if (delay > WINDOW_MINUTES + LATE_MINUTES) return withOutcome(entry, 'missed');
      // Meals come in order, so an alarm that is late for one and in time for the next ends up true.
      const isInTime = delay <= WINDOW_MINUTES;
      outcomes[alarm] = isInTime ? 'true' : 'late';
      return withOutcome(entry, isInTime ? 'found' : 'missed', alarm);
    });
    return { meals, alarms: times.map((time, index) => ({ time, outcome: outcomes[index] })) };
  },
};
