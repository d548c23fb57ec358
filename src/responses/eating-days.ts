import { MINUTES_PER_DAY, MINUTES_PER_HOUR, firstAfter, firstAtOrAfter, startOfDay } from '../recording/time';
import type { Time } from '../recording/time';
import { stopsAfter, type Trace } from './excerpt';

/** A late snack belongs to the evening before (Gill and Panda 2015, Cell Metab 22:789). */
export const DAY_STARTS_AT = 4 * MINUTES_PER_HOUR;
/** With more than this unseen, a meal may be missing. */
export const MOST_UNSEEN_MINUTES = 60;

/** From 04:00 to 04:00. */
export interface EatingDay {
  /** The midnight that begins its date. */
  readonly day: Time;
  readonly meals: number;
  readonly firstMeal: Time | null;
  readonly lastMeal: Time | null;
  /** From the first meal to the last. Null with fewer than two meals, or if an earlier or later one may be unseen. */
  readonly windowHours: number | null;
  /** From the last meal to the first of the next day. Null unless both days have a window. */
  readonly fastHours: number | null;
}

/** How many minutes from `from` to `to` could hold a meal that nobody would know of. */
export type Unseen = (from: Time, to: Time) => number;

export function eatingDayOf(time: Time): Time {
  return startOfDay(time - DAY_STARTS_AT);
}

/** The days that hold a reading, in order. */
export function daysWithReadings({ readings: { times } }: Trace): Time[] {
  const days: Time[] = [];
  for (let index = 0; index < times.length;) {
    const day = eatingDayOf(times[index]);
    days.push(day);
    index = firstAtOrAfter(times, day + DAY_STARTS_AT + MINUTES_PER_DAY);
  }
  return days;
}

/** `meals` holds the time of each intake, in order. */
export function eatingDays(trace: Trace, meals: readonly Time[], unseen: Unseen): EatingDay[] {
  const days = daysWithReadings(trace).map((day) => {
    const start = day + DAY_STARTS_AT;
    const own = meals.slice(firstAtOrAfter(meals, start), firstAtOrAfter(meals, start + MINUTES_PER_DAY));
    const [first, last] = [own[0], own[own.length - 1]];
    // Exports end at midnight and few meals follow it, so the hours after it need not be seen.
    const hasWindow =
      own.length > 1 && unseen(start, first) + unseen(last, day + MINUTES_PER_DAY) <= MOST_UNSEEN_MINUTES;
    return { day, own, window: hasWindow ? { first, last } : undefined };
  });
  return days.map(({ day, own, window }, index) => {
    const next = days.at(index + 1);
    const breakfast = next?.day === day + MINUTES_PER_DAY ? next.window?.first : undefined;
    const hasFast = window && breakfast !== undefined && unseen(window.last, breakfast) <= MOST_UNSEEN_MINUTES;
    return {
      day,
      meals: own.length,
      firstMeal: own.at(0) ?? null,
      lastMeal: own.at(-1) ?? null,
      windowHours: window ? (window.last - window.first) / MINUTES_PER_HOUR : null,
      fastHours: hasFast ? (breakfast - window.last) / MINUTES_PER_HOUR : null,
    };
  });
}

/** A detector sees no meal in a gap. */
export function unseenBySensor(trace: Trace): Unseen {
  const { times } = trace.readings;
  return (from, to) => {
    let seen = 0;
    for (let index = Math.max(0, firstAfter(times, from) - 1); times[index] < to; index++) {
      if (!stopsAfter(trace, index)) seen += Math.min(to, times[index + 1]) - Math.max(from, times[index]);
    }
    return Math.max(0, to - from - seen);
  };
}

/** A diary goes on through a gap in the readings, but it may have been cut where the export begins and ends. */
export function unseenByDiary({ readings: { times } }: Trace, meals: readonly Time[]): Unseen {
  const first = Math.min(times[0], meals[0]);
  const last = Math.max(times[times.length - 1], meals[meals.length - 1]);
  return (from, to) => Math.max(0, Math.min(to, first) - from) + Math.max(0, to - Math.max(from, last));
}
