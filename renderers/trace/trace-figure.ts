import type { Data } from 'plotly.js-dist-min';
import { formatCompact } from '../../src/views/format/compact-number';
import type { Figure } from '../plot';
import { escapeMarkup } from '../plot-style';
import type { Theme } from '../theme';
import { markTraces, spanTraces } from './mark-traces';
import { riseTraces } from './rise-traces';
import { DAY, downsample, toDateText, type Series } from './series';
import { rowAxis, traceLayout, type PlotState } from './trace-layout';

/** With days narrower than this, bold lines would merge into a block. */
const CROWDED_DAY_PIXELS = 30;

/** Only what a drag can reach is drawn: the window, and as much again on either side. */
export function traceFigure(state: PlotState, theme: Theme, width: number): Figure {
  const { trace, rows, span } = state;
  const length = span.to - span.from;
  const drawnSpan = { from: span.from - length, to: span.to + length };
  const dayPixels = (width * DAY) / length;
  const lineScale = dayPixels < CROWDED_DAY_PIXELS ? 0.5 : 1;
  const line = (series: Series, style: LineStyle): Data =>
    lineTrace(series, downsample(series, drawnSpan, 2 * width), style);
  const describeGlucose = (value: number): string => `${value.toFixed(trace.decimals)} ${trace.unit}`;

  return {
    data: [
      line(trace.glucose, {
        label: 'Glucose',
        describe: describeGlucose,
        yaxis: 'y',
        color: theme.glucose,
        width: 1.8 * lineScale,
      }),
      ...riseTraces(trace, drawnSpan, dayPixels, theme),
      ...markTraces(trace, drawnSpan, dayPixels, theme),
      ...spanTraces(trace, theme),
      ...rows.flatMap(({ lines, unit, thresholds }, index): Data[] => [
        ...lines.map((series, at) =>
          line(series, {
            label: series.label,
            describe: (value) => `${formatCompact(value)} ${unit}`,
            yaxis: rowAxis(index),
            color: theme.palette[at % theme.palette.length],
            width: 1.2 * lineScale,
          }),
        ),
        // As traces, not shapes, so that the row's range takes them in.
        ...thresholds.map((level): Data => ({
          type: 'scatter',
          mode: 'lines',
          name: 'Threshold',
          x: [drawnSpan.from, drawnSpan.to].map(toDateText),
          y: [level, level],
          yaxis: rowAxis(index),
          hoverinfo: 'skip',
          line: { color: theme.tones.false, width: 1, dash: 'dash' },
        })),
      ]),
    ],
    layout: traceLayout(state, theme),
    config: { doubleClick: false, modeBarButtons: [['pan2d', 'zoom2d']] },
  };
}

interface LineStyle {
  readonly label: string;
  readonly describe: (value: number) => string;
  readonly yaxis: string;
  readonly color: string;
  readonly width: number;
}

function lineTrace(
  { times, values }: Series,
  kept: readonly number[],
  { label, describe, yaxis, color, width }: LineStyle,
): Data {
  // A reading between two gaps has no line to show it.
  const isAlone = (index: number): boolean =>
    !Number.isFinite(values[index - 1]) && !Number.isFinite(values[index + 1]);
  const hasDots = kept.some((index) => Number.isFinite(values[index]) && isAlone(index));
  const x = kept.map((index) => toDateText(times[index]));
  return {
    type: 'scatter',
    mode: hasDots ? 'lines+markers' : 'lines',
    name: escapeMarkup(label),
    x,
    y: kept.map((index) => (Number.isNaN(values[index]) ? null : values[index])),
    yaxis,
    line: { color, width },
    ...(hasDots && { marker: { size: kept.map((index) => (isAlone(index) ? 4 : 0)), line: { width: 0 }, opacity: 1 } }),
    hoverinfo: 'text',
    hovertext: kept.map(
      (index, at) => `${x[at].slice(0, 16)}<br>${escapeMarkup(`${label}: ${describe(values[index])}`)}`,
    ),
  };
}
