import type { CarbEntry } from '../../recording/recording';
import { anyWithin, firstAtOrAfter, type Time } from '../../recording/time';
import type { JudgedAlarm, JudgedMeal, Judgement } from './protocol';

/** Minutes either side of a meal's logged time, both ends included. */
export interface Window {
  readonly before: number;
  readonly after: number;
}

/** Every alarm starts out false, except that one in the window of any of `meals` is excused. */
export function excuseNear(meals: readonly CarbEntry[], times: readonly Time[], window: Window): JudgedAlarm[] {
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
): Judgement {
  const alarms = excuseNear(entries.filter(isScored), times, window);
  let firstFree = 0;
  const meals = entries.map((entry): JudgedMeal => {
    if (!isScored(entry)) return { ...entry, outcome: 'unscored' };
    const alarm = Math.max(firstFree, firstAtOrAfter(times, entry.time - window.before));
    if (alarm === times.length || times[alarm] > entry.time + window.after) return { ...entry, outcome: 'missed' };
    alarms[alarm] = { time: times[alarm], outcome: 'true' };
    firstFree = alarm + 1;
    return { ...entry, alarm, outcome: 'found' };
  });
  return { meals, alarms };
}

/** An entry of unknown size is taken to be large enough: some diaries hold nothing else. */
export function holdsAtLeast({ grams }: CarbEntry, leastGrams: number): boolean {
  return grams === undefined || grams >= leastGrams;
}
