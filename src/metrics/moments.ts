import { quartilesInPlace } from '../assessment/statistics';
import { total } from '../signal/series';

/** With the divisor n − 1. It is null for fewer than two values. */
export function standardDeviation(values: Float64Array): number | null {
  if (values.length < 2) return null;
  const mean = total(values) / values.length;
  let squares = 0;
  for (const value of values) squares += (value - mean) ** 2;
  return Math.sqrt(squares / (values.length - 1));
}

/** It is NaN if there are no values. */
export function medianOf(values: Float64Array): number {
  return quartilesInPlace(values.slice())?.median ?? NaN;
}
