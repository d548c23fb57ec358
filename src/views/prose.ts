import { brief } from './format/brief';
import type { Chart } from './format/chart';
import type { Trace } from './format/trace';
import type { Block, TableBlock } from './format/view';
import { NO_VALUE, count } from './words';

/** A block as it reads where nothing can be drawn: paragraphs and tables. */
export function toProse(block: Block): (string | TableBlock)[] {
  switch (block.type) {
    case 'note':
      return [block.warning ? `Warning: ${block.text}` : block.text];
    case 'table':
      return [block];
    case 'tiles':
      return [
        block.tiles.map(({ label, value, detail }) => `${label}: ${value}${detail ? ` (${detail})` : ''}`).join('\n'),
      ];
    case 'trace':
      return block.traces.map(describeTrace);
    case 'figure':
      return [`A Plotly figure of ${count(block.data.length, 'trace')}.`];
    case 'charts':
      return block.charts.flatMap(chartTable);
  }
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
  const briefOrNone = (value: number | null): string => (value === null ? NO_VALUE : brief(value));
  const lines = series.map((one) => {
    if (one.type === 'boxes') {
      return new Map(one.boxes.map((box) => [box.label, `${brief(box.median)} [${brief(box.q1)}, ${brief(box.q3)}]`]));
    }
    return new Map(one.type === 'bars' ? one.x.map((x, index) => [String(x), briefOrNone(one.y[index])]) : []);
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
