import type { Data } from 'plotly.js-dist-min';
import { formatCompact } from '../../src/views/format/compact-number';
import type { BoxSeries, Chart, PointSeries } from '../../src/views/format/chart';
import { MARKS } from '../marks';
import { TRANSPARENT, escapeMarkup } from '../plot-style';
import type { Theme } from '../theme';

/** Series differ in shape as well as colour. */
const SYMBOLS = [
  'circle',
  'square',
  'diamond',
  'triangle-up',
  'x',
  'star',
  'cross',
  'triangle-down',
  'pentagon',
  'hourglass',
  'bowtie',
  'triangle-left',
  'triangle-right',
  'hexagram',
] as const;
const DASHES = ['solid', 'dash', 'dot', 'dashdot'] as const;
const PATTERNS = ['', '/', '.', 'x', '\\', '-', '+', '|'] as const;
/** Shared among a chart's bands, so that where all overlap the lines still show. */
const BAND_OPACITY = 0.5;
const MOST_LARGE_POINTS = 40;
const CROWDED_MARKER = { size: 6, opacity: 0.75 } as const;

interface SeriesStyle {
  readonly color: string;
  readonly index: number;
  readonly horizontal?: boolean;
  readonly isCrowded: boolean;
}

/** A chart's series as Plotly's traces, with every band beneath every line. Hiding one restyles no other. */
export function seriesTraces({ series, horizontal }: Chart, theme: Theme, hidden: readonly string[] = []): Data[] {
  const isCrowded = series.flatMap((one) => (one.type === 'points' ? one.y : [])).length > MOST_LARGE_POINTS;
  const rings = series.filter(({ type }) => type === 'rings');
  const styled = series.map((one, position): [typeof one, SeriesStyle] => {
    // Rings share one colour, and the first is a circle.
    const index = one.type === 'rings' ? rings.indexOf(one) : position;
    const plainColor = one.type === 'rings' ? theme.foreground : theme.palette[index % theme.palette.length];
    const color = one.outcome ? theme.tones[MARKS[one.outcome].tone] : plainColor;
    return [one, { index, horizontal, isCrowded, color }];
  });
  const shown = styled.filter(([{ name }]) => !hidden.includes(name));
  const opacity = BAND_OPACITY / Math.max(2, shown.length);
  return [
    ...shown.flatMap(([one]) => (one.type === 'line' ? memberTraces(one, theme) : [])),
    ...shown.flatMap(([one, style]) => (one.type === 'line' ? bandTraces(one, style, opacity) : [])),
    ...shown.map(([one, style]) => (one.type === 'boxes' ? boxTrace(one, style) : pointTrace(one, style))),
  ];
}

function place(x: readonly (number | string)[], y: unknown[], { horizontal }: SeriesStyle): object {
  const positions = x.map((value) => (typeof value === 'string' ? escapeMarkup(value) : value));
  return horizontal ? { x: y, y: positions, orientation: 'h' } : { x: positions, y };
}

function boxTrace({ name, boxes }: BoxSeries, style: SeriesStyle): Data {
  const { color, index, horizontal } = style;
  // With the quartiles given, these are each box's points. Plotly hides a trace with none, so the median joins them.
  const points = boxes.map((box) => [box.median, ...box.outliers]);
  return {
    type: 'box',
    name: escapeMarkup(name),
    ...place(
      boxes.map((box) => box.label),
      points,
      style,
    ),
    q1: boxes.map((box) => box.q1),
    median: boxes.map((box) => box.median),
    q3: boxes.map((box) => box.q3),
    lowerfence: boxes.map((box) => box.low),
    upperfence: boxes.map((box) => box.high),
    boxpoints: 'outliers',
    notched: false,
    ...(horizontal ? { hoverinfo: 'x', xhoverformat: '.3~r' } : { hoverinfo: 'y', yhoverformat: '.3~r' }),
    line: { color, width: 1.5 },
    marker: { color, size: 4, opacity: 0.6, symbol: SYMBOLS[index % SYMBOLS.length] },
    ...(index % 2 === 1 && { fillcolor: TRANSPARENT }),
  };
}

function memberTraces({ x, members }: PointSeries, { muted }: Theme): Data[] {
  if (!members) return [];
  const line = { color: muted, width: 0.7 };
  // One trace holds them all, with a gap after each.
  const points = { x: members.flatMap(() => [...x, null]), y: members.flatMap((values) => [...values, null]) };
  return [{ type: 'scatter', mode: 'lines', ...points, line, opacity: 0.35, showlegend: false, hoverinfo: 'skip' }];
}

function bandTraces({ name, x, spread }: PointSeries, style: SeriesStyle, opacity: number): Data[] {
  if (!spread) return [];
  // A missing value would split the outline into two shapes.
  const known = <Value>(values: readonly Value[]): Value[] => values.filter((_, at) => spread.low[at] !== null);
  const outline = place(
    [...known(x), ...known(x).reverse()],
    [...known(spread.high), ...known(spread.low).reverse()],
    style,
  );
  const shade = { mode: 'none', fill: 'toself', fillcolor: style.color, opacity } as const;
  return [
    {
      type: 'scatter',
      name: escapeMarkup(name),
      legendgroup: name,
      showlegend: false,
      hoverinfo: 'skip',
      ...outline,
      ...shade,
    },
  ];
}

function pointTrace(series: PointSeries, style: SeriesStyle): Data {
  const { type, name, x, y, details } = series;
  const { color, index, isCrowded } = style;
  const common = {
    name: escapeMarkup(name),
    legendgroup: name,
    ...place(x, y, style),
    ...(type !== 'line' && errorBars(series, style)),
    hoverinfo: 'text' as const,
    hovertext: y.map((value, point) =>
      [
        name,
        details?.[point],
        `${typeof x[point] === 'string' ? x[point] : formatCompact(x[point])}: ${formatCompact(value ?? NaN)}`,
      ]
        .filter((line) => line !== undefined)
        .map(escapeMarkup)
        .join('<br>'),
    ),
  };
  const line = { color, width: type === 'line' ? 2 : 1.5, dash: DASHES[index % DASHES.length] };
  const symbol = SYMBOLS[index % SYMBOLS.length];
  switch (type) {
    case 'line':
      return { ...common, type: 'scatter', mode: 'lines', line };
    case 'curve':
      return { ...common, type: 'scatter', mode: 'lines+markers', line, marker: { color, size: 6, symbol } };
    case 'points':
      return {
        ...common,
        type: 'scatter',
        mode: 'markers',
        marker: { color, symbol, ...(isCrowded ? CROWDED_MARKER : { size: 9 }) },
      };
    case 'rings':
      return {
        ...common,
        type: 'scatter',
        mode: 'markers',
        marker: { color, size: 16, symbol: `${symbol}-open`, line: { width: 2 } },
      };
    case 'bars':
      return {
        ...common,
        type: 'bar',
        marker: { color, pattern: { shape: PATTERNS[index % PATTERNS.length], fillmode: 'overlay' } },
      };
  }
}

function errorBars({ y, spread }: PointSeries, { color, horizontal }: SeriesStyle): object {
  if (!spread) return {};
  const offsets = (ends: readonly (number | null)[]): number[] =>
    ends.map((end, point) => Math.abs((end ?? NaN) - (y[point] ?? NaN)));
  const bars = {
    type: 'data',
    array: offsets(spread.high),
    arrayminus: offsets(spread.low),
    color,
    thickness: 1.5,
    width: 3,
  };
  return horizontal ? { error_x: bars } : { error_y: bars };
}
