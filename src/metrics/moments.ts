import { quantileSorted } from 'simple-statistics';
import { total } from '../signal/series';

/** With the divisor n − 1. It is null for fewer than two values. */
export function standardDeviation(values: Float64Array): number | null {
  if (values.length < 2) return null;
  return Math.sqrt(sumOfSquares(values, total(values) / values.length) / (values.length - 1));
}

function sumOfSquares(values: Float64Array, mean: number): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += (values[index] - mean) * (values[index] - mean);
  return sum;
}

/** By linear interpolation, as in NumPy and R. It is NaN if there are no values. */
export function quantileOf(sorted: Float64Array, share: number): number {
  // The function only indexes its list.
  return sorted.length > 0 ? quantileSorted(sorted as unknown as number[], share) : NaN;
}

export function medianOf(values: Float64Array): number {
  return quantileOf(values.toSorted(), 0.5);
}
