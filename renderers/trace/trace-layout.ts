import type { Annotation, Layout, Shape } from 'plotly.js-dist-min';
import { formatCompact } from '../../src/views/format/compact-number';
import { axis, band, escapeMarkup } from '../plot-style';
import type { Theme } from '../theme';
import type { UnpackedTrace, UnpackedRow } from './unpacked-trace';
import { toDateText, type Span } from './series';

/** Pixels. */
const HEIGHTS = { glucose: 230, lane: 26, signal: 66, heading: 22, bottom: 40 } as const;
const MARGINS = { leastLeft: 58, besideLabel: 8, right: 10 } as const;
const LONGEST_LANE_LABEL = 22;

/** What the plot shows just now. */
export interface PlotState {
  readonly trace: UnpackedTrace;
  readonly rows: readonly UnpackedRow[];
  readonly span: Span;
  /** The event last chosen from the table. */
  readonly highlight?: number;
}

export function figureHeight({ trace, rows }: PlotState): number {
  const { glucose, lane, signal, heading, bottom } = HEIGHTS;
  return heading + glucose + lane * trace.laneLabels.length + (heading + signal) * rows.length + bottom;
}

/** Measured here and not by Plotly, so that the overview can share them and a drag never moves them. */
export function sideMargins(trace: UnpackedTrace, { font }: Theme): { l: number; r: number } {
  const canvas = new OffscreenCanvas(1, 1).getContext('2d');
  if (canvas) canvas.font = `11px ${font}`;
  const widths = laneTexts(trace).map((text) => Math.ceil(canvas?.measureText(text).width ?? 0) + MARGINS.besideLabel);
  return { l: Math.max(MARGINS.leastLeft, ...widths), r: MARGINS.right };
}

function laneTexts({ laneLabels }: UnpackedTrace): string[] {
  return laneLabels.map((label) =>
    label.length > LONGEST_LANE_LABEL ? `${label.slice(0, LONGEST_LANE_LABEL - 1)}…` : label,
  );
}

export function rowAxis(index: number): `y${number}` {
  return `y${index + 3}`;
}

/** Glucose, then lanes of events, then the internal signals, on one time axis. */
export function traceLayout(state: PlotState, theme: Theme): Partial<Layout> {
  const { trace, rows, span, highlight } = state;
  const lanes = laneTexts(trace);
  const inner = figureHeight(state) - HEIGHTS.heading - HEIGHTS.bottom;
  let used = 0;
  const nextDomain = (pixels: number, above = 0): [number, number] => {
    used += above + pixels;
    return [Math.max(0, 1 - used / inner), 1 - (used - pixels) / inner];
  };
  const vertical = { ...axis(theme), fixedrange: true };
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
  const [low, high] = trace.targetRange;
  const shaded = trace.targetRange.map((level) => level.toFixed(trace.decimals)).join('–');

  return {
    margin: { ...sideMargins(trace, theme), t: HEIGHTS.heading, b: HEIGHTS.bottom },
    showlegend: false,
    dragmode: 'pan',
    hovermode: 'closest',
    modebar: { bgcolor: theme.background, color: theme.muted, activecolor: theme.foreground },
    uirevision: 'keep the drag mode',
    xaxis: {
      ...axis(theme),
      type: 'date',
      range: [toDateText(span.from), toDateText(span.to)],
      // Without this, a drag past the end of the recording would outlast the range set here.
      uirevision: '',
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
        ticktext: lanes.map(escapeMarkup),
      },
    }),
    ...Object.fromEntries(
      rows.map((_, index) => [
        `yaxis${index + 3}`,
        { ...vertical, nticks: 4, domain: nextDomain(HEIGHTS.signal, HEIGHTS.heading) },
      ]),
    ),
    annotations: [
      heading(escapeMarkup(`Glucose, ${trace.unit} (the target range, ${shaded}, is shaded)`), 'y'),
      ...rows.map((row, index) => heading(rowHeading(row, theme), rowAxis(index))),
    ],
    shapes: [band(trace.targetRange, theme), ...(highlight === undefined ? [] : [verticalLine(highlight, theme)])],
  };
}

function verticalLine(time: number, { foreground }: Theme): Partial<Shape> {
  const x = toDateText(time);
  const line = { color: foreground, width: 1.5, dash: 'dot' } as const;
  return { type: 'line', x0: x, x1: x, yref: 'paper', y0: 0, y1: 1, layer: 'below', line };
}

function rowHeading({ lines, unit, thresholds }: UnpackedRow, { palette }: Theme): string {
  const labels = lines.map(({ label }, index) =>
    lines.length > 1
      ? `<span style="color:${palette[index % palette.length]}">${escapeMarkup(label)}</span>`
      : escapeMarkup(label),
  );
  const levels = thresholds.length > 0 ? ` (dashed: threshold at ${thresholds.map(formatCompact).join(' and ')})` : '';
  return `${labels.join(', ')}${unit && `, ${escapeMarkup(unit)}`}${levels}`;
}
