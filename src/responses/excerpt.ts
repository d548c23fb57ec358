import { DEFAULT_STEP_MINUTES, isLongGap } from '../recording/grid';
import type { Recording, Series } from '../recording/recording';
import { firstAfter, firstAtOrAfter, type Time } from '../recording/time';

export type Trace = Pick<Recording, 'readings' | 'breaks'>;

/** Consecutive readings with no gap between them. Their `times` are minutes from a meal. */
export interface Excerpt extends Series {
  /** Of the first of them among the person's readings. */
  readonly firstIndex: number;
}

/** Whether the trace stops after this reading: at a gap that detectors do not bridge, a break in the clock or the end. */
export function stopsAfter({ readings: { times }, breaks }: Trace, index: number): boolean {
  if (index + 1 >= times.length) return true;
  const steps = Math.round((times[index + 1] - times[index]) / DEFAULT_STEP_MINUTES);
  return isLongGap(steps, DEFAULT_STEP_MINUTES) || breaks[firstAtOrAfter(breaks, times[index])] < times[index + 1];
}

/**
 * The last reading up to `time`, and those on either side of it as far as the first gap. They reach just beyond `from`
 * and `to` minutes, so that glucose can be interpolated there.
 */
export function excerptAround(trace: Trace, time: Time, from: number, to: number): Excerpt {
  const { times, values } = trace.readings;
  let last = firstAfter(times, time) - 1;
  let first = Math.max(last, 0);
  while (first > 0 && times[first] > time + from && !stopsAfter(trace, first - 1)) first--;
  while (last >= 0 && times[last] < time + to && !stopsAfter(trace, last)) last++;
  return {
    firstIndex: first,
    times: times.slice(first, last + 1).map((own) => own - time),
    values: values.subarray(first, last + 1),
  };
}

/** The part from `from` to `to`, both included. */
export function between({ times, values }: Series, from: number, to: number): Series {
  const [start, end] = [firstAtOrAfter(times, from), firstAfter(times, to)];
  return { times: times.subarray(start, end), values: values.subarray(start, end) };
}
