import type { Data } from 'plotly.js-dist-min';
import { brief } from '../../src/views/format/brief';
import type { Figure } from '../plot';
import { plain } from '../plot-style';
import type { Theme } from '../theme';
import { markTraces, segmentTraces } from './mark-traces';
import { DAY, thin, toDateText, type Series } from './series';
import { rowAxis, traceLayout, type Scene } from './trace-layout';

/** With days narrower than this, bold lines would merge into a block. */
const CROWDED_DAY_PIXELS = 30;

/** Only what a drag can reach is drawn: the window, and as much again on either side. */
export function traceFigure(scene: Scene, theme: Theme, width: number): Figure {
  const { person, rows, span } = scene;
  const length = span.to - span.from;
  const reach = { from: span.from - length, to: span.to + length };
  const dayPixels = (width * DAY) / length;
  const boldness = dayPixels < CROWDED_DAY_PIXELS ? 0.5 : 1;
  const line = (series: Series, look: LineLook): Data => lineTrace(series, thin(series, reach, 2 * width), look);
  const describeGlucose = (value: number): string => `${value.toFixed(person.decimals)} ${person.unit}`;

  return {
    data: [
      line(person.glucose, {
        label: 'Glucose',
        describe: describeGlucose,
        yaxis: 'y',
        color: theme.glucose,
        width: 1.8 * boldness,
      }),
      ...markTraces(person, reach, dayPixels, theme),
      ...segmentTraces(person, theme),
      ...rows.flatMap(({ lines, unit, thresholds }, index): Data[] => [
        ...lines.map((series, at) =>
          line(series, {
            label: series.label,
            describe: (value) => `${brief(value)} ${unit}`,
            yaxis: rowAxis(index),
            color: theme.palette[at % theme.palette.length],
            width: 1.2 * boldness,
          }),
        ),
        // As traces, not shapes, so that the row's range takes them in.
        ...thresholds.map((level): Data => ({
          type: 'scatter',
          mode: 'lines',
          name: 'Threshold',
          x: [reach.from, reach.to].map(toDateText),
          y: [level, level],
          yaxis: rowAxis(index),
          hoverinfo: 'skip',
          line: { color: theme.tones.false, width: 1, dash: 'dash' },
        })),
      ]),
    ],
    layout: traceLayout(scene, theme),
    config: { doubleClick: false, modeBarButtons: [['pan2d', 'zoom2d', 'toImage']] },
  };
}

interface LineLook {
  readonly label: string;
  readonly describe: (value: number) => string;
  readonly yaxis: string;
  readonly color: string;
  readonly width: number;
}

function lineTrace(
  { times, values }: Series,
  kept: readonly number[],
  { label, describe, yaxis, color, width }: LineLook,
): Data {
  // A reading between two gaps has no line to show it.
  const isAlone = (index: number): boolean =>
    !Number.isFinite(values[index - 1]) && !Number.isFinite(values[index + 1]);
  const hasDots = kept.some((index) => Number.isFinite(values[index]) && isAlone(index));
  const x = kept.map((index) => toDateText(times[index]));
  return {
    type: 'scatter',
    mode: hasDots ? 'lines+markers' : 'lines',
    name: plain(label),
    x,
    y: kept.map((index) => (Number.isNaN(values[index]) ? null : values[index])),
    yaxis,
    line: { color, width },
    ...(hasDots && { marker: { size: kept.map((index) => (isAlone(index) ? 4 : 0)), line: { width: 0 }, opacity: 1 } }),
    hoverinfo: 'text',
    hovertext: kept.map((index, at) => `${x[at].slice(0, 16)}<br>${plain(`${label}: ${describe(values[index])}`)}`),
  };
}
