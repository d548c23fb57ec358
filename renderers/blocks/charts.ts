import type { LayoutAxis } from 'plotly.js-dist-min';
import type { Chart, ChartsBlock } from '../../src/views/format/chart';
import { termsIn } from '../../src/views/format/glossary';
import { withTerms } from '../annotated-text';
import { element } from '../dom';
import type { Host } from '../host';
import type { Figure } from '../plot';
import { axis, band, escapeMarkup } from '../plot-style';
import type { Theme } from '../theme';
import { mountChart } from './chart';
import { seriesTraces } from './chart-traces';
import { drawSeriesChoice } from './series-choice';

/** Pixels. */
const HEIGHTS = { plain: 250, crowded: 340, category: 22, aroundCategories: 80 } as const;
const MOST_IN_A_LEGEND_LINE = 4;

export function drawCharts({ charts, narrow, choice }: ChartsBlock, host: Host): HTMLElement {
  const height = Math.max(...charts.map(heightOf));
  let hidden = choice?.series.filter(({ shown }) => !shown).map(({ name }) => name) ?? [];
  const redraws: (() => void)[] = [];
  const figures = charts.map((chart) => {
    const figure = element('figure', { class: chart.wide ? 'wide' : undefined }, drawCaption(chart));
    const { title, yLabel, key } = chart;
    const build = (theme: Theme): Figure => chartFigure(chart, theme, hidden);
    if (lengthOf(chart) === 0) figure.append(element('p', { class: 'note' }, 'There are no values to show.'));
    else redraws.push(mountChart(figure, { title, key, description: `${title}: ${yLabel}`, height, build }, host));
    return figure;
  });
  const choose = (names: string[]): void => {
    hidden = names;
    for (const redraw of redraws) redraw();
  };
  const chooser = choice && drawSeriesChoice(choice, choose);
  return element('div', { class: narrow ? 'charts narrow' : 'charts' }, chooser, ...figures);
}

/** Plotly's axis labels cannot take the focus, so a term that only they hold is repeated after the title. */
function drawCaption({ title, xLabel, yLabel }: Chart): HTMLElement {
  const inTitle = new Set(termsIn(title).map(({ entry }) => entry));
  const others = termsIn(`${yLabel}, ${xLabel}`).filter(({ entry }) => !inTitle.has(entry));
  const suffix = others.length > 0 ? ` (${others.map(({ text }) => text).join(', ')})` : '';
  return element('figcaption', {}, ...withTerms(title + suffix));
}

function lengthOf({ series }: Chart): number {
  return Math.max(0, ...series.map((one) => (one.type === 'boxes' ? one.boxes : one.x).length));
}

function heightOf(chart: Chart): number {
  if (chart.horizontal) return HEIGHTS.aroundCategories + HEIGHTS.category * lengthOf(chart);
  return chart.series.length > MOST_IN_A_LEGEND_LINE ? HEIGHTS.crowded : HEIGHTS.plain;
}

function chartFigure(chart: Chart, theme: Theme, hidden: readonly string[]): Figure {
  const { xLabel, yLabel, xStep, yRange, horizontal, series, band: range } = chart;
  const titled = (text: string): Partial<LayoutAxis> => ({
    ...axis(theme),
    automargin: true,
    title: { text: escapeMarkup(text), standoff: 6, font: { size: 11, color: theme.muted } },
  });
  const isCategorical = series.some((one) => one.type === 'boxes' || typeof one.x[0] === 'string');
  const axes = horizontal
    ? {
        xaxis: titled(yLabel),
        yaxis: { ...titled(''), type: 'category', dtick: 1, range: [lengthOf(chart) - 0.5, -0.5] },
      }
    : {
        xaxis: { ...titled(xLabel), dtick: xStep, ...(isCategorical && { type: 'category', showgrid: false }) },
        yaxis: { ...titled(yLabel), ...(yRange && { range: [...yRange] }) },
      };
  return {
    data: seriesTraces(chart, theme, hidden),
    layout: {
      ...(axes as Pick<Figure['layout'], 'xaxis' | 'yaxis'>),
      margin: { l: 48, r: 12, t: horizontal ? 32 : 24, b: 40 },
      shapes: range && !horizontal ? [band(range, theme)] : [],
      showlegend: series.length > 1,
      legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom', font: { size: 11 } },
      hovermode: 'closest',
      boxmode: series.length > 1 ? 'group' : 'overlay',
    },
    config: { displayModeBar: false },
  };
}
