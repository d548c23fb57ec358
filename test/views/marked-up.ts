import { detect, toView } from '../../src/index';
import type { TraceBlock } from '../../src/views/format/trace';
import type { View } from '../../src/views/format/view';
import { datasetOf } from '../detectors/traces';

/** What HTML, Plotly and Markdown would each act on. */
export const MARKUP =
  '</script><img src=x onerror=a()><b>b</b><a href="//c">c</a><br>&lt; $x$ %{y} [d](http://e) *f* |';

/** A view with a block of every kind, and `text` in every string that can come from a user. */
export function viewSaying(text: string): View {
  const found = detect(datasetOf({ glucose: Array.from({ length: 99 }, (_, step) => 100 + step) }), 'grid');
  const plot = toView(found).blocks.find((block) => block.type === 'trace') as TraceBlock;
  const [plain] = plot.traces;
  const { times, rows } = plain.signals!;
  const line = { ...rows[0].lines[0], label: text };
  const detections = [{ time: 3600, outcome: 'false' as const, detail: text }];
  const trace = {
    ...plain,
    id: text,
    caption: text,
    meals: [{ time: 7200, outcome: 'missed' as const, detail: text }],
    detections,
    signals: { times, rows: [{ ...rows[0], unit: text, lines: [line, line] }] },
    lanes: [{ label: text, detections }],
    audit: { days: [{ midnight: 0, grade: 'trusted' as const, detail: text }], segments: [] },
  };
  const labels = { title: text, xLabel: text, yLabel: text };
  const bars = { type: 'bars' as const, name: text, x: [text], y: [1], details: [text] };
  const box = { label: text, count: 5, low: 1, q1: 2, median: 3, q3: 4, high: 5, outliers: [] };
  return {
    version: 1,
    kind: text,
    title: text,
    findings: text,
    blocks: [
      { ...plot, unit: text, pickerLabel: text, note: text, traces: [trace, plain] },
      { type: 'note', text },
      { type: 'tiles', tiles: [{ label: text, value: text, detail: text }] },
      { type: 'table', caption: text, columns: [text], rows: [[text]] },
      {
        type: 'charts',
        charts: [
          { ...labels, wide: true, series: [bars, bars] },
          { ...labels, wide: true, horizontal: true, series: [{ type: 'boxes', name: text, boxes: [box] }] },
        ],
      },
    ],
  };
}
