/** One device or uploader can write the same thing several times, seconds apart. */
import { splitWhere } from '../collections';
import type { ImportedEntry } from './imported-entry';
import { DUPLICATE } from './merge-streams';

/**
 * The most seconds between an entry and its copy. Times that are written to the minute are never this close unless
 * they are equal. A pump can give two equal boluses within a minute, while nobody eats the same meal twice in one.
 */
export const COPY_SECONDS = { meal: 59, other: 30 };
/** Close readings that go on for this long are no copies, but a simulated or resampled trace. */
const SHORTEST_SENSOR_STEP_SECONDS = 60;

/** Whether two entries of one source, in time order, are close enough to be one. */
export function areSecondsApart(earlier: ImportedEntry, later: ImportedEntry): boolean {
  const isMeal = later.kind === 'carbs' || later.kind === 'meal';
  return secondsBetween(earlier, later) <= (isMeal ? COPY_SECONDS.meal : COPY_SECONDS.other);
}

/** Of ascending readings of one device. The first of several copies is kept. */
export function withoutCopiedReadings(readings: ImportedEntry[]): ImportedEntry[] {
  const isCopy = (earlier: ImportedEntry, later: ImportedEntry): boolean =>
    earlier.value === later.value && areSecondsApart(earlier, later);
  if (!readings.some((reading, index) => index > 0 && isCopy(readings[index - 1], reading))) return readings;
  return splitWhere(readings, (earlier, later) => !areSecondsApart(earlier, later)).flatMap((group) => {
    if (secondsBetween(group[0], group[group.length - 1]) >= SHORTEST_SENSOR_STEP_SECONDS) return group;
    return group.filter((reading, index) => {
      if (index === 0 || !isCopy(group[index - 1], reading)) return true;
      reading.source.count('skipped', DUPLICATE, reading.line);
      return false;
    });
  });
}

function secondsBetween(earlier: ImportedEntry, later: ImportedEntry): number {
  return Math.round(60 * (later.time - earlier.time));
}
