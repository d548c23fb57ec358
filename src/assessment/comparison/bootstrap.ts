import { daysOf } from '../../recording/recording';
import { quantile } from 'simple-statistics';
import { Random } from '../../signal/random';
import { sumCounts, countBetween, ratesOf, type CountRates, type Counts } from '../counts';
import type { MatchedPerson } from '../match-detections';

export const RESAMPLES = 2000;
const MINIMUM_UNITS = { people: 3, days: 5 } as const;

export type ResamplingUnit = keyof typeof MINIMUM_UNITS;

/** The middle 95 % of the resamples. */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** One person's counts, as a whole and for each day. The days are columns, which take a sixth of the memory. */
export interface UnitCounts {
  readonly whole: Counts;
  readonly byDay: Readonly<Record<keyof Counts, readonly number[]>>;
}

export function countUnits(person: MatchedPerson): UnitCounts {
  const days = countBetween(person, daysOf(person.recording).slice(1));
  const column = (name: keyof Counts): number[] => days.map((day) => day[name]);
  return {
    whole: countBetween(person, [])[0],
    byDay: { tp: column('tp'), fn: column('fn'), fp: column('fp'), days: column('days') },
  };
}

/** People vary more than days do, so they are the unit whenever there are enough. */
export function resamplingUnitOf(people: readonly UnitCounts[]): ResamplingUnit | null {
  if (people.length >= MINIMUM_UNITS.people) return 'people';
  return countsByUnit(people, 'days').length >= MINIMUM_UNITS.days ? 'days' : null;
}

/** The order depends on the data alone, so the units of two detectors pair up. */
export function countsByUnit(people: readonly UnitCounts[], unit: ResamplingUnit): Counts[] {
  if (unit === 'people') return people.map(({ whole }) => whole);
  return people.flatMap(({ byDay: { tp, fn, fp, days } }) =>
    tp.map((_, day) => ({ tp: tp[day], fn: fn[day], fp: fp[day], days: days[day] })),
  );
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
