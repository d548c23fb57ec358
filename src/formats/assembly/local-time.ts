import { MINUTES_PER_DAY, nearestIndex } from '../../recording/time';
import { toWholeSecond } from '../cells/stamp';
import { findZone } from '../cells/zone';
import { groupBy } from '../collections';
import type { Entry } from '../entry';
import type { TableImport } from '../table-import';
import { howToSet } from '../options';

/**
 * Moves a person's UTC entries onto their own clock. Where others of their entries carry an offset, the nearest of
 * those overrules a zone that disagrees with it, since meals and glucose must end up on one clock.
 */
export function moveToLocalTime(entries: readonly Entry[], sources: readonly TableImport[]): void {
  const waiting = entries.filter(({ basis }) => basis === 'utc');
  if (waiting.length === 0) return;
  const witnesses = findWitnesses(entries);
  const instants = witnesses.map(utcOf);
  const profileZone = sources.find(({ timeZone }) => timeZone)?.timeZone;

  for (const [source, ofSource] of groupBy(waiting, (entry) => entry.source)) {
    const name = profileZone !== undefined && findZone(profileZone) ? profileZone : source.options.timeZone;
    const zone = name === undefined ? undefined : findZone(name);
    for (const entry of ofSource) {
      const witness = witnesses.at(nearestIndex(instants, entry.time));
      const witnessed = witness && Math.round(witness.time - utcOf(witness));
      if (zone && (!witness || zone(utcOf(witness)) === witnessed)) {
        entry.time = toWholeSecond(entry.time + zone(entry.time));
        source.note(`UTC times were moved to ${name ?? ''}.`);
      } else if (witnessed !== undefined) {
        entry.time = toWholeSecond(entry.time + witnessed);
        source.note('UTC times with no offset took that of the nearest record that has one.');
      } else {
        source.warn(`Times are in UTC, since the file gives no offset. For local time, set ${howToSet('timeZone')}.`);
        break;
      }
    }
  }
}

/** The entries with an offset, except those too far from the readings to say where the wearer was. */
function findWitnesses(entries: readonly Entry[]): Entry[] {
  const readings = Float64Array.from(
    entries.filter(({ kind }) => kind === 'reading'),
    utcOf,
  ).sort();
  const [from, to] = [(readings.at(0) ?? -Infinity) - MINUTES_PER_DAY, (readings.at(-1) ?? Infinity) + MINUTES_PER_DAY];
  return entries
    .filter((entry) => entry.basis === 'offset' && utcOf(entry) >= from && utcOf(entry) <= to)
    .sort((a, b) => utcOf(a) - utcOf(b));
}

function utcOf({ basis, steady, time }: Entry): number {
  return basis === 'local' ? time : (steady ?? time);
}
