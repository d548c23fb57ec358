import type { Data } from 'plotly.js-dist-min';
import type { BoxSeries, Chart, ChartsBlock, PointSeries } from '../../src/views/format/chart';
import { element } from '../dom';
import type { Host } from '../host';
import { axis, band, brief, mountPlot, plain, type Figure } from '../plot';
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
] as const;
const DASHES = ['solid', 'dash', 'dot', 'dashdot'] as const;
const PATTERNS = ['', '/', '.', 'x', '\\', '-', '+', '|'] as const;

const MOST_IN_A_LEGEND_LINE = 4;

interface Look {
  readonly color: string;
  readonly index: number;
}

export function drawCharts({ charts }: ChartsBlock, { signal }: Host): HTMLElement {
  const figures = charts.map((chart) => {
    const isEmpty = chart.series.every((series) => (series.type === 'boxes' ? series.boxes : series.x).length === 0);
    const node = isEmpty
      ? element('p', { class: 'chart empty note' }, 'None to show.')
      : element('div', { class: 'chart', role: 'img', 'aria-label': `${chart.title}: ${chart.yLabel}` });
    if (!isEmpty) mountPlot(node, (theme) => chartFigure(chart, theme), signal);
    return element('figure', { class: chart.wide ? 'wide' : undefined }, element('figcaption', {}, chart.title), node);
  });
  const isCrowded = charts.some(({ series }) => series.length > MOST_IN_A_LEGEND_LINE);
  return element('div', { class: isCrowded ? 'charts tall' : 'charts' }, ...figures);
}

function chartFigure({ xLabel, yLabel, series, band: range }: Chart, theme: Theme): Figure {
  const titled = (text: string): object => ({
    ...axis(theme),
    automargin: true,
    title: { text: plain(text), standoff: 6, font: { size: 11, color: theme.muted } },
  });
  const isCategorical = series.some((one) => one.type === 'boxes' || typeof one.x[0] === 'string');
  return {
    data: series.flatMap((one, index) => {
      const look = { index, color: one.tone ? theme.tones[one.tone] : theme.palette[index % theme.palette.length] };
      return one.type === 'boxes' ? boxTraces(one, look) : pointTraces(one, look);
    }),
    layout: {
      margin: { l: 48, r: 8, t: 24, b: 40 },
      xaxis: { ...titled(xLabel), ...(isCategorical && { type: 'category', showgrid: false }) },
      yaxis: titled(yLabel),
      shapes: range ? [band(range, theme)] : [],
      showlegend: series.length > 1,
      legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom', font: { size: 11 } },
      hovermode: 'closest',
      boxmode: series.length > 1 ? 'group' : 'overlay',
    },
    config: { displayModeBar: false },
  };
}

function boxTraces({ name, boxes }: BoxSeries, { color, index }: Look): Data[] {
  const labels = boxes.map((box) => plain(box.label));
  return [
    {
      type: 'box',
      name: plain(name),
      x: labels,
      q1: boxes.map((box) => box.q1),
      median: boxes.map((box) => box.median),
      q3: boxes.map((box) => box.q3),
      lowerfence: boxes.map((box) => box.low),
      upperfence: boxes.map((box) => box.high),
      // With the quartiles given, y holds each box's points. Plotly hides a trace with none, so the median joins them.
      y: boxes.map((box) => [box.median, ...box.outliers]),
      boxpoints: 'outliers',
      notched: false,
      yhoverformat: '.3~r',
      hoverinfo: 'y',
      line: { color, width: 1.5 },
      marker: { color, size: 4, opacity: 0.6, symbol: SYMBOLS[index % SYMBOLS.length] },
      ...(index % 2 === 1 && { fillcolor: 'rgba(0,0,0,0)' }),
    },
  ];
}

function pointTraces({ type, name, x, y, spread, details }: PointSeries, { color, index }: Look): Data[] {
  const common = {
    name: plain(name),
    legendgroup: name,
    x: x.map((value) => (typeof value === 'string' ? plain(value) : value)),
    y,
    hoverinfo: 'text' as const,
    hovertext: y.map((value, point) =>
      [name, details?.[point], `${typeof x[point] === 'string' ? x[point] : brief(x[point])}: ${brief(value ?? NaN)}`]
        .filter((line) => line !== undefined)
        .map(plain)
        .join('<br>'),
    ),
  };
  const line = { color, width: 1.5, dash: DASHES[index % DASHES.length] };
  if (type === 'line') {
    const edge = {
      ...common,
      type: 'scatter',
      mode: 'lines',
      line: { width: 0, color },
      showlegend: false,
      hoverinfo: 'skip',
    } as const;
    const outline = spread && {
      x: [...common.x, ...common.x.toReversed()],
      y: [...spread.high, ...spread.low.toReversed()],
    };
    const shade: Data[] = outline ? [{ ...edge, ...outline, fill: 'toself', opacity: 0.3 }] : [];
    return [...shade, { ...common, type: 'scatter', mode: 'lines', line }];
  }

  const offsets = (ends: readonly (number | null)[]): number[] =>
    ends.map((end, point) => Math.abs((end ?? NaN) - (y[point] ?? NaN)));
  const errors = spread && {
    error_y: {
      type: 'data' as const,
      array: offsets(spread.high),
      arrayminus: offsets(spread.low),
      color,
      thickness: 1,
      width: 3,
    },
  };
  if (type === 'bars') {
    return [
      {
        ...common,
        ...errors,
        type: 'bar',
        marker: { color, pattern: { shape: PATTERNS[index % PATTERNS.length], fillmode: 'overlay' } },
      },
    ];
  }
  const marker = { color, size: type === 'curve' ? 6 : 10, symbol: SYMBOLS[index % SYMBOLS.length] };
  return [
    { ...common, ...errors, type: 'scatter', mode: type === 'curve' ? 'lines+markers' : 'markers', line, marker },
  ];
}
