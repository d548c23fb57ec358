import { quartiles, type Quartiles } from '../assessment/statistics';
import { total } from '../signal/series';
import { standardDeviation } from './moments';
import type { SubjectMetrics } from './subject';

/** The fields of a person's metrics that are numbers. */
export type MetricName = {
  [Name in keyof SubjectMetrics]: SubjectMetrics[Name] extends number | null ? Name : never;
}[keyof SubjectMetrics];

/** Of one metric over people. Each person has the same weight. */
export interface Spread extends Quartiles {
  /** How many have a value. */
  readonly people: number;
  readonly mean: number;
  readonly sd: number | null;
  readonly lowest: number;
  readonly highest: number;
}

/** A metric that nobody has is null. */
export type Spreads = Readonly<Record<MetricName, Spread | null>>;

export function spreadsOf(subjects: readonly SubjectMetrics[]): Spreads {
  const names = Object.entries(subjects[0]).flatMap(([name, value]) =>
    value === null || typeof value === 'number' ? [name as MetricName] : [],
  );
  return Object.fromEntries(names.map((name) => [name, spreadOf(subjects.map((one) => one[name]))])) as Spreads;
}

function spreadOf(values: readonly (number | null)[]): Spread | null {
  const middle = quartiles(values);
  if (!middle) return null;
  const sorted = new Float64Array(values.filter((value) => value !== null)).sort();
  const people = sorted.length;
  const [lowest, highest] = [sorted[0], sorted[people - 1]];
  return { people, mean: total(sorted) / people, sd: standardDeviation(sorted), lowest, ...middle, highest };
}
