import type { Recording, Series } from '../recording/recording';
import { MINUTES_PER_HOUR, type Time } from '../recording/time';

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
export function interpolate(trace: Trace, stepMinutes: number): RegularTrace {
  const { times, values } = trace.readings;
  let length = 0;
  forEachPoint(trace, stepMinutes, () => length++);
  const [pointTimes, glucose, readings] = [0, 1, 2].map(() => new Float64Array(length));
  let point = 0;
  forEachPoint(trace, stepMinutes, (time, before) => {
    const elapsed = time - times[before];
    const change =
      elapsed > 0 ? (values[before + 1] - values[before]) * (elapsed / (times[before + 1] - times[before])) : 0;
    pointTimes[point] = time;
    glucose[point] = values[before] + change;
    readings[point++] = values[before];
  });
  return { stepMinutes, times: pointTimes, values: glucose, readings };
}

/** Visits each point that can be filled, with the index of the reading at or before it. */
function forEachPoint(
  { readings: { times }, breaks }: Trace,
  stepMinutes: number,
  visit: (time: Time, before: number) => void,
): void {
  const broken = new Set(breaks);
  for (let index = 0; index < times.length; index++) {
    const from = times[index];
    const next = times.at(index + 1) ?? Infinity;
    const isBridged = next - from <= LONGEST_BRIDGED_MINUTES && !(broken.size > 0 && broken.has(from));
    const first = Math.ceil(from / stepMinutes) * stepMinutes;
    for (let time = first; isBridged ? time < next : time === from; time += stepMinutes) visit(time, index);
  }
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
