import { MINUTES_PER_DAY, type Time } from '../recording/time';
import { total } from '../signal/series';
import { DAY_STARTS_AT } from './eating-days';
import { between, excerptAround, valueAt, type Trace } from './excerpt';

const PART_MINUTES = 15;

/** The mean glucose in each quarter of an hour of an eating day, or NaN in a gap. */
export function dayProfile(trace: Trace, day: Time): Float64Array {
  return Float64Array.from({ length: MINUTES_PER_DAY / PART_MINUTES }, (_, part) => {
    const middle = day + DAY_STARTS_AT + (part + 0.5) * PART_MINUTES;
    const { values } = between(trace.readings, middle - PART_MINUTES / 2, middle + PART_MINUTES / 2);
    // A sensor that reads every 15 min drifts, and so steps over a part now and then.
    return values.length > 0 ? total(values) / values.length : valueAt(excerptAround(trace, middle, 0, 0), 0);
  });
}
