import type { CarbEntry } from '../../recording/recording';
import { anyWithin, firstAtOrAfter, type Time } from '../../recording/time';
import type { MatchedAlarm, MatchedMeal, Matches, Window } from './protocol';

/** Field by field, since spreading the entry would take most of a judgement's time. */
export function withOutcome(
  { time, grams, treatsHypo }: CarbEntry,
  outcome: MatchedMeal['outcome'],
  alarm?: number,
): MatchedMeal {
  return { time, grams, treatsHypo, outcome, alarm };
}

/** Every alarm starts out false, except that one in the window of any of `meals` is excused. */
export function excuseAlarmsNear(meals: readonly CarbEntry[], times: readonly Time[], window: Window): MatchedAlarm[] {
  const mealTimes = meals.map((meal) => meal.time);
  return times.map((time) => ({
    time,
    outcome: anyWithin(mealTimes, time - window.after, time + window.before) ? 'excused' : 'false',
  }));
}

/** Each meal takes the earliest alarm in its window that no earlier meal took. Further alarms there are excused. */
export function matchInOrder(
  entries: readonly CarbEntry[],
  isScored: (entry: CarbEntry) => boolean,
  times: readonly Time[],
  window: Window,
): Matches {
  const alarms = excuseAlarmsNear(entries.filter(isScored), times, window);
  let firstFree = 0;
  const meals = entries.map((entry): MatchedMeal => {
    if (!isScored(entry)) return withOutcome(entry, 'unscored');
    const alarm = Math.max(firstFree, firstAtOrAfter(times, entry.time - window.before));
    if (alarm === times.length || times[alarm] > entry.time + window.after) return withOutcome(entry, 'missed');
    alarms[alarm] = { time: times[alarm], outcome: 'true' };
    firstFree = alarm + 1;
    return withOutcome(entry, 'found', alarm);
  });
  return { meals, alarms };
}
