import { sum } from 'simple-statistics';
import type { Time } from '../recording/time';
import { joined } from '../signal/series';
import { ratesOf, sumCounts, type CountRates, type Counts } from './counts';
import type { Matches } from './protocols/protocol';
import { quartiles, quartilesInPlace, type Quartiles } from './statistics';

/** A figure with nothing to rest on is null. */
export interface Rates extends CountRates {
  /** Minutes from a found meal's logged time to its detection. */
  readonly medianDelay: number | null;
  /** The same, without its sign. */
  readonly medianMinutesOff: number | null;
  /** The size of a missed meal. */
  readonly medianGramsMissed: number | null;
}

export interface Score extends Counts, Rates {
  /** Missed meals that were detected too late. They are among `fn`. */
  readonly late: number;
  /** Alarms that count neither for nor against the detector. */
  readonly excused: number;
  readonly gramsMissed: number;
}

/** Each rate's quartiles over people. */
export type RateQuartiles = Readonly<Record<keyof Rates, Quartiles | null>>;

/** The score of alarms that do not use the glucose readings. */
export interface Baseline extends Score {
  readonly overPeople: RateQuartiles;
}

/** All that a score needs of the matches, in a small part of their memory. */
export interface DetailedCounts extends Counts, Pick<Score, 'late' | 'excused'> {
  /** One for each meal found. */
  readonly delays: readonly number[];
  /** One for each missed meal of known size. */
  readonly gramsMissed: readonly number[];
}

/** `days` are those of sensor data. Only the meals and alarms at times that `includes` accepts are counted. */
export function countMatches(
  matches: Matches,
  days: number,
  includes: (time: Time) => boolean = () => true,
): DetailedCounts {
  const meals = matches.meals.filter(({ time }) => includes(time));
  const alarms = matches.alarms.filter(({ time }) => includes(time));
  const missed = meals.filter(({ outcome }) => outcome === 'missed');
  const delays = delaysOf({ meals, alarms: matches.alarms });
  return {
    tp: delays.length,
    fn: missed.length,
    fp: alarms.filter(({ outcome }) => outcome === 'false').length,
    late: missed.filter(({ alarm }) => alarm !== undefined).length,
    excused: alarms.filter(({ outcome }) => outcome === 'excused').length,
    days,
    delays,
    gramsMissed: missed.map(({ grams }) => grams).filter((grams) => grams !== undefined),
  };
}

/** The counts of several periods as one. */
export function joinCounts(parts: readonly DetailedCounts[]): DetailedCounts {
  return {
    ...sumCounts(parts),
    late: sum(parts.map(({ late }) => late)),
    excused: sum(parts.map(({ excused }) => excused)),
    delays: parts.flatMap(({ delays }) => delays),
    gramsMissed: parts.flatMap(({ gramsMissed }) => gramsMissed),
  };
}

/** Counts are summed before any rate is taken. */
export function pool(parts: readonly DetailedCounts[]): Score {
  const [tp, fn, fp, late, excused, days] = (['tp', 'fn', 'fp', 'late', 'excused', 'days'] as const).map((count) =>
    sum(parts.map((part) => part[count])),
  );
  const delays = joined(parts.map((part) => part.delays));
  const gramsMissed = joined(parts.map((part) => part.gramsMissed));
  const medianOf = (values: Float64Array): number | null => quartilesInPlace(values)?.median ?? null;
  const medianDelay = medianOf(delays);
  for (let index = 0; index < delays.length; index++) delays[index] = Math.abs(delays[index]);
  const totalGramsMissed = sum(gramsMissed as unknown as number[]);
  return {
    tp,
    fn,
    fp,
    late,
    excused,
    ...ratesOf({ tp, fn, fp, days }),
    medianDelay,
    medianMinutesOff: medianOf(delays),
    medianGramsMissed: medianOf(gramsMissed),
    gramsMissed: totalGramsMissed,
    days,
  };
}

/** Minutes from each found meal to its alarm. */
export function delaysOf({ meals, alarms }: Matches): number[] {
  const delays: number[] = [];
  for (const { time, outcome, alarm } of meals) {
    if (outcome === 'found' && alarm !== undefined) delays.push(alarms[alarm].time - time);
  }
  return delays;
}

export function quartilesOverPeople(people: readonly Rates[]): RateQuartiles {
  const of = (rate: keyof Rates): Quartiles | null => quartiles(people.map((person) => person[rate]));
  return {
    recall: of('recall'),
    precision: of('precision'),
    f1: of('f1'),
    fpPerDay: of('fpPerDay'),
    medianDelay: of('medianDelay'),
    medianMinutesOff: of('medianMinutesOff'),
    medianGramsMissed: of('medianGramsMissed'),
  };
}
