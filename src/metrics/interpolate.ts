import type { Recording, Series } from '../recording/recording';
import { MINUTES_PER_HOUR } from '../recording/time';

/** Readings further apart than this have a gap between them, as in iglu. */
export const LONGEST_BRIDGED_MINUTES = 45;

/** Each divides an hour, so that every point has a partner a whole number of hours later. */
const STEPS = [1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, MINUTES_PER_HOUR];

/**
 * Glucose at whole steps after midnight, for the metrics that depend on time. Points in a gap are left out. It differs
 * from the detectors' grid, which may not look at the next reading.
 */
export interface RegularTrace extends Series {
  readonly stepMinutes: number;
  /** The reading at or before each point, which tells the unit to judge it in. */
  readonly readings: Float64Array;
}

export type Trace = Pick<Recording, 'breaks'> & { readonly readings: Series };

/** The step nearest to the usual interval between readings. */
export function stepFor(intervalMinutes: number): number {
  return STEPS.reduce((best, step) =>
    Math.abs(step - intervalMinutes) < Math.abs(best - intervalMinutes) ? step : best,
  );
}

/** Linear interpolation. */
export function interpolate({ readings: { times, values }, breaks }: Trace, stepMinutes: number): RegularTrace {
  const last = times.length - 1;
  // The second bound is for a stray reading that is years from the others.
  const mostMinutes = last < 0 ? 0 : Math.min(times[last] - times[0], last * LONGEST_BRIDGED_MINUTES);
  const capacity = Math.ceil(mostMinutes / stepMinutes) + times.length;
  const [pointTimes, glucose, readings] = [0, 1, 2].map(() => new Float64Array(capacity));
  const broken = new Set(breaks);
  let length = 0;
  for (let index = 0; index <= last; index++) {
    const from = times[index];
    const interval = index < last ? times[index + 1] - from : Infinity;
    const isBridged = interval <= LONGEST_BRIDGED_MINUTES && !(broken.size > 0 && broken.has(from));
    const change = isBridged ? values[index + 1] - values[index] : 0;
    const first = Math.ceil(from / stepMinutes) * stepMinutes;
    for (let time = first; isBridged ? time < times[index + 1] : time === from; time += stepMinutes) {
      pointTimes[length] = time;
      glucose[length] = values[index] + change * ((time - from) / interval);
      readings[length++] = values[index];
    }
  }
  const filled = (points: Float64Array): Float64Array => points.subarray(0, length);
  return { stepMinutes, times: filled(pointTimes), values: filled(glucose), readings: filled(readings) };
}

/** The stretches in which no more than `longestGapMinutes` are missing at a time, as indices `start` to `end`, exclusive. */
export function stretchesOf(
  { times, stepMinutes }: RegularTrace,
  longestGapMinutes = 0,
): [start: number, end: number][] {
  const stretches: [number, number][] = [];
  for (let start = 0, end = 1; end <= times.length; end++) {
    if (end < times.length && times[end] - times[end - 1] - stepMinutes <= longestGapMinutes) continue;
    stretches.push([start, end]);
    start = end;
  }
  return stretches;
}
