import { mean, standardDeviation } from 'simple-statistics';
import type { LabelledRows } from './labelled-rows';

/** A standard deviation below this is rounding error, which scaling would blow up. */
const MIN_DEVIATION = 1e-9;

/** One value per feature. */
export interface Scaling {
  readonly means: readonly number[];
  /** Standard deviations, or 1 for a feature that never varies. */
  readonly scales: readonly number[];
}

export function fitScaling({ width, features, labels }: LabelledRows): Scaling {
  const columns = Array.from({ length: width }, (_, feature) =>
    Array.from(labels, (_, row) => features[row * width + feature]),
  );
  return {
    means: columns.map((column) => mean(column)),
    scales: columns.map((column) => standardDeviation(column)).map((spread) => (spread > MIN_DEVIATION ? spread : 1)),
  };
}

/** Takes one row or many. */
export function standardise(
  features: ArrayLike<number>,
  { means, scales }: Scaling,
  into: Float64Array = new Float64Array(features.length),
): Float64Array {
  for (let start = 0; start < features.length; start += means.length) {
    for (let feature = 0; feature < means.length; feature++) {
      into[start + feature] = (features[start + feature] - means[feature]) / scales[feature];
    }
  }
  return into;
}
