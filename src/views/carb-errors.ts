import type { CarbErrors } from '../assessment/carb-errors';
import { percent } from '../assessment/statistics';
import { roundedOrNull } from './chart-series';
import { chartsBlock, note } from './display';
import type { Chart } from './format/chart';
import type { Block } from './format/view';
import { formatQuantity, count, medianAndQuartiles } from './words';

const BIN_GRAMS = 20;
/** The outermost bins take everything beyond them. */
const OUTERMOST_BIN = 4;

export function carbErrorBlocks({ mape, errorQuartiles, meals }: CarbErrors): Block[] {
  const summary =
    `Over ${count(meals.length, 'found meal')}, the estimated carbs differ from the logged carbs by ${formatQuantity(mape, '%')} on average (MAPE). ` +
    `The median [IQR] of logged minus estimated carbs is ${medianAndQuartiles(errorQuartiles)}\u00a0g.`;
  return [
    chartsBlock(
      carbErrorChart(
        meals.map((meal) => meal.errorGrams),
        'Logged',
      ),
    ),
    note(summary),
  ];
}

/** `errors` are logged or true grams minus estimated grams, as in Ibrahim 2024, figure 4. */
export function carbErrorChart(errors: readonly number[], reference: 'Logged' | 'True'): Chart {
  const binOf = (error: number): number =>
    Math.min(OUTERMOST_BIN, Math.max(-OUTERMOST_BIN, Math.round(error / BIN_GRAMS)));
  const bins = Array.from({ length: 2 * OUTERMOST_BIN + 1 }, (_, index) => index - OUTERMOST_BIN);
  const labelOf = (bin: number): string =>
    Math.abs(bin) < OUTERMOST_BIN
      ? `${bin * BIN_GRAMS}`
      : `${bin < 0 ? '≤' : '≥'} ${(bin - Math.sign(bin) / 2) * BIN_GRAMS}`;
  const shareOf = (bin: number): number | null =>
    percent(errors.filter((error) => binOf(error) === bin).length, errors.length);
  return {
    title: 'Error of the estimated carbs',
    xLabel: `${reference} minus estimated carbs, g`,
    yLabel: 'Share of found meals, %',
    series: [{ type: 'bars', name: 'Found meals', x: bins.map(labelOf), y: bins.map(shareOf).map(roundedOrNull) }],
  };
}
