import { sum } from 'simple-statistics';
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
  readonly gramsMissed: number;
}

/** Each rate's spread over people. */
export type Spread = Readonly<Record<keyof Rates, Quartiles | null>>;

/** Pools the tallies: counts are summed before any rate is taken. */
export function score(tallies: readonly Tally[]): Score {
  const delays = tallies.flatMap(delaysOf);
  const missed = tallies.flatMap(({ meals }) => meals.filter((meal) => meal.outcome === 'missed'));
  const tp = delays.length;
  const fn = missed.length;
  const fp = sum(tallies.map(({ alarms }) => alarms.filter((alarm) => alarm.outcome === 'false').length));
  const days = sum(tallies.map((tally) => tally.days));
  return {
    tp,
    fn,
    fp,
    late: missed.filter((meal) => meal.alarm !== undefined).length,
    ...ratesOf({ tp, fn, fp, days }),
    medianDelay: median(delays),
    medianMinutesOff: median(delays.map(Math.abs)),
    medianGramsMissed: median(missed.map((meal) => meal.grams ?? null)),
    gramsMissed: sum(missed.map((meal) => meal.grams ?? 0)),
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
