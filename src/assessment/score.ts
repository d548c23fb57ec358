import { sum } from 'simple-statistics';
import { concatenate } from '../formats/collections';
import { ratesOf, type CountRates, type Counts } from './counts';
import type { Judgement } from './protocols/protocol';
import { median, quartiles, type Quartiles } from './statistics';

/** A judgement, and how many days of sensor data it rests on. */
export interface Tally extends Judgement {
  readonly days: number;
}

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

/** Each rate's spread over people. */
export type Spread = Readonly<Record<keyof Rates, Quartiles | null>>;

/** All that a score needs of a tally, in a small part of its memory. */
export interface Ledger extends Omit<Score, keyof Rates | 'tp' | 'gramsMissed'> {
  /** One for each meal found. */
  readonly delays: readonly number[];
  /** One for each missed meal of known size. */
  readonly gramsMissed: readonly number[];
}

export function score(tallies: readonly Tally[]): Score {
  return pool(tallies.map(toLedger));
}

export function toLedger(tally: Tally): Ledger {
  const missed = tally.meals.filter(({ outcome }) => outcome === 'missed');
  return {
    fn: missed.length,
    fp: tally.alarms.filter(({ outcome }) => outcome === 'false').length,
    late: missed.filter(({ alarm }) => alarm !== undefined).length,
    excused: tally.alarms.filter(({ outcome }) => outcome === 'excused').length,
    days: tally.days,
    delays: delaysOf(tally),
    gramsMissed: missed.map(({ grams }) => grams).filter((grams) => grams !== undefined),
  };
}

/** Counts are summed before any rate is taken. */
export function pool(ledgers: readonly Ledger[]): Score {
  const [fn, fp, late, excused, days] = (['fn', 'fp', 'late', 'excused', 'days'] as const).map((count) =>
    sum(ledgers.map((ledger) => ledger[count])),
  );
  const delays = concatenate(ledgers.map((ledger) => ledger.delays));
  const gramsMissed = concatenate(ledgers.map((ledger) => ledger.gramsMissed));
  const tp = delays.length;
  return {
    tp,
    fn,
    fp,
    late,
    excused,
    ...ratesOf({ tp, fn, fp, days }),
    medianDelay: median(delays),
    medianMinutesOff: median(delays.map(Math.abs)),
    medianGramsMissed: median(gramsMissed),
    gramsMissed: sum(gramsMissed),
    days,
  };
}

/** Minutes from each found meal to its alarm. */
export function delaysOf({ meals, alarms }: Judgement): number[] {
  return meals.flatMap(({ time, outcome, alarm }) =>
    outcome === 'found' && alarm !== undefined ? [alarms[alarm].time - time] : [],
  );
}

export function spreadOf(people: readonly Rates[]): Spread {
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
