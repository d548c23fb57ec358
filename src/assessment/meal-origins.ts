import { listSome } from '../errors';
import { mentionOption } from '../messages';
import { detectorOfOrigin, isAddedInReview } from '../recording/origin';
import type { CarbEntry, MealOrigin } from '../recording/recording';

/** How many carb entries there are of each origin. */
export type MealOrigins = Readonly<Partial<Record<MealOrigin | 'diary', number>>>;

export function countOrigins(entries: readonly CarbEntry[]): MealOrigins {
  const counts: Partial<Record<string, number>> = {};
  for (const { origin = 'diary' } of entries) counts[origin] = (counts[origin] ?? 0) + 1;
  return counts;
}

export function poolOrigins(parts: readonly MealOrigins[]): MealOrigins {
  const totals: Partial<Record<string, number>> = {};
  for (const [origin, entries = 0] of parts.flatMap(Object.entries<number | undefined>)) {
    totals[origin] = (totals[origin] ?? 0) + entries;
  }
  return totals;
}

/** Such as "3 of 40 carb entries were accepted from grid". Undefined if none was. */
export function describeAcceptedLabels(origins: MealOrigins): string | undefined {
  const detectors = new Set<string>();
  let [accepted, total] = [0, 0];
  for (const [origin, entries = 0] of Object.entries<number | undefined>(origins)) {
    const detector = detectorOfOrigin(origin);
    total += entries;
    if (detector === undefined) continue;
    accepted += entries;
    detectors.add(detector);
  }
  if (accepted === 0) return undefined;
  const share = `${accepted} of ${total} carb ${total === 1 ? 'entry' : 'entries'}`;
  return `${share} ${accepted === 1 ? 'was' : 'were'} accepted from ${listSome([...detectors].sort())}`;
}

export function isOnlyFromReview(origins: MealOrigins): boolean {
  return Object.keys(origins).every(isAddedInReview);
}

/** A label that a detector suggested lies where that detector fires, and where others that see the same rise do. */
export function warnOfAcceptedLabels(origins: MealOrigins): string[] {
  const accepted = describeAcceptedLabels(origins);
  if (accepted === undefined) return [];
  return [
    `${accepted}. A detector agrees with its own suggestions, and so do others that find the same rises, so this ` +
      `result is optimistic. To use the diary alone, read the original data and set ${mentionOption('edits')} to off.`,
  ];
}
