import { median } from 'simple-statistics';
import { detectInRecording, settingsFor } from '../detectors/detect';
import { prandialRetro } from '../detectors/prandial/shipped';
import { decisionOn } from '../recording/edits';
import { SMALLEST_MEAL_GRAMS, holdsAtLeast, joinEntries } from '../recording/meals';
import type { Recording } from '../recording/recording';
import { MINUTES_PER_DAY, minuteOfDay, startOfDay, type Time } from '../recording/time';

/** A meal belongs to a usual mealtime if it starts within this long of it. */
export const MEALTIME_REACH_MINUTES = 60;
/** What is usual happens on at least this many days, and on this share of the days. */
const USUAL = { days: 3, share: 0.25 } as const;
const SEARCH_STEP_MINUTES = 5;

export interface Mealtimes {
  /** The id of the detector that found the meals. It is absent if they were logged. */
  readonly detector?: string;
  readonly times: readonly Time[];
}

export interface UsualMealtime {
  /** After midnight: the median of its meals. */
  readonly minute: number;
  /** How many days have a meal near it. */
  readonly days: number;
}

/**
 * The logged meals, without snacks and rescue carbohydrate. If too few days have any, they are the detected meals that
 * the user has not rejected.
 */
export function mealtimesOf(recording: Recording): Mealtimes {
  const { carbs, readings, decisions = [] } = recording;
  const [first, last] = [readings.times[0], readings.times[readings.times.length - 1]];
  const entries = carbs.filter(({ time, treatsHypo }) => !treatsHypo && time >= first && time <= last);
  const logged = joinEntries(entries).filter((meal) => holdsAtLeast(meal, SMALLEST_MEAL_GRAMS));
  const times = logged.map(({ time }) => time);
  if (countDays(times) >= leastUsualDays(readings.times)) return { times };
  const { detections } = detectInRecording(recording, prandialRetro, settingsFor(prandialRetro, {}));
  const kept = detections.filter(({ time }) => decisionOn(decisions, 'detection', time)?.edit !== 'reject');
  return { detector: prandialRetro.id, times: kept.map(({ time }) => time) };
}

export function countDays(times: Iterable<Time>): number {
  return new Set(Array.from(times, startOfDay)).size;
}

/** Of the days that these times fall on, how many must have something for it to be usual. */
function leastUsualDays(times: Iterable<Time>): number {
  return Math.max(USUAL.days, USUAL.share * countDays(times));
}

/**
 * The times of day around which meals gather, in clock order. The densest is taken first, and the next at least two
 * reaches from it. No hours are set aside for breakfast or dinner, since people eat at very different times.
 */
export function usualMealtimes(times: readonly Time[]): UsualMealtime[] {
  const leastDays = leastUsualDays(times);
  const density = Array.from({ length: MINUTES_PER_DAY / SEARCH_STEP_MINUTES }, (_, step) =>
    times.reduce((sum, time) => {
      const distance = offsetFrom(step * SEARCH_STEP_MINUTES, time) / MEALTIME_REACH_MINUTES;
      return sum + Math.max(0, 1 - distance ** 2);
    }, 0),
  );
  const peaks = [...density.keys()]
    .filter(
      (step) => density[step] > (density.at(step - 1) ?? 0) && density[step] >= density[(step + 1) % density.length],
    )
    .sort((a, b) => density[b] - density[a])
    .map((step) => step * SEARCH_STEP_MINUTES);

  const usual: UsualMealtime[] = [];
  for (const peak of peaks) {
    const minute = minuteOfDay(peak + median(near(peak, times).map((time) => offsetFrom(peak, time))));
    // Counted from the mealtime, so that one around midnight is not split over two dates.
    const days = new Set(near(minute, times).map((time) => Math.round((time - minute) / MINUTES_PER_DAY))).size;
    const isApart = usual.every((other) => Math.abs(offsetFrom(other.minute, minute)) >= 2 * MEALTIME_REACH_MINUTES);
    if (days >= leastDays && isApart) usual.push({ minute, days });
  }
  return usual.sort((a, b) => a.minute - b.minute);
}

function near(minute: number, times: readonly Time[]): Time[] {
  return times.filter((time) => Math.abs(offsetFrom(minute, time)) <= MEALTIME_REACH_MINUTES);
}

/** Minutes from a time of day to `time`, the shorter way round the clock. */
function offsetFrom(minute: number, time: Time): number {
  return minuteOfDay(time - minute + MINUTES_PER_DAY / 2) - MINUTES_PER_DAY / 2;
}
