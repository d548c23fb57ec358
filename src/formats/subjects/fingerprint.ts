import { MINUTES_PER_HOUR, firstAtOrAfter, type Time } from '../../recording/time';
import { groupBy } from '../collections';
import type { EntryColumns } from '../entries';

/** Enough of a trace to recognise it in another file, at a hundredth of its size. */
export interface Fingerprint {
  /** Those with several readings, ascending, counted from 1970. */
  readonly hours: Int32Array;
  /** Of the times and values in each hour. */
  readonly hashes: Int32Array;
}

const FEWEST_READINGS_AN_HOUR = 3;
const HOURS_COMPARED = 48;
/** An export may begin or end within an hour, which then differs although the readings are the same. */
const PARTIAL_HOURS = 2;
const FEWEST_EQUAL_HOURS = 2;
const LEAST_EQUAL_SHARE = 0.75;

export function fingerprintOf(entries: EntryColumns): Fingerprint {
  const readings = entries
    .map(({ kind }, value, time) => (kind === 'reading' ? { time, hash: hashOf(time, value) } : undefined))
    .filter((reading) => reading !== undefined);
  const byHour = [...groupBy(readings, ({ time }) => Math.floor(time / MINUTES_PER_HOUR))]
    .filter(([, { length }]) => length >= FEWEST_READINGS_AN_HOUR)
    .sort(([a], [b]) => a - b);
  return {
    hours: Int32Array.from(byHour, ([hour]) => hour),
    // A sum does not depend on the order of the rows.
    hashes: Int32Array.from(byHour, ([, within]) => within.reduce((sum, { hash }) => sum + hash, 0)),
  };
}

/** Whether two traces hold the same readings where they first overlap. */
export function shareReadings(a: Fingerprint, b: Fingerprint): boolean {
  let [inA, inB] = [firstAtOrAfter(a.hours, b.hours[0]), firstAtOrAfter(b.hours, a.hours[0])];
  let [compared, equal] = [0, 0];
  while (compared < HOURS_COMPARED && inA < a.hours.length && inB < b.hours.length) {
    const difference = a.hours[inA] - b.hours[inB];
    if (difference === 0) compared++;
    if (difference === 0 && a.hashes[inA] === b.hashes[inB]) equal++;
    if (difference <= 0) inA++;
    if (difference >= 0) inB++;
  }
  return equal >= Math.max(FEWEST_EQUAL_HOURS, LEAST_EQUAL_SHARE * (compared - PARTIAL_HOURS));
}

/** The second of the hour and the value, mixed by the finaliser of MurmurHash3. */
function hashOf(time: Time, value: number): number {
  const word = 10_000 * Math.round(60 * (time % MINUTES_PER_HOUR)) + Math.round(10 * value);
  const mixed = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
}
