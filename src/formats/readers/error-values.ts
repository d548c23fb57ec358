import type { Time } from '../../recording/time';
import type { TimedRow } from './timed-row';

/** Nightscout takes every value under 39 mg/dL for an error mark. Up to 13, they are status codes of the receiver. */
const VALUES = { lastStatusCode: 13, lowest: 39 };
/** Some sensors do measure below 39. Such a reading continues the one before it within these limits. */
const CONTINUES = { minutes: 16, mgPerDl: 12 };

/** Tells the error marks of Nightscout and xDrip+ from real lows. It must be given the rows in the order of the file. */
export class ErrorValueFilter {
  private previous?: { readonly time: Time; readonly mgPerDl: number };

  /** Counts the row as skipped if its value is no reading. */
  accepts(row: TimedRow, mgPerDl: number): boolean {
    const { time } = row.clockTime;
    const isStatusCode = Number.isInteger(mgPerDl) && mgPerDl <= VALUES.lastStatusCode;
    if (isStatusCode) row.skip('a status code in place of a reading');
    else if (mgPerDl >= VALUES.lowest || this.continues(time, mgPerDl)) {
      this.previous = { time, mgPerDl };
      return true;
    } else row.skip(`an error value, under ${VALUES.lowest} mg/dL and far from the reading beside it`);
    return false;
  }

  private continues(time: Time, mgPerDl: number): boolean {
    const { previous } = this;
    return (
      previous !== undefined &&
      Math.abs(time - previous.time) <= CONTINUES.minutes &&
      Math.abs(mgPerDl - previous.mgPerDl) <= CONTINUES.mgPerDl
    );
  }
}
