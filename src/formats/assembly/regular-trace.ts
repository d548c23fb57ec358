import type { Readings } from '../../recording/recording';
import { MINUTES_PER_DAY } from '../../recording/time';
import type { SubjectTable } from '../subjects/subject-table';
import { TIDY } from '../tidy';
import { COPY_SECONDS } from './copies';
import { OUTLIER_DISTANCE_DAYS } from './date-outliers';
import { takeEntries, type ImportedEntry } from './imported-entry';

const LONGEST_GAP_MINUTES = (OUTLIER_DISTANCE_DAYS - 1) * MINUTES_PER_DAY;

/**
 * The fast path, which makes no object for each reading. It is for a subject's only table, if that is tidy, in local
 * time and in order, so that assembly would leave its readings as they are. Otherwise it leaves the table alone.
 */
export function takeRegularTrace(
  tables: readonly SubjectTable[],
): { readings: Readings; events: ImportedEntry[] } | undefined {
  const [{ entries, source }] = tables;
  const split = tables.length === 1 && source.format === TIDY ? entries.splitOffPlainReadings() : undefined;
  if (!split) return undefined;

  const { times } = split.readings;
  const shortestStep = source.keepsCloseReadings ? 0 : (COPY_SECONDS.other + 1) / 60;
  for (let index = 1; index < times.length; index++) {
    const step = times[index] - times[index - 1];
    if (step <= shortestStep || step > LONGEST_GAP_MINUTES) return undefined;
  }
  const { first, last } = entries;
  if (Math.max(times[0] - first, last - times[times.length - 1]) > LONGEST_GAP_MINUTES) return undefined;
  if (entries.map(({ basis }) => basis, split.others).some((basis) => basis !== 'local')) return undefined;

  source.extendSpan({ first, last });
  const readings = { ...split.readings, fileIndices: new Uint16Array(times.length) };
  return { readings, events: takeEntries(entries, source, split.others) };
}
