import { expect, it } from 'vitest';
import type { Theme } from '../../renderers/theme';
import { markTraces } from '../../renderers/trace/mark-traces';
import { unpackTrace } from '../../renderers/trace/unpacked-trace';
import { detect, toView } from '../../src/index';
import type { TraceBlock } from '../../src/views/format/trace';
import { bumps, datasetOf, type Trace } from '../detectors/traces';

function marksOf(carbs: Trace['carbs'], dayPixels: number) {
  const { blocks } = toView(detect(datasetOf({ glucose: bumps(1, [480]), carbs }), 'grid'));
  const block = blocks.find(({ type }) => type === 'trace') as TraceBlock;
  const trace = unpackTrace(block.traces[0], block);
  return markTraces(trace, trace.extent, dayPixels, { tones: {} } as Theme);
}

it('writes the grams beside each meal that has room for them', () => {
  const carbs = [480, 540, 900].map((time) => ({ time, grams: time / 10 }));
  expect(marksOf(carbs, 2000).at(-1)).toMatchObject({ text: ['48', '54', '90'] });
  expect(marksOf(carbs, 500).at(-1)).toMatchObject({ text: ['54', '90'] });
  expect(marksOf(carbs, 100).filter((trace) => 'text' in trace)).toEqual([]);
});

it("puts nothing on the lanes' axis if there are no lanes, since Plotly would draw it over the glucose", () => {
  expect(marksOf([], 500)).toMatchObject([{ name: 'Detection', yaxis: 'y' }]);
});
