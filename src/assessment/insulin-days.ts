import { daysOf, type Recording } from '../recording/recording';
import { MINUTES_PER_DAY, firstAtOrAfter, startOfDay, type Time } from '../recording/time';
import { warnAbout } from './warn-about';

export const NO_BOLUSES =
  'All meals of these people are treated as unannounced, because there is no bolus insulin in the data';

/**
 * The midnights that begin the days with readings, but with no bolus and no change of the basal rate. Nobody can tell
 * whether a meal of such a day had its bolus, so Ibrahim 2024, section 2.2.2, leaves them out. A recording with no
 * bolus at all has none: its person may take no insulin.
 */
export function daysWithoutInsulin(recording: Recording): Time[] {
  const { boluses, basal } = recording;
  if (boluses.times.length === 0) return [];
  // Only changes of the rate are kept, so a pump with one rate leaves no record on a day when it runs.
  const rate = basal.values.find((value) => value > 0);
  const isFlat = rate !== undefined && basal.values.every((value) => value === rate || value === 0);
  const flatFrom = isFlat ? startOfDay(basal.times[0]) : Infinity;
  const hasAny = (times: Float64Array, day: Time): boolean =>
    firstAtOrAfter(times, day) < firstAtOrAfter(times, day + MINUTES_PER_DAY);
  return daysOf(recording).filter((day) => day < flatFrom && !hasAny(boluses.times, day) && !hasAny(basal.times, day));
}

/** A warning that names each person who has such days, with their number. */
export function warnOfDaysWithoutInsulin(
  people: readonly { readonly id: string; readonly days: number }[],
  consequence: 'not scored' | 'excluded',
): string[] {
  return warnAbout(
    people
      .filter(({ days }) => days > 0)
      .map(({ id, days }) => ({ id: `${id} (${days} ${days === 1 ? 'day' : 'days'})` })),
    `Days with no insulin record are ${consequence}, because it is not known whether their meals had a bolus`,
  );
}
