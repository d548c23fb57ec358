import { quantile } from 'simple-statistics';
import { Random } from '../../signal/random';
import { sumCounts, countBetween, daysOf, ratesOf, type CountRates, type Counts } from '../counts';
import type { Evaluation } from '../evaluate';

export const RESAMPLES = 2000;
const MINIMUM_UNITS = { people: 3, days: 5 } as const;

export type ResamplingUnit = keyof typeof MINIMUM_UNITS;

/** The middle 95 % of the resamples. */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** People vary more than days do, so they are the unit whenever there are enough. */
export function resamplingUnitOf({ people }: Evaluation): ResamplingUnit | null {
  if (people.length >= MINIMUM_UNITS.people) return 'people';
  return people.flatMap(({ recording }) => daysOf(recording)).length >= MINIMUM_UNITS.days ? 'days' : null;
}

/** The order depends on the data alone, so the units of two detectors pair up. */
export function countsByUnit({ people }: Evaluation, unit: ResamplingUnit): Counts[] {
  return people.flatMap((person) => countBetween(person, unit === 'days' ? daysOf(person.recording).slice(1) : []));
}

/** Pooled rates of units drawn with replacement. One seed gives every detector the same draws. */
export function resample(units: readonly Counts[], seed: number): CountRates[] {
  const random = new Random(seed);
  return Array.from({ length: RESAMPLES }, () =>
    ratesOf(sumCounts(units.map(() => units[random.index(units.length)]))),
  );
}

export function intervalOf(resampled: readonly (number | null)[]): Interval | null {
  const values = resampled.filter((value) => value !== null);
  if (values.length === 0) return null;
  const [low, high] = quantile(values, [0.025, 0.975]);
  return { low, high };
}
