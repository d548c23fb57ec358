import { quartiles } from '../assessment/statistics';
import type { Box, PointSeries } from './format/chart';

const MOST_OUTLIERS = 40;

export function roundedOrNull(value: number | null): number | null {
  return value === null || !Number.isFinite(value) ? null : rounded(value);
}

/** Drops digits that would only swell a saved view. */
export function rounded(value: number): number {
  return Number(value.toPrecision(5));
}

/** A line through the means, in a band of one standard deviation either side. */
export function meanLine(
  name: string,
  points: readonly { readonly x: number; readonly mean: number; readonly standardDeviation: number }[],
  factor: number,
): PointSeries {
  const meanPlus = (deviations: number): number[] =>
    points.map((point) => rounded(factor * (point.mean + deviations * point.standardDeviation)));
  return {
    type: 'line',
    name,
    x: points.map(({ x }) => x),
    y: meanPlus(0),
    spread: { low: meanPlus(-1), high: meanPlus(1) },
  };
}

/** Tukey's box for the values, or none if there are no values. */
export function boxOf(label: string, values: readonly number[], factor = 1): Box[] {
  const sorted = values.map((value) => rounded(value * factor)).sort((a, b) => a - b);
  const box = quartiles(sorted);
  if (!box) return [];
  const whiskerLength = 1.5 * (box.q3 - box.q1);
  const isInside = (value: number): boolean => value >= box.q1 - whiskerLength && value <= box.q3 + whiskerLength;
  const inside = sorted.filter(isInside);
  const outliers = sampleEvenly(
    sorted.filter((value) => !isInside(value)),
    MOST_OUTLIERS,
  );
  return [{ label, count: sorted.length, low: inside[0], ...box, high: inside[inside.length - 1], outliers }];
}

/** Hundreds of marks would be drawn over each other. An even choice of them keeps their spread, the first and the last. */
export function sampleEvenly<Item>(items: Item[], most: number): Item[] {
  if (items.length <= most) return items;
  const stride = (items.length - 1) / (most - 1);
  return Array.from({ length: most }, (_, index) => items[Math.round(index * stride)]);
}
