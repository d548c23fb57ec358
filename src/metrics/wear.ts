import { MINUTES_PER_DAY } from '../recording/time';
import { indexOfLargest, total } from '../signal/series';
import { LONGEST_BRIDGED_MINUTES } from './interpolate';
import { medianOf } from './moments';
import type { Period } from './period';

/** What the consensus asks for, before the metrics are taken to be typical of a person (Battelino 2019). */
export const SUFFICIENT = { days: 14, wear: 70 } as const;
/** This many intervals in a row, equal but for the jitter of a clock, are a sensor's own and not gaps. */
const STEADY = { intervals: 12, jitterMinutes: 1 } as const;

export interface Wear {
  /** The length of the period, gaps included. */
  readonly days: number;
  /** The usual time between readings, in whole minutes. It is null for a single reading. */
  readonly intervalMinutes: number | null;
  /** How many of the days have another interval, as after a change to another kind of sensor. */
  readonly daysAtOtherInterval: number;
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
  const intervalMinutes = usualInterval(intervals);
  if (intervalMinutes === null || intervalMinutes > LONGEST_BRIDGED_MINUTES) {
    return { days, intervalMinutes, daysAtOtherInterval: 0, wear: null, isSufficient: false };
  }

  const { missingMinutes, otherMinutes } = findGaps(intervals, intervalMinutes);
  const atEnds = missingIn(times[0] - from, intervalMinutes) + missingIn(to - times[times.length - 1], intervalMinutes);
  const missing = Math.round((missingMinutes + atEnds) / intervalMinutes);
  const expected = Math.round((to - from) / intervalMinutes) + 1;
  const wear = (100 * (expected - missing)) / expected;
  const isSufficient = hasEnoughDays(days) && wear >= SUFFICIENT.wear;
  return { days, intervalMinutes, daysAtOtherInterval: otherMinutes / MINUTES_PER_DAY, wear, isSufficient };
}

/** A 14-day sensor gives an hour less than that, as it starts with a warm-up. */
export function hasEnoughDays(days: number): boolean {
  return Math.round(10 * days) >= 10 * SUFFICIENT.days;
}

function intervalsOf(times: Float64Array): Float64Array {
  const intervals = times.slice(1);
  for (let index = 0; index < intervals.length; index++) intervals[index] -= times[index];
  return intervals;
}

/** For a sensor it is the most common one. iglu takes the median, which frequent scans make too short. */
function usualInterval(intervals: Float64Array): number | null {
  if (intervals.length === 0) return null;
  const counts = countByMinute(intervals);
  const isSensor = total(counts) >= intervals.length / 2;
  return isSensor ? indexOfLargest(counts, 1, counts.length) : Math.ceil(medianOf(intervals));
}

/** How many of the intervals that are no gaps have each length. */
function countByMinute(intervals: Float64Array): Float64Array {
  const counts = new Float64Array(LONGEST_BRIDGED_MINUTES + 1);
  for (let index = 0; index < intervals.length; index++) {
    if (intervals[index] <= LONGEST_BRIDGED_MINUTES) counts[Math.max(1, Math.round(intervals[index]))]++;
  }
  return counts;
}

/** The time in gaps, and the time in which a sensor gave readings at another interval than the usual one. */
function findGaps(intervals: Float64Array, usual: number): { missingMinutes: number; otherMinutes: number } {
  let missingMinutes = 0;
  let otherMinutes = 0;
  for (let start = 0, end = 0; start < intervals.length; start = end) {
    const first = intervals[start];
    while (end < intervals.length && Math.abs(intervals[end] - first) <= STEADY.jitterMinutes) end++;
    const isSensor = end - start >= STEADY.intervals && first <= LONGEST_BRIDGED_MINUTES;
    if (isSensor && Math.abs(first - usual) > 2 * STEADY.jitterMinutes) {
      otherMinutes += total(intervals.subarray(start, end));
    } else {
      for (let index = start; index < end; index++) missingMinutes += missingIn(intervals[index], usual);
    }
  }
  return { missingMinutes, otherMinutes };
}

function missingIn(minutes: number, usual: number): number {
  return Math.round(minutes) > usual ? minutes - usual : 0;
}
