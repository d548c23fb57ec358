import type { Annotation, Data, Layout, Shape } from 'plotly.js-dist-min';
import type { TraceBlock } from '../../src/views/format/trace';
import { axis, band, brief, plain, type Figure } from '../plot';
import type { Theme } from '../theme';
import { laneLabels, markTraces, segmentTraces } from './mark-traces';
import { thin, toDateText, toMinuteText, type Person, type Row, type Series, type Span } from './series';

/** Pixels. */
const HEIGHTS = { glucose: 230, lane: 30, signal: 66, heading: 22, bottom: 40 } as const;

export interface Scene {
  readonly block: TraceBlock;
  readonly person: Person;
  readonly rows: readonly Row[];
  readonly span: Span;
  /** The event last chosen from the table. */
  readonly highlight?: number;
}

export function figureHeight({ person, rows }: Scene): number {
  const { glucose, lane, signal, heading, bottom } = HEIGHTS;
  return heading + glucose + lane * laneLabels(person).length + (heading + signal) * rows.length + bottom;
}

/** Glucose, then lanes of events, then the inner signals, on one time axis. Only what a drag can reach is drawn. */
export function traceFigure(scene: Scene, theme: Theme, width: number): Figure {
  const { block, person, rows, span } = scene;
  const length = span.to - span.from;
  const reach = { from: span.from - length, to: span.to + length };
  const line = (series: Series, label: string, unit: string, yaxis: string, color: string): Data =>
    lineTrace(series, thin(series, reach, 1.5 * width), { label, unit, yaxis, color });

  return {
    data: [
      line(person.glucose, 'Glucose', block.unit, 'y', theme.glucose),
      ...markTraces(scene, reach, theme, width),
      ...segmentTraces(scene, theme),
      ...rows.flatMap(({ lines, unit, thresholds }, index): Data[] => [
        ...lines.map((series, at) =>
          line(series, series.label, unit, rowAxis(index), theme.palette[at % theme.palette.length]),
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

function rowAxis(index: number): `y${number}` {
  return `y${index + 3}`;
}

interface LineLook {
  readonly label: string;
  readonly unit: string;
  readonly yaxis: string;
  readonly color: string;
}

function lineTrace({ times, values }: Series, kept: readonly number[], { label, unit, yaxis, color }: LineLook): Data {
  // A reading between two gaps has no line to show it.
  const isAlone = (index: number): boolean =>
    !Number.isFinite(values[index - 1]) && !Number.isFinite(values[index + 1]);
  const hasDots = kept.some((index) => Number.isFinite(values[index]) && isAlone(index));
  return {
    type: 'scatter',
    mode: hasDots ? 'lines+markers' : 'lines',
    name: plain(label),
    x: kept.map((index) => toDateText(times[index])),
    y: kept.map((index) => (Number.isNaN(values[index]) ? null : values[index])),
    yaxis,
    line: { color, width: yaxis === 'y' ? 1.8 : 1.2 },
    ...(hasDots && { marker: { size: kept.map((index) => (isAlone(index) ? 4 : 0)), line: { width: 0 }, opacity: 1 } }),
    hoverinfo: 'text',
    hovertext: kept.map(
      (index) => `${toMinuteText(times[index])}<br>${plain(`${label}: ${brief(values[index])} ${unit}`)}`,
    ),
  };
}

function traceLayout(scene: Scene, theme: Theme): Partial<Layout> {
  const { block, person, rows, span, highlight } = scene;
  const lanes = laneLabels(person);
  const inner = figureHeight(scene) - HEIGHTS.heading - HEIGHTS.bottom;
  let used = 0;
  const nextDomain = (pixels: number, above = 0): [number, number] => {
    used += above + pixels;
    return [Math.max(0, 1 - used / inner), 1 - (used - pixels) / inner];
  };
  const vertical = { ...axis(theme), fixedrange: true, automargin: true };
  const heading = (text: string, yaxis: string): Partial<Annotation> => ({
    text,
    xref: 'paper',
    yref: `${yaxis} domain` as 'y domain',
    x: 0,
    y: 1,
    xanchor: 'left',
    yanchor: 'bottom',
    showarrow: false,
    font: { size: 11, color: theme.muted },
  });
  const rule = (time: number, color: string, width: number): Partial<Shape> => {
    const x = toDateText(time);
    return {
      type: 'line',
      x0: x,
      x1: x,
      yref: 'paper',
      y0: 0,
      y1: 1,
      layer: 'below',
      line: { color, width, dash: 'dot' },
    };
  };
  const [low, high] = block.targetRange;

  return {
    margin: { l: 58, r: 10, t: HEIGHTS.heading, b: HEIGHTS.bottom },
    showlegend: false,
    dragmode: 'pan',
    hovermode: 'closest',
    modebar: { bgcolor: theme.background, color: theme.muted, activecolor: theme.foreground },
    uirevision: 'keep the drag mode',
    xaxis: {
      ...axis(theme),
      type: 'date',
      range: [toDateText(span.from), toDateText(span.to)],
      uirevision: `${span.from} ${span.to}`,
      anchor: 'free',
      position: 0,
      showspikes: true,
      spikemode: 'across',
      spikethickness: -2,
      spikecolor: theme.muted,
    },
    yaxis: {
      ...vertical,
      domain: nextDomain(HEIGHTS.glucose),
      autorangeoptions: { include: [0.6 * low, 1.25 * high] },
    },
    ...(lanes.length > 0 && {
      yaxis2: {
        ...vertical,
        domain: nextDomain(HEIGHTS.lane * lanes.length),
        range: [lanes.length - 0.5, -0.5],
        tickvals: lanes.map((_, index) => index),
        ticktext: lanes.map(plain),
      },
    }),
    ...Object.fromEntries(
      rows.map((_, index) => [
        `yaxis${index + 3}`,
        { ...vertical, nticks: 4, domain: nextDomain(HEIGHTS.signal, HEIGHTS.heading) },
      ]),
    ),
    annotations: [
      heading(plain(`Glucose, ${block.unit}; ${brief(low)}–${brief(high)} shaded`), 'y'),
      ...rows.map((row, index) => heading(rowHeading(row, theme), rowAxis(index))),
    ],
    shapes: [
      band(block.targetRange, theme),
      ...(highlight === undefined ? [] : [rule(highlight, theme.foreground, 1.5)]),
    ],
  };
}

function rowHeading({ lines, unit, thresholds }: Row, { palette }: Theme): string {
  const labels = lines.map(({ label }, index) =>
    lines.length > 1 ? `<span style="color:${palette[index % palette.length]}">${plain(label)}</span>` : plain(label),
  );
  const levels = thresholds.length > 0 ? `; threshold ${thresholds.map(brief).join(' and ')} dashed` : '';
  return `${labels.join(', ')}${unit && `, ${plain(unit)}`}${levels}`;
}
