import { MINUTES_PER_DAY } from '../recording/time';
import { LONGEST_BRIDGED_MINUTES } from './interpolate';
import { medianOf } from './moments';
import type { Period } from './period';

/** What the consensus asks for, before the metrics are taken to be typical of a person (Battelino 2019). */
export const SUFFICIENT = { days: 14, wear: 70 } as const;

export interface Wear {
  /** The length of the period, gaps included. */
  readonly days: number;
  /** The median time between readings, in whole minutes. It is null for a single reading. */
  readonly intervalMinutes: number | null;
  /** The percentage of the expected readings that came. It is null unless the readings are those of a sensor. */
  readonly wear: number | null;
  /** There are 14 days, to a tenth of a day, with 70 % wear. */
  readonly isSufficient: boolean;
}

/** Wear is counted from the gaps, as in iglu, so that scans between a sensor's readings do not raise it. */
export function wearOf({ recording, from, to }: Period): Wear {
  const { times } = recording.readings;
  const days = (to - from) / MINUTES_PER_DAY;
  const intervals = intervalsOf(times);
  const intervalMinutes = intervals.length > 0 ? Math.max(1, Math.round(medianOf(intervals))) : null;
  if (intervalMinutes === null || intervalMinutes > LONGEST_BRIDGED_MINUTES) {
    return { days, intervalMinutes, wear: null, isSufficient: false };
  }

  const missingIn = (minutes: number): number =>
    Math.round(minutes) > intervalMinutes ? minutes - intervalMinutes : 0;
  const atEnds = missingIn(times[0] - from) + missingIn(to - times[times.length - 1]);
  const missing = Math.round(intervals.reduce((sum, minutes) => sum + missingIn(minutes), atEnds) / intervalMinutes);
  const expected = Math.round((to - from) / intervalMinutes) + 1;
  const wear = (100 * (expected - missing)) / expected;
  return { days, intervalMinutes, wear, isSufficient: hasEnoughDays(days) && wear >= SUFFICIENT.wear };
}

function intervalsOf(times: Float64Array): Float64Array {
  const intervals = times.slice(1);
  for (let index = 0; index < intervals.length; index++) intervals[index] -= times[index];
  return intervals;
}

/** A 14-day sensor gives an hour less than that, as it starts with a warm-up. */
export function hasEnoughDays(days: number): boolean {
  return Math.round(10 * days) >= 10 * SUFFICIENT.days;
}
