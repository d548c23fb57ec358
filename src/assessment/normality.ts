import { sum, sumNthPowerDeviations } from 'simple-statistics';
import distributions from './on-demand/distributions';

export interface Normality {
  readonly w: number;
  /** Small where the values are unlikely to come from a normal distribution. */
  readonly p: number;
}

/**
 * The Shapiro-Wilk test, by Royston's approximations (Applied Statistics 1995;44:547, algorithm AS R94). Null for
 * fewer than three values, or values that are all the same.
 */
export function shapiroWilk(values: readonly number[]): Normality | null {
  const sorted = values.toSorted((a, b) => a - b);
  if (sorted.length < 3 || sorted[0] === sorted.at(-1)) return null;
  const fit = sum(weights(sorted.length).map((weight, index) => weight * sorted[index]));
  const w = Math.min(1, fit ** 2 / sumNthPowerDeviations(sorted, 2));
  return { w, p: significance(w, sorted.length) };
}

/** Corrections to the largest weight and the next, as polynomials in 1 / √n. */
const CORRECTIONS = [
  [0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056],
  [0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633],
];

/** Normal scores scaled to length 1, with the outermost one or two at each end corrected. */
function weights(count: number): number[] {
  if (count === 3) return [-Math.SQRT1_2, 0, Math.SQRT1_2];
  const squares = (values: readonly number[]): number => sum(values.map((value) => value ** 2));
  const scores = Array.from({ length: count }, (_, index) =>
    distributions().normal.inv((index + 0.625) / (count + 0.25), 0, 1),
  );
  const outer = CORRECTIONS.slice(0, count > 5 ? 2 : 1).map(
    (correction, rank) => -scores[rank] / Math.sqrt(squares(scores)) + polynomial(correction, 1 / Math.sqrt(count)),
  );
  const inner = scores.slice(outer.length, -outer.length);
  const scale = Math.sqrt((1 - 2 * squares(outer)) / squares(inner));
  return [...outer.map((weight) => -weight), ...inner.map((score) => score * scale), ...outer.toReversed()];
}

/** Exact for three values. Otherwise a transform of W is close to normal. */
function significance(w: number, count: number): number {
  if (count === 3) return Math.max(0, (6 / Math.PI) * Math.asin(Math.sqrt(w)) - 2);
  if (w === 1) return 1;
  if (count <= 11) {
    const transformed = -Math.log(polynomial([-2.273, 0.459], count) - Math.log(1 - w));
    const mean = polynomial([0.544, -0.39978, 0.025054, -0.0006714], count);
    return (
      1 -
      distributions().normal.cdf(
        transformed,
        mean,
        Math.exp(polynomial([1.3822, -0.77857, 0.062767, -0.0020322], count)),
      )
    );
  }
  const size = Math.log(count);
  const mean = polynomial([-1.5861, -0.31082, -0.083751, 0.0038915], size);
  return (
    1 - distributions().normal.cdf(Math.log(1 - w), mean, Math.exp(polynomial([-0.4803, -0.082676, 0.0030302], size)))
  );
}

/** The constant comes first. */
function polynomial(coefficients: readonly number[], x: number): number {
  return coefficients.reduceRight((total, coefficient) => total * x + coefficient, 0);
}
