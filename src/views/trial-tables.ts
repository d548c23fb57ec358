import type { Cell, OutcomeTable } from '../simulation/trials/table';
import type { ViewOptions } from './display';
import type { TableBlock } from './format/view';
import { glucoseText, scaleOf } from './scale';
import { NO_VALUE, formatNumber, medianAndQuartiles, pValue } from './words';

export const SUMMARY_STYLES = ['mean (SD)', 'median [IQR]'] as const;
type SummaryStyle = (typeof SUMMARY_STYLES)[number];

export const TESTS_NOTE =
  'Each p value comes from a t-test, or from a Wilcoxon test if it is marked with *. The mark does not mean that a difference is significant.';

export function outcomeTable(
  { title, columns, reference, rows }: OutcomeTable,
  style: SummaryStyle,
  options: ViewOptions,
): TableBlock {
  // The tests stand once, beside the means.
  const isTested = (column: string): boolean =>
    style === 'mean (SD)' && reference !== undefined && column !== reference;
  const testing = columns.some(isTested) ? `, with p values for the difference from “${reference ?? ''}”` : '';
  // The arm under test comes first, where a narrow table still shows it.
  const order = [...columns.keys()].sort((a, b) => Number(columns[b] === reference) - Number(columns[a] === reference));
  return {
    type: 'table',
    caption: `${title}, ${style}${testing}`,
    termsInRows: true,
    columns: ['Measure', ...order.flatMap((at) => (isTested(columns[at]) ? [columns[at], 'p value'] : [columns[at]]))],
    rows: rows.map(({ id, label, unit: coreUnit, cells }) => {
      const { unit, factor } = scaleOf(coreUnit, options);
      const decimals = cells.every(({ summary }) => Math.abs((summary?.mean ?? 0) * factor) < 2) ? 2 : 1;
      const values = order.flatMap((at) => [
        describeSummary(cells[at], style, factor, decimals),
        ...(isTested(columns[at]) ? [describeTest(cells[at])] : []),
      ]);
      return [`${label}${levelOf(id, options)}${unit && `, ${unit}`}`, ...values];
    }),
  };
}

/** The level in a measure's name, such as `timeBelow54`, in the unit shown. */
function levelOf(id: string, options: ViewOptions): string {
  const [, side, level] = /^time(Below|Above)(\d+)$/.exec(id) ?? [];
  if (!side) return '';
  return ` (${side === 'Below' ? 'below' : 'above'} ${glucoseText(Number(level), options)})`;
}

function describeSummary({ summary }: Cell, style: SummaryStyle, factor: number, decimals: number): string {
  if (!summary) return NO_VALUE;
  const { mean, standardDeviation, q1, median, q3 } = summary;
  if (style === 'median [IQR]')
    return medianAndQuartiles({ q1: q1 * factor, median: median * factor, q3: q3 * factor }, decimals);
  return (
    formatNumber(mean * factor, decimals) +
    (standardDeviation === null ? '' : ` (${formatNumber(standardDeviation * factor, decimals)})`)
  );
}

function describeTest({ significance }: Cell): string {
  if (!significance) return NO_VALUE;
  return pValue(significance.p) + (/wilcoxon|whitney/i.test(significance.test) ? '*' : '');
}
