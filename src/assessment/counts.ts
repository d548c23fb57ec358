import type { PersonDetections } from '../detectors/detect';
import { coveredDays } from '../recording/grid';
import { firstAtOrAfter, type Time } from '../recording/time';
import type { Matches } from './protocols/protocol';
import { percent } from './statistics';

/** The least that a score rests on. Counts add up, so resampling and cross-validation need judge nothing twice. */
export interface Counts {
  readonly tp: number;
  readonly fn: number;
  readonly fp: number;
  /** Of sensor data. */
  readonly days: number;
}

/** Faccioli 2022, eq. 13-15. A figure with nothing to rest on is null. */
export interface CountRates {
  /** Percent of the scored meals that were found. */
  readonly recall: number | null;
  /** Percent: tp of tp + fp. */
  readonly precision: number | null;
  /** Percent. */
  readonly f1: number | null;
  /** False alarms a day of sensor data. */
  readonly fpPerDay: number | null;
}

export function ratesOf({ tp, fn, fp, days }: Counts): CountRates {
  return {
    recall: percent(tp, tp + fn),
    precision: percent(tp, tp + fp),
    f1: percent(2 * tp, 2 * tp + fn + fp),
    fpPerDay: days > 0 ? fp / days : null,
  };
}

export function sumCounts(parts: readonly Counts[]): Counts {
  const total = { tp: 0, fn: 0, fp: 0, days: 0 };
  for (const { tp, fn, fp, days } of parts) {
    total.tp += tp;
    total.fn += fn;
    total.fp += fp;
    total.days += days;
  }
  return total;
}

/** One person's counts in each of the periods into which the ascending `cuts` divide time. */
export function countBetween(
  { grid, meals, alarms }: Pick<PersonDetections, 'grid'> & Matches,
  cuts: readonly Time[],
): Counts[] {
  const timesOf = (events: readonly { time: Time; outcome: string }[], outcome: string): Time[] =>
    events.filter((event) => event.outcome === outcome).map((event) => event.time);
  const [found, missed, falseAlarms] = [timesOf(meals, 'found'), timesOf(meals, 'missed'), timesOf(alarms, 'false')];
  return [-Infinity, ...cuts].map((from, index) => {
    const count = (times: ArrayLike<Time>): number =>
      firstAtOrAfter(times, cuts.at(index) ?? Infinity) - firstAtOrAfter(times, from);
    const days = (coveredDays(grid) * count(grid.times)) / grid.times.length;
    return { tp: count(found), fn: count(missed), fp: count(falseAlarms), days };
  });
}
