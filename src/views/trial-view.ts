import { mean } from 'simple-statistics';
import { MINUTES_PER_HOUR, minuteOfDay } from '../recording/time';
import type { Band } from '../simulation/trials/band';
import type { Cell, OutcomeTable, Summary } from '../simulation/trials/table';
import type { Trial } from '../simulation/trials/trial';
import { carbErrorChart } from './carb-errors';
import { note, rounded, scaleOf, targetRange, view, type ViewOptions } from './display';
import type { Chart, PointSeries } from './format/chart';
import type { TableBlock, View } from './format/view';
import { exampleTrace } from './trial-example';
import { NO_VALUE, amount, count, figure, medianAndQuartiles, pValue } from './words';

const PROFILE_STEP_MINUTES = 15;
const OPEN_TABLES = ['arms', 'detection'];

/** What dosing on a detector did to virtual patients, arm by arm. */
export function trialView(trial: Trial, options: ViewOptions): View {
  const { arms, detector, patients, tables, carbEstimates, appearance } = trial;
  const ranges = arms.map(({ name, timeInRange }) => `${amount(timeInRange, '%')} ${name}`);
  const lows = arms.map(({ timeBelow70 }) => figure(timeBelow70, 1));
  const charts = [
    { ...dayChart('Glucose by arm', 'mg/dL', trial.glucose, options), band: targetRange(options), wide: true },
    ...(appearance
      ? [{ ...dayChart('Glucose appearance, true and observed', 'mg/dL/min', appearance, options), wide: true }]
      : []),
    ...(carbEstimates
      ? [carbErrorChart(carbEstimates.map(({ grams, estimatedGrams }) => grams - estimatedGrams))]
      : []),
  ];
  const design =
    `${trial.title} (${trial.citation.replace(/\.$/, '')}), on ${detector.id}: ${count(patients.length, 'run')} ` +
    `of the ${patients[0].model} model, seed ${trial.options.seed}. Dosing exists for virtual patients only.`;

  return view('trial', { findings: `Time in range: ${ranges.join(', ')}. Time below it: ${lows.join(', ')}\u00a0%.` }, [
    note(design),
    { type: 'charts', charts },
    ...tables.map((table) => outcomeTable(table, 'mean (SD)', options, !OPEN_TABLES.includes(table.id))),
    ...tables.map((table) => outcomeTable(table, 'median [IQR]', options, true)),
    exampleTrace(trial.example, options),
  ]);
}

/** A month of curves is unreadable, so the days are laid over each other. The SD is over both runs and days. */
function dayChart(title: string, coreUnit: string, bands: readonly Band[], options: ViewOptions): Chart {
  const { unit, factor } = scaleOf(coreUnit, options);
  const series = bands.map((band): PointSeries => {
    const slots = new Map<number, number[]>();
    band.times.forEach((time, step) => {
      if (minuteOfDay(time) % PROFILE_STEP_MINUTES !== 0 || Number.isNaN(band.mean[step])) return;
      slots.set(minuteOfDay(time), [...(slots.get(minuteOfDay(time)) ?? []), step]);
    });
    const profile = [...slots]
      .sort(([a], [b]) => a - b)
      .map(([minute, steps]) => {
        const centre = mean(steps.map((step) => band.mean[step]));
        const variance = mean(steps.map((step) => band.standardDeviation[step] ** 2 + (band.mean[step] - centre) ** 2));
        return { hour: minute / MINUTES_PER_HOUR, centre, deviation: Math.sqrt(variance) };
      });
    const offBy = (deviations: number): number[] =>
      profile.map(({ centre, deviation }) => rounded(factor * (centre + deviations * deviation)));
    return {
      type: 'line',
      name: band.name,
      x: profile.map(({ hour }) => hour),
      y: offBy(0),
      spread: { low: offBy(-1), high: offBy(1) },
    };
  });
  return { title: `${title}, mean ± SD`, xLabel: 'Hour of the day', yLabel: unit, series };
}

function outcomeTable(
  { title, columns, reference, rows }: OutcomeTable,
  form: 'mean (SD)' | 'median [IQR]',
  options: ViewOptions,
  folded: boolean,
): TableBlock {
  // The tests stand once, beside the means.
  const isTested = (column: string): boolean => form === 'mean (SD)' && reference !== undefined && column !== reference;
  const testing = columns.some(isTested) ? `; p against ${reference ?? ''}, by the t-test or (*) by ranks` : '';
  return {
    type: 'table',
    caption: `${title}, ${form}${testing}`,
    folded,
    columns: ['Measure', ...columns.flatMap((column) => (isTested(column) ? [column, 'p'] : [column]))],
    rows: rows.map(({ id, label, unit: coreUnit, cells }) => {
      const { unit, factor } = scaleOf(coreUnit, options);
      const decimals = cells.every(({ summary }) => Math.abs((summary?.mean ?? 0) * factor) < 2) ? 2 : 1;
      const values = cells.flatMap((cell, index) => [
        cell.summary ? describeSummary(cell.summary, form, factor, decimals) : NO_VALUE,
        ...(isTested(columns[index]) ? [describeTest(cell)] : []),
      ]);
      return [`${label}${levelOf(id, options)}${unit && `, ${unit}`}`, ...values];
    }),
  };
}

/** The level in a measure's name, such as `timeBelow54`, in the unit shown. */
function levelOf(id: string, options: ViewOptions): string {
  const [, side, level] = /^time(Below|Above)(\d+)$/.exec(id) ?? [];
  if (!side) return '';
  const { unit, factor, decimals } = scaleOf('mg/dL', options);
  return ` (${side === 'Below' ? 'under' : 'over'} ${amount(Number(level) * factor, unit, decimals)})`;
}

function describeSummary(
  { mean, standardDeviation, q1, median, q3 }: Summary,
  form: string,
  factor: number,
  decimals: number,
): string {
  if (form === 'median [IQR]')
    return medianAndQuartiles({ q1: q1 * factor, median: median * factor, q3: q3 * factor }, decimals);
  return (
    figure(mean * factor, decimals) +
    (standardDeviation === null ? '' : ` (${figure(standardDeviation * factor, decimals)})`)
  );
}

function describeTest({ significance }: Cell): string {
  if (!significance) return NO_VALUE;
  return pValue(significance.p) + (/wilcoxon|whitney/i.test(significance.test) ? '*' : '');
}
