import type { PersonDetections } from '../detectors/detect';
import type { Detector } from '../detectors/detector';
import type { Grid } from '../recording/grid';
import type { ViewOptions } from './display';
import type { SignalRow, Signals } from './format/trace';
import { scaleOf } from './scale';
import { packTimes, packValues } from './trace-series';

/** Enough values to judge a signal's size by. */
const SAMPLE_SIZE = 5000;

type RecordedSignals = Pick<PersonDetections, 'signals' | 'settings'> & { readonly grid: Pick<Grid, 'times' | 'runs'> };

/** A detector's internal signals, in rows, with their thresholds. */
export function traceSignals(
  { grid, signals, settings }: RecordedSignals,
  descriptions: Detector['signals'],
  options: ViewOptions,
): Signals {
  const described = Object.entries(descriptions);
  const gaps = grid.runs.slice(1).map((run) => run.start);
  const rows = described
    .filter(([, signal]) => signal.row === undefined)
    .map(([name, { unit: coreUnit = '', threshold = [], secondary = false }]): SignalRow => {
      const { unit, factor } = scaleOf(coreUnit, options);
      const level = typeof threshold === 'string' ? Number(settings[threshold]) : threshold;
      const levels = typeof level === 'function' ? level(settings) : [level].flat();
      const lines = described
        .filter(([other, signal]) => other === name || signal.row === name)
        .map(([other, { label = other }]) => ({
          label,
          values: packValues(signals[other], resolutionOf(signals[other]), factor, gaps),
        }));
      return { unit, thresholds: levels.filter(Number.isFinite).map((value) => value * factor), secondary, lines };
    });
  return { times: packTimes(grid.times, gaps), rows };
}

/** Four significant digits of the signal's typical size: one spike must not flatten the rest. */
function resolutionOf(values: Float64Array): number {
  const sizes = new Float64Array(values.length);
  let count = 0;
  for (const value of values) if (Number.isFinite(value) && value !== 0) sizes[count++] = Math.abs(value);
  const stride = Math.ceil(count / SAMPLE_SIZE);
  const sample = Float64Array.from(
    { length: count && Math.floor(count / stride) },
    (_, index) => sizes[index * stride],
  );
  const typical = sample.sort().at(Math.floor(0.95 * sample.length)) ?? 1;
  return 10 ** (Math.floor(Math.log10(typical)) - 3);
}
