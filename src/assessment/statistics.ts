import { mean, quantileSorted, sampleStandardDeviation } from 'simple-statistics';
import { firstAtOrAfter } from '../recording/time';

export interface Quartiles {
  readonly q1: number;
  readonly median: number;
  readonly q3: number;
}

/** By linear interpolation, as in NumPy and R. Missing values are left out, and none at all gives null. */
export function quartiles(values: readonly (number | null)[]): Quartiles | null {
  return quartilesInPlace(new Float64Array(values.filter((value) => value !== null)));
}

/** It sorts the values. For a large cohort, each copy of them would take tens of megabytes. */
export function quartilesInPlace(values: Float64Array): Quartiles | null {
  if (values.length === 0) return null;
  // The function only indexes its list.
  const sorted = values.sort() as unknown as number[];
  const [q1, median, q3] = [0.25, 0.5, 0.75].map((share) => quantileSorted(sorted, share));
  return { q1, median, q3 };
}

export function median(values: readonly (number | null)[]): number | null {
  return quartiles(values)?.median ?? null;
}

export interface MeanAndDeviation {
  readonly mean: number;
  /** Of the sample. Null for one value. */
  readonly standardDeviation: number | null;
}

/** Missing values are left out, and none at all gives null. */
export function meanAndDeviation(values: readonly (number | null)[]): MeanAndDeviation | null {
  const present = values.filter((value) => value !== null);
  if (present.length === 0) return null;
  return { mean: mean(present), standardDeviation: present.length > 1 ? sampleStandardDeviation(present) : null };
}

/** Each value's rank among them all, from 1. Ties share their mean rank. */
export function ranksOf(values: readonly number[]): number[] {
  const sorted = values.toSorted((a, b) => a - b);
  const lastPlaces = new Map(sorted.map((value, index) => [value, index]));
  return values.map((value) => (firstAtOrAfter(sorted, value) + (lastPlaces.get(value) ?? NaN)) / 2 + 1);
}

/** A share of nothing is null, not 0: a detector that never fires has no precision. */
export function percent(part: number, whole: number): number | null {
  return whole > 0 ? (100 * part) / whole : null;
}
