import type { CarbEntry } from '../../recording/recording';
import { anyWithin, firstAtOrAfter, type Time } from '../../recording/time';
import { withOutcome } from './match';
import type { MatchedAlarm, MatchedMeal, MatchRules, Protocol } from './protocol';

/** TWmax and TW_LD. */
const WINDOW_MINUTES = 180;
const LATE_MINUTES = 120;
const CLOSE_MINUTES = 30;

/** Faccioli 2022, section 2.3. One alarm may find several meals, and few hours of a day can hold a false one. */
export const faccioli = withLateDetections('faccioli', 'any meal');

/** The other reading of that section: a detection can be late only for a meal that was missed. */
export const faccioliLateIfMissed = withLateDetections('faccioli-late-if-missed', 'missed meal');

function withLateDetections(id: string, lateAfter: NonNullable<MatchRules['lateAfter']>): Protocol {
  return {
    id,
    describe: () =>
      `A meal of any size is found by any detection in the ${WINDOW_MINUTES} min after it. Up to ${LATE_MINUTES} min ` +
      'later, a detection is late: the meal is missed, but the detection is not a false alarm. If the meal was ' +
      `already found, such a detection is ${lateAfter === 'any meal' ? 'not counted' : 'a false alarm'}. If meals ` +
      `are less than ${CLOSE_MINUTES} min apart, only the last one counts.`,
    clockPreset: () => 'four-a-day',
    rules: () => ({
      window: { before: 0, after: WINDOW_MINUTES },
      findsSeveral: true,
      excusesRepeats: true,
      lateMinutes: LATE_MINUTES,
      lateAfter,
      unscored: 'excuses every alarm',
    }),

    match(entries, times) {
      const meals = entries.map((entry, index) => matchMeal(entry, entries.at(index + 1), times));
      const entryTimes = entries.map(({ time }) => time);
      const lateFor =
        lateAfter === 'any meal'
          ? entryTimes
          : meals.filter(({ outcome }) => outcome === 'missed').map(({ time }) => time);
      const outcomes = times.map((time): MatchedAlarm['outcome'] =>
        anyWithin(entryTimes, time - WINDOW_MINUTES, time) ||
        anyWithin(lateFor, time - WINDOW_MINUTES - LATE_MINUTES, time)
          ? 'excused'
          : 'false',
      );
      // Meals come in order, so an alarm that is late for one and in time for the next ends up true.
      for (const { outcome, alarm } of meals) {
        if (alarm !== undefined) outcomes[alarm] = outcome === 'found' ? 'true' : 'late';
      }
      return { meals, alarms: times.map((time, index) => ({ time, outcome: outcomes[index] })) };
    },
  };
}

function matchMeal(entry: CarbEntry, next: CarbEntry | undefined, times: readonly Time[]): MatchedMeal {
  if (next && next.time - entry.time < CLOSE_MINUTES) return withOutcome(entry, 'unscored');
  const alarm = firstAtOrAfter(times, entry.time);
  const delay = (times.at(alarm) ?? Infinity) - entry.time;
  if (delay > WINDOW_MINUTES + LATE_MINUTES) return withOutcome(entry, 'missed');
  return withOutcome(entry, delay <= WINDOW_MINUTES ? 'found' : 'missed', alarm);
}
