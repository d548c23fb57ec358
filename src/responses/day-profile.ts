import { MINUTES_PER_DAY, firstAtOrAfter, valueAt, type Time } from '../recording/time';
import { total } from '../signal/series';
import { DAY_STARTS_AT } from './eating-days';
import { excerptAround, type Trace } from './excerpt';

const PART_MINUTES = 15;

/** The mean glucose in each quarter of an hour of an eating day, or NaN in a gap. */
export function dayProfile(trace: Trace, day: Time): Float64Array {
  const { times, values } = trace.readings;
  return Float64Array.from({ length: MINUTES_PER_DAY / PART_MINUTES }, (_, part) => {
    const start = day + DAY_STARTS_AT + part * PART_MINUTES;
    const own = values.subarray(firstAtOrAfter(times, start), firstAtOrAfter(times, start + PART_MINUTES));
    if (own.length > 0) return total(own) / own.length;
    // A sensor that reads every 15 min drifts, and so steps over a part now and then.
    return valueAt(excerptAround(trace, start + PART_MINUTES / 2, 0, 0), 0);
  });
}
