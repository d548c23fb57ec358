import type { Grid } from '../recording/grid';
import { MINUTES_PER_DAY, firstAtOrAfter, type Time } from '../recording/time';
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

interface ScoredGrid {
  readonly grid: Grid;
  /** By their midnights. */
  readonly unscoredDays: readonly Time[];
}

/** The days of sensor data that are scored, from `from` up to but not including `to`. */
export function coveredDaysBetween({ grid, unscoredDays }: ScoredGrid, from: Time, to: Time): number {
  const samples = (start: Time, end: Time): number =>
    Math.max(0, firstAtOrAfter(grid.times, Math.min(end, to)) - firstAtOrAfter(grid.times, Math.max(start, from)));
  const scored = unscoredDays.reduce((left, day) => left - samples(day, day + MINUTES_PER_DAY), samples(from, to));
  return (scored * grid.stepMinutes) / MINUTES_PER_DAY;
}

/** One person's counts in each of the periods into which the ascending `cuts` divide time. */
export function countBetween(person: ScoredGrid & Matches, cuts: readonly Time[]): Counts[] {
  const { meals, alarms } = person;
  const timesOf = (events: readonly { time: Time; outcome: string }[], outcome: string): Time[] =>
    events.filter((event) => event.outcome === outcome).map((event) => event.time);
  const [found, missed, falseAlarms] = [timesOf(meals, 'found'), timesOf(meals, 'missed'), timesOf(alarms, 'false')];
  return [-Infinity, ...cuts].map((from, index) => {
    const to = cuts.at(index) ?? Infinity;
    const count = (times: ArrayLike<Time>): number => firstAtOrAfter(times, to) - firstAtOrAfter(times, from);
    const days = coveredDaysBetween(person, from, to);
    return { tp: count(found), fn: count(missed), fp: count(falseAlarms), days };
  });
}
