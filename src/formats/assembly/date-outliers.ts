import { MINUTES_PER_DAY } from '../../recording/time';
import { groupBy, splitWhere } from '../collections';
import type { ImportedEntry } from './imported-entry';

export const OUTLIER_DISTANCE_DAYS = 90;
const MAX_OUTLIER_READINGS = 3;
const MAX_OUTLIER_SHARE = 0.1;
const MAX_OUTLIER_ENTRIES = 50;

/** Leaves out the few entries that lie months from all others: a mistyped year, or a clock that was not yet set. */
export function withoutDateOutliers(entries: readonly ImportedEntry[]): readonly ImportedEntry[] {
  const dayOf = ({ time }: ImportedEntry): number => Math.floor(time / MINUTES_PER_DAY);
  const days = new Set<number>();
  entries.forEach((entry, index) => {
    if (index === 0 || dayOf(entry) !== dayOf(entries[index - 1])) days.add(dayOf(entry));
  });
  const periods = splitWhere(
    [...Float64Array.from(days).sort()],
    (before, after) => after - before > OUTLIER_DISTANCE_DAYS,
  );
  if (periods.length < 2) return entries;

  const byDay = groupBy(entries, dayOf);
  const most = Math.min(MAX_OUTLIER_ENTRIES, Math.max(1, MAX_OUTLIER_SHARE * entries.length));
  const groups = periods.map((period) => period.flatMap((day) => byDay.get(day) ?? []));
  const isOutlier = (group: readonly ImportedEntry[]): boolean =>
    group.length <= most && group.filter(({ kind }) => kind === 'reading').length <= MAX_OUTLIER_READINGS;
  if (groups.every(isOutlier)) return entries;

  const outliers = new Set(groups.filter(isOutlier).flat());
  for (const entry of outliers) {
    const reason = `an implausible date, more than ${OUTLIER_DISTANCE_DAYS} days from all other data`;
    entry.source.count('skipped', reason, entry.line);
  }
  return entries.filter((entry) => !outliers.has(entry));
}
