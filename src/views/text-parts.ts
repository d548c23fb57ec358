import { formatCompact } from './format/compact-number';
import type { Chart } from './format/chart';
import { nameReferences } from './format/manual';
import { formatShare, type RangesBlock } from './format/ranges';
import type { Trace } from './format/trace';
import type { Block, TableBlock } from './format/view';
import { agpTextParts } from './metrics/agp-text';
import { NO_VALUE, count } from './words';

/** A block as it reads where nothing can be drawn: paragraphs and tables. */
export function toTextParts(block: Block): (string | TableBlock)[] {
  switch (block.type) {
    case 'note':
      return [nameReferences(block.warning ? `Warning: ${block.text}` : block.text)];
    case 'table':
      return [block.verbatim ? block : { ...block, rows: block.rows.map((row) => row.map(nameReferences)) }];
    case 'tiles':
      return [
        block.tiles.map(({ label, value, detail }) => `${label}: ${value}${detail ? ` (${detail})` : ''}`).join('\n'),
      ];
    case 'trace':
      return block.traces.map(describeTrace);
    case 'figure':
      return [`A Plotly figure with ${count(block.data.length, 'trace')}.`];
    case 'charts':
      return block.charts.flatMap(chartTable);
    case 'days':
      return [`A heat map of glucose on ${count(block.days.length, 'day')}.`];
    case 'ranges':
      return [rangesTable(block)];
    case 'agp':
      return agpTextParts(block);
  }
}

function rangesTable({ caption, ranges }: RangesBlock): TableBlock {
  const rows = ranges.map(({ label, limits, percent }) => [label, limits, formatShare(percent)]);
  return { type: 'table', caption, columns: ['Range', 'Glucose', 'Time'], rows: rows.reverse() };
}

function describeTrace({ id, caption, meals, detections }: Trace): string {
  const marks = detections.length > 0 ? ` and ${count(detections.length, 'detection')}` : '';
  return (
    caption ??
    `Plot of ${id}: glucose, ${count(meals.length, 'logged meal or snack', 'logged meals and snacks')}${marks}.`
  );
}

/** Boxes and bars are few enough to list. Curves are left to the tables that stand beside them. */
function chartTable({ title, xLabel, yLabel, series }: Chart): TableBlock[] {
  const formatCell = (value: number | null): string => (value === null ? NO_VALUE : formatCompact(value));
  const lines = series.map((one) => {
    if (one.type === 'boxes') {
      return new Map(
        one.boxes.map((box) => [
          box.label,
          `${formatCompact(box.median)} [${formatCompact(box.q1)}, ${formatCompact(box.q3)}]`,
        ]),
      );
    }
    return new Map(one.type === 'bars' ? one.x.map((x, index) => [String(x), formatCell(one.y[index])]) : []);
  });
  const labels = [...new Set(lines.flatMap((cells) => [...cells.keys()]))];
  if (labels.length === 0) return [];
  const summary = series[0].type === 'boxes' ? ', median [IQR]' : '';
  return [
    {
      type: 'table',
      caption: `${title}: ${yLabel}${summary}`,
      columns: [xLabel, ...series.map((one) => one.name)],
      rows: labels.map((label) => [label, ...lines.map((cells) => cells.get(label) ?? NO_VALUE)]),
    },
  ];
}
