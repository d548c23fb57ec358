import { MINUTES_PER_HOUR, firstAtOrAfter } from '../../recording/time';
import { groupBy } from '../collections';
import type { Entry } from '../entry';

/** Enough of a trace to know it again in another file, at a hundredth of its size. */
export interface Fingerprint {
  /** Those with several readings, ascending, counted from 1970. */
  readonly hours: Int32Array;
  /** Of the times and values in each hour. */
  readonly digests: Int32Array;
}

const FEWEST_READINGS_AN_HOUR = 3;
const HOURS_COMPARED = 48;
/** An export may begin or end within an hour, which then differs although the readings are the same. */
const CUT_HOURS = 2;
const FEWEST_EQUAL_HOURS = 2;
const LEAST_EQUAL_SHARE = 0.75;

export function fingerprintOf(readings: readonly Entry[]): Fingerprint {
  const byHour = [...groupBy(readings, ({ time }) => Math.floor(time / MINUTES_PER_HOUR))]
    .filter(([, { length }]) => length >= FEWEST_READINGS_AN_HOUR)
    .sort(([a], [b]) => a - b);
  return {
    hours: Int32Array.from(byHour, ([hour]) => hour),
    // A sum does not depend on the order of the rows.
    digests: Int32Array.from(byHour, ([, within]) => within.reduce((sum, reading) => sum + hash(reading), 0)),
  };
}

/** Whether two traces hold the same readings where they first meet. */
export function shareReadings(a: Fingerprint, b: Fingerprint): boolean {
  let [inA, inB] = [firstAtOrAfter(a.hours, b.hours[0]), firstAtOrAfter(b.hours, a.hours[0])];
  let [met, equal] = [0, 0];
  while (met < HOURS_COMPARED && inA < a.hours.length && inB < b.hours.length) {
    const lead = a.hours[inA] - b.hours[inB];
    if (lead === 0) met++;
    if (lead === 0 && a.digests[inA] === b.digests[inB]) equal++;
    if (lead <= 0) inA++;
    if (lead >= 0) inB++;
  }
  return equal >= Math.max(FEWEST_EQUAL_HOURS, LEAST_EQUAL_SHARE * (met - CUT_HOURS));
}

/** The second of the hour and the value, mixed as MurmurHash3 finishes. */
function hash({ time, value }: Entry): number {
  const word = 10_000 * Math.round(60 * (time % MINUTES_PER_HOUR)) + Math.round(10 * value);
  const mixed = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
}
