import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { auditOverlay } from '../../renderers/audit/overlay';
import type { Theme } from '../../renderers/theme';
import { spanTraces } from '../../renderers/trace/mark-traces';
import { toDateText } from '../../renderers/trace/series';
import { unpackTrace } from '../../renderers/trace/unpacked-trace';
import type { TraceBlock } from '../../src/views/format/trace';
import { VIEW_MIME_TYPE, parseView, type View } from '../../src/views/format/view';

function storedPlot(kind: string): TraceBlock {
  const { cells } = JSON.parse(readFileSync(new URL('../released/version-1/notebook.ipynb', import.meta.url), 'utf8'));
  const views: View[] = cells.flatMap(({ outputs }) => outputs.map(({ data }) => parseView(data[VIEW_MIME_TYPE])));
  return views.find((view) => view.kind === kind)!.blocks.find((block) => block.type === 'trace')!;
}

it('draws the segments of an audit stored in version 1, in the last lane', () => {
  const block = storedPlot('audit');
  const [trace] = block.traces;
  const unpacked = unpackTrace(trace, block, auditOverlay(trace).spanLanes);
  const [bars] = spanTraces(unpacked, { tones: {} } as Theme) as { x: string[]; y: number[] }[];
  expect(unpacked.laneLabels).toEqual(['Carbs, g', 'Boluses', 'Trustworthy']);
  expect(bars.x.slice(0, 2)).toEqual(trace.audit!.segments[0].map(toDateText));
  expect(bars.y.slice(0, 3)).toEqual([2, 2, null]);
});

it('adds nothing to the plot of another analysis', () => {
  expect(auditOverlay(storedPlot('detections').traces[0])).toEqual({});
});

it('says that the size is unknown only of a meal that was logged', () => {
  const block = storedPlot('audit');
  const meals = (['unlogged', 'no-response'] as const).map((outcome) => ({ time: 0, outcome, detail: 'no bolus' }));
  const details = unpackTrace({ ...block.traces[0], meals }, block).meals.map(({ detail }) => detail);
  expect(details).toEqual(['no bolus', 'size unknown; no bolus']);
});
