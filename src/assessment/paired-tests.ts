import { mean, sampleStandardDeviation, sum } from 'simple-statistics';
import { UsageError } from '../errors';
import { shapiroWilk } from './normality';
import { ranksOf } from './statistics';
import distributions from './on-demand/distributions';

export const SIGNIFICANCE_LEVEL = 0.05;
const MOST_PAIRS_FOR_EXACT = 50;

export interface PairedTest {
  readonly test: 'paired t' | 'Wilcoxon signed-rank';
  /** t, or the smaller of the two rank sums. */
  readonly statistic: number;
  /** Two-sided. */
  readonly p: number;
  readonly pairs: number;
  /** The first of each pair minus the second. */
  readonly meanDifference: number;
}

/**
 * The t-test where Shapiro-Wilk finds the differences normal, and Wilcoxon's otherwise, as in Sala-Mira 2019. Null
 * with fewer than two pairs.
 */
export function pairedTest(first: readonly number[], second: readonly number[]): PairedTest | null {
  if (first.length < 2 && second.length < 2) return null;
  const normality = shapiroWilk(differencesOf(first, second));
  return normality && normality.p >= SIGNIFICANCE_LEVEL ? pairedT(first, second) : wilcoxonSignedRank(first, second);
}

export function pairedT(first: readonly number[], second: readonly number[]): PairedTest {
  const differences = differencesOf(first, second);
  const pairs = differences.length;
  const meanDifference = mean(differences);
  const statistic =
    meanDifference === 0 ? 0 : (meanDifference * Math.sqrt(pairs)) / sampleStandardDeviation(differences);
  const p = Number.isFinite(statistic) ? 2 * distributions().studentt.cdf(-Math.abs(statistic), pairs - 1) : 0;
  return { test: 'paired t', statistic, p: Math.min(1, p), pairs, meanDifference };
}

/**
 * Equal pairs are dropped, and tied differences share their mean rank. p is exact up to 50 differences, ties
 * included, and beyond that comes from the normal approximation.
 */
export function wilcoxonSignedRank(first: readonly number[], second: readonly number[]): PairedTest {
  const differences = differencesOf(first, second);
  const unequal = differences.filter((difference) => difference !== 0);
  const ranks = ranksOf(unequal.map(Math.abs));
  const positive = sum(ranks.filter((_, index) => unequal[index] > 0));
  const statistic = Math.min(positive, sum(ranks) - positive);
  const isExact = ranks.length <= MOST_PAIRS_FOR_EXACT;
  return {
    test: 'Wilcoxon signed-rank',
    statistic,
    p: Math.min(1, 2 * (isExact ? exactTail : normalTail)(ranks, statistic)),
    pairs: differences.length,
    meanDifference: mean(differences),
  };
}

/** The chance that ranks with random signs sum to `statistic` or less. Doubling makes shared ranks whole. */
function exactTail(ranks: readonly number[], statistic: number): number {
  const chances = new Array<number>(2 * statistic + 1).fill(0).with(0, 1);
  for (const rank of ranks) {
    for (let total = chances.length - 1; total >= 0; total--) {
      chances[total] = (chances[total] + (total >= 2 * rank ? chances[total - 2 * rank] : 0)) / 2;
    }
  }
  return sum(chances);
}

/** Taking the variance from the ranks themselves corrects it for ties. */
function normalTail(ranks: readonly number[], statistic: number): number {
  return distributions().normal.cdf(statistic, sum(ranks) / 2, Math.sqrt(sum(ranks.map((rank) => rank ** 2))) / 2);
}

function differencesOf(first: readonly number[], second: readonly number[]): number[] {
  const differences = first.map((value, index) => value - second[index]);
  if (first.length !== second.length || first.length < 2 || !differences.every(Number.isFinite)) {
    throw new UsageError('A paired test needs two lists of numbers, of one length and with two or more in each.');
  }
  return differences;
}
