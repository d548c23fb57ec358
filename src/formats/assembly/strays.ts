import { MINUTES_PER_DAY } from '../../recording/time';
import { groupBy, splitWhere } from '../collections';
import type { Entry } from '../entry';

const FAR_DAYS = 90;
const MOST_STRAY_READINGS = 3;
const LARGEST_STRAY_SHARE = 0.1;
const MOST_STRAY_ENTRIES = 50;

/** Leaves out the few entries that lie months from all others: a mistyped year, or a clock that was not yet set. */
export function withoutStrays(entries: readonly Entry[]): readonly Entry[] {
  const dayOf = ({ time }: Entry): number => Math.floor(time / MINUTES_PER_DAY);
  const days = new Set<number>();
  entries.forEach((entry, index) => {
    if (index === 0 || dayOf(entry) !== dayOf(entries[index - 1])) days.add(dayOf(entry));
  });
  const periods = splitWhere([...Float64Array.from(days).sort()], (before, after) => after - before > FAR_DAYS);
  if (periods.length < 2) return entries;

  const byDay = groupBy(entries, dayOf);
  const most = Math.min(MOST_STRAY_ENTRIES, Math.max(1, LARGEST_STRAY_SHARE * entries.length));
  const groups = periods.map((period) => period.flatMap((day) => byDay.get(day) ?? []));
  const isStray = (group: readonly Entry[]): boolean =>
    group.length <= most && group.filter(({ kind }) => kind === 'reading').length <= MOST_STRAY_READINGS;
  if (groups.every(isStray)) return entries;

  const strays = new Set(groups.filter(isStray).flat());
  for (const entry of strays) {
    entry.source.disown(entry, `an implausible date, over ${FAR_DAYS} days from all other data`);
  }
  return entries.filter((entry) => !strays.has(entry));
}
