import { mean, sampleVariance, sum } from 'simple-statistics';
import { shapiroWilk } from '../../assessment/normality';
import { SIGNIFICANCE_LEVEL } from '../../assessment/paired-tests';
import { ranksOf } from '../../assessment/statistics';
import type { Test } from './table';
import distributions from '../../assessment/on-demand/distributions';

/** Sala-Mira 2019, section 2.8.3, between scenarios: the t-test if both samples look normal, and ranks otherwise. */
export const unpairedTest: Test = (...columns) => {
  const [first, second] = columns.map((values) => values.filter((value) => value !== null));
  if (first.length < 2 || second.length < 2) return null;
  const areNormal = [first, second].every((values) => (shapiroWilk(values)?.p ?? 0) >= SIGNIFICANCE_LEVEL);
  return areNormal
    ? { test: "Welch's t", p: welch(first, second) }
    : { test: 'Wilcoxon rank-sum', p: rankSum(first, second) };
};

function welch(first: number[], second: number[]): number {
  const [a, b] = [first, second].map((values) => sampleVariance(values) / values.length);
  const freedom = (a + b) ** 2 / (a ** 2 / (first.length - 1) + b ** 2 / (second.length - 1));
  return 2 * distributions().studentt.cdf(-Math.abs(mean(first) - mean(second)) / Math.sqrt(a + b), freedom);
}

/** By the normal approximation. Taking the variance from the ranks themselves corrects it for ties. */
function rankSum(first: number[], second: number[]): number {
  const count = first.length + second.length;
  const fromMiddle = ranksOf([...first, ...second]).map((rank) => rank - (count + 1) / 2);
  const variance = (sampleVariance(fromMiddle) * first.length * second.length) / count;
  const statistic = sum(fromMiddle.slice(0, first.length));
  return variance === 0 ? 1 : 2 * distributions().normal.cdf(-Math.abs(statistic), 0, Math.sqrt(variance));
}
