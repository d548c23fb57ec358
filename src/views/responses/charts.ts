import type { Quartiles } from '../../assessment/statistics';
import { CURVE_MINUTES, alignedCurves, curveQuartiles } from '../../responses/curves';
import { PERIODS, periodOf } from '../../responses/periods';
import type { MeasuredPerson } from '../../responses/person';
import type { PersonResponses } from '../../responses/responses';
import { rounded, roundedOrNull, sampleEvenly } from '../chart-series';
import { chartsBlock, type ViewOptions } from '../display';
import type { Chart, ChartsBlock, PointSeries } from '../format/chart';
import { count, formatMinute, shortenFood } from '../words';
import { PERIOD_HOURS, PERIOD_LABELS, measureOf } from './wording';

/** More would hide the median, and swell a saved view. */
const MOST_CURVES = 30;
const MOST_POINTS = 600;
/** The axis reaches this share of the span of the quartiles beyond them, so that one wild curve cannot flatten the rest. */
const HEADROOM = 0.3;
/** mg/dL. */
const SMALLEST_SPAN = 20;

/** A chart for each time of day, all on one scale. */
export function curveCharts(people: readonly PersonResponses[], options: ViewOptions): ChartsBlock | false {
  const { factor, unit } = measureOf('peakRise', options);
  const periods = PERIODS.map((period) => ({ period, curves: alignedCurves(people, period) }))
    .filter(({ curves }) => curves.length > 0)
    .map((one) => ({ ...one, quartiles: curveQuartiles(one.curves) }));
  if (periods.length === 0) return false;

  const levels = periods.flatMap(({ quartiles }) => quartiles.flatMap((at) => (at ? [at.q1, at.q3] : [])));
  const [low, high] = [Math.min(0, ...levels), Math.max(SMALLEST_SPAN, ...levels)];
  const margin = HEADROOM * (high - low);
  const charts = periods.map(({ period, curves, quartiles }): Chart => {
    const line = (name: keyof Quartiles): (number | null)[] => quartiles.map((at) => at && rounded(factor * at[name]));
    const median: PointSeries = {
      type: 'line',
      name: 'Median',
      x: CURVE_MINUTES,
      y: line('median'),
      spread: { low: line('q1'), high: line('q3') },
      members: sampleEvenly(curves, MOST_CURVES).map((curve) =>
        curve.map((value) => roundedOrNull(factor * Math.round(value))),
      ),
    };
    return {
      title: `${PERIOD_LABELS[period]}, ${PERIOD_HOURS[period]}: ${count(curves.length, 'meal').replace(' ', '\u00a0')}`,
      xLabel: 'Minutes from the meal',
      yLabel: `Glucose rise, ${unit}`,
      key: `Line: median. Band: IQR. Thin lines: single meals${curves.length > MOST_CURVES ? ` (${MOST_CURVES} are shown)` : ''}.`,
      xStep: 60,
      yRange: [rounded(factor * (low - margin)), rounded(factor * (high + margin))],
      series: [median],
    };
  });
  return { ...chartsBlock(...charts), narrow: true };
}

export const CURVES_NOTE =
  'Each chart shows the median rise above the baseline, with its IQR as a band. ' +
  `The thin lines are single meals, at most ${MOST_CURVES} in a chart. Each ends where its window is cut.`;

/** Only where grams are logged. */
export function riseAgainstCarbs(people: readonly MeasuredPerson[], options: ViewOptions): ChartsBlock | false {
  const { factor, heading } = measureOf('peakRise', options);
  const all = people.flatMap(({ id, meals }) =>
    meals.flatMap(({ time, grams, food, peakRise }) => {
      if (grams === null || peakRise === null) return [];
      const detail = [people.length > 1 && id, formatMinute(time), food && shortenFood(food)]
        .filter(Boolean)
        .join(', ');
      return [{ period: periodOf(time), grams, rise: rounded(factor * peakRise), detail }];
    }),
  );
  if (all.length === 0) return false;
  const shown = sampleEvenly(all, MOST_POINTS);
  const series = PERIODS.map((period): PointSeries => {
    const points = shown.filter((point) => point.period === period);
    return {
      type: 'points',
      name: PERIOD_LABELS[period],
      x: points.map(({ grams }) => rounded(grams)),
      y: points.map(({ rise }) => rise),
      details: points.map(({ detail }) => detail),
    };
  });
  const meals = `${shown.length < all.length ? `${shown.length} of ` : ''}${count(all.length, 'meal')}`;
  const title = `Peak rise against carbs: ${meals}`;
  return chartsBlock({ title, xLabel: 'Carbs, g', yLabel: heading, wide: true, series });
}
