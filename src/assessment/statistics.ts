import { quantileSorted } from 'simple-statistics';
import { firstAtOrAfter } from '../recording/time';

export interface Quartiles {
  readonly q1: number;
  readonly median: number;
  readonly q3: number;
}

/** By linear interpolation, as in NumPy and R. Missing values are left out, and none at all gives null. */
export function quartiles(values: readonly (number | null)[]): Quartiles | null {
  // A typed array sorts several times as fast, as it needs no comparing function.
  const sorted = [...new Float64Array(values.filter((value) => value !== null)).sort()];
  if (sorted.length === 0) return null;
  const [q1, median, q3] = [0.25, 0.5, 0.75].map((share) => quantileSorted(sorted, share));
  return { q1, median, q3 };
}

export function median(values: readonly (number | null)[]): number | null {
  return quartiles(values)?.median ?? null;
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
