import { MINUTES_PER_DAY, nearestIndex } from '../../recording/time';
import { toWholeSecond } from '../cells/timestamp';
import { findZone } from '../cells/zone';
import { groupBy } from '../collections';
import type { ImportedEntry } from './imported-entry';
import type { TableImport } from '../table-import';
import { howToSet } from '../options';

/**
 * Converts a subject's UTC entries to local time. Where others of their entries carry an offset, the nearest of
 * those overrules a zone that disagrees with it, since meals and glucose must end up on one clock.
 */
export function moveToLocalTime(entries: readonly ImportedEntry[], sources: readonly TableImport[]): void {
  const inUtc = entries.filter(({ basis }) => basis === 'utc');
  if (inUtc.length === 0) return;
  const references = findOffsetReferences(entries);
  const instants = references.map(utcOf);
  const profileZone = sources.find(({ timeZone }) => timeZone)?.timeZone;

  for (const [source, ofSource] of groupBy(inUtc, (entry) => entry.source)) {
    const name = profileZone !== undefined && findZone(profileZone) ? profileZone : source.options.timeZone;
    const zone = name === undefined ? undefined : findZone(name);
    for (const entry of ofSource) {
      const reference = references.at(nearestIndex(instants, entry.time));
      const referenceOffset = reference && Math.round(reference.time - utcOf(reference));
      if (zone && (!reference || zone(utcOf(reference)) === referenceOffset)) {
        entry.time = toWholeSecond(entry.time + zone(entry.time));
        if (name === source.options.timeZone) source.use('timeZone');
        source.note(`UTC times were converted to the time zone ${name ?? ''}.`);
      } else if (referenceOffset !== undefined) {
        entry.time = toWholeSecond(entry.time + referenceOffset);
        source.note(
          'UTC times with no offset were converted to local time with the offset of the nearest record that has one.',
        );
      } else {
        source.warn(
          `Times are in UTC, because the file gives no time zone. To convert them to local time, set ${howToSet('timeZone')}.`,
        );
        break;
      }
    }
  }
}

/** The entries with an offset, except those too far from the readings to say where the subject was. */
function findOffsetReferences(entries: readonly ImportedEntry[]): ImportedEntry[] {
  const readings = Float64Array.from(
    entries.filter(({ kind }) => kind === 'reading'),
    utcOf,
  ).sort();
  const [from, to] = [(readings.at(0) ?? -Infinity) - MINUTES_PER_DAY, (readings.at(-1) ?? Infinity) + MINUTES_PER_DAY];
  return entries
    .filter((entry) => entry.basis === 'offset' && utcOf(entry) >= from && utcOf(entry) <= to)
    .sort((a, b) => utcOf(a) - utcOf(b));
}

function utcOf({ basis, monotonicTime, time }: ImportedEntry): number {
  return basis === 'local' ? time : (monotonicTime ?? time);
}
