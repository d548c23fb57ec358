import type { Data, Layout } from 'plotly.js-dist-min';
import type { Day, DaysBlock } from '../../src/views/format/days';
import { unpack } from '../../src/views/format/packed';
import { withTerms } from '../annotated-text';
import { element } from '../dom';
import type { Host } from '../host';
import type { Figure } from '../plot';
import { axis, escapeMarkup } from '../plot-style';
import type { Theme } from '../theme';
import { HOUR, toMinuteText } from '../trace/series';
import { mountChart } from './chart';

const HOURS_PER_DAY = 24;
const TICK_HOURS = 4;
/** Pixels. A long record gets thinner rows. */
const ROWS = { tallest: 20, together: 620, leastForText: 13 } as const;
const MARGIN = { l: 76, r: 20, t: 52, b: 44 } as const;

/** The rows of both charts, in which one that is empty stands for any days that are missing. */
interface Rows extends DaysBlock {
  readonly rows: readonly (Day | undefined)[];
  readonly rowPixels: number;
}

export function drawDays(block: DaysBlock, host: Host): HTMLElement {
  const rows = block.days.flatMap((day, index) =>
    index > 0 && isAfterBreak(block.days[index - 1], day) ? [undefined, day] : [day],
  );
  const laidOut = { ...block, rows, rowPixels: Math.min(ROWS.tallest, ROWS.together / rows.length) };
  const height = MARGIN.t + MARGIN.b + Math.round(rows.length * laidOut.rowPixels);
  const draw = (title: string, build: (rows: Rows, theme: Theme) => Figure): HTMLElement => {
    const figure = element('figure', {}, element('figcaption', {}, ...withTerms(title)));
    mountChart(figure, { title, description: title, height, build: (theme) => build(laidOut, theme) }, host);
    return figure;
  };
  return element(
    'div',
    { class: 'charts' },
    draw('Glucose by day and time', heatMap),
    block.days.some((day) => day.window) && draw('Eating window and overnight fast', eatingWindows),
  );
}

function isAfterBreak(before: Day, day: Day): boolean {
  return Date.parse(day.label) - Date.parse(before.label) > HOURS_PER_DAY * 3_600_000;
}

function heatMap(laidOut: Rows, theme: Theme): Figure {
  const { rows, rowPixels, days, unit, decimals, limits, firstHour, mealLabel } = laidOut;
  const parts = unpack(days[0].glucose).length;
  const hours = Array.from({ length: parts }, (_, part) => firstHour + ((part + 0.5) * HOURS_PER_DAY) / parts);
  const z = rows.map((day) =>
    day ? Array.from(unpack(day.glucose), (value) => (Number.isNaN(value) ? null : value)) : hours.map(() => null),
  );
  const meals = rows.flatMap((day, row) => day?.meals.map((meal) => ({ ...meal, row })) ?? []);
  const glucose = {
    type: 'heatmap',
    x: hours,
    y: rows.map((_, row) => row),
    z,
    ...colourScale(limits),
    hoverinfo: 'text',
    hoverongaps: false,
    text: rows.map((day, row) =>
      z[row].map((value, part) =>
        day && value !== null ? hoverText([dateAndClock(day, hours[part]), `${value.toFixed(decimals)} ${unit}`]) : '',
      ),
    ),
    colorbar: {
      ...{
        orientation: 'h',
        x: 1,
        xanchor: 'right',
        y: 1,
        yanchor: 'bottom',
        len: 0.66,
        thickness: 8,
        xpad: 0,
        ypad: 4,
      },
      ...{ outlinewidth: 0, tickvals: limits.slice(1), tickformat: `.${decimals}f`, tickangle: 0 },
      tickfont: { size: 10, color: theme.muted },
      title: { text: escapeMarkup(unit), side: 'right', font: { size: 10, color: theme.muted } },
    },
  };
  const marks: Data = {
    type: 'scatter',
    mode: 'markers',
    name: escapeMarkup(mealLabel),
    showlegend: true,
    x: meals.map(({ hour }) => hour),
    y: meals.map(({ row }) => row),
    hoverinfo: 'text',
    hovertext: meals.map(({ detail }) => hoverText(detail.split('; '))),
    // These lie on the colours of glucose, which are the same in every theme.
    marker: { color: '#fff', size: Math.max(3.5, Math.min(8, 0.7 * rowPixels)), line: { color: '#000', width: 1 } },
  };
  return figureOf([glucose as unknown as Data, marks], laidOut, theme);
}

/** The colours of the ambulatory glucose profile. Each range is graded, so that a rise within the target range shows. */
function colourScale([veryLow, low, high, veryHigh]: DaysBlock['limits']): object {
  const [zmin, zmax] = [veryLow, 2 * veryHigh - high];
  const stops = [
    [zmin, '#a01c28'],
    [low, '#f0483e'],
    // It is bluish, so that a reader with red-green colour blindness can tell it from a low.
    [low, '#14738c'],
    [(low + high) / 2, '#5db483'],
    [high, '#d9efb4'],
    [high, '#f8d64a'],
    [veryHigh, '#f29b2b'],
    [zmax, '#d9640d'],
  ] as const;
  return { zmin, zmax, colorscale: stops.map(([level, color]) => [(level - zmin) / (zmax - zmin), color]) };
}

function eatingWindows(laidOut: Rows, theme: Theme): Figure {
  const { rows, rowPixels, firstHour } = laidOut;
  const days = rows.flatMap((day, row) =>
    day?.window ? [{ ...day, row, from: day.window[0], to: day.window[1] }] : [],
  );
  // A fast runs to the end of its row, and on in the next.
  const fasts = days.flatMap(({ label, row, to, fastHours }) => {
    if (fastHours === undefined) return [];
    const hover = [`Night after ${label}`, `Overnight fast: ${fastHours.toFixed(1)} h`];
    return [
      { row, from: to, to: firstHour + HOURS_PER_DAY, hover, text: `${fastHours.toFixed(1)} h` },
      { row: row + 1, from: firstHour, to: to + fastHours - HOURS_PER_DAY, hover, text: '' },
    ];
  });
  const windows = days.map(({ label, row, from, to }) => {
    const text = `${(to - from).toFixed(1)} h`;
    return { row, from, to, text, hover: [`${label}, ${clock(from)} to ${clock(to)}`, `Eating window: ${text}`] };
  });
  const bars = (name: string, spans: typeof windows, color: string, textColor: string): Data => ({
    type: 'bar',
    orientation: 'h',
    name,
    y: spans.map(({ row }) => row),
    base: spans.map(({ from }) => from),
    x: spans.map(({ from, to }) => to - from),
    width: 0.8,
    marker: { color, line: { width: 0 } },
    text: spans.map(({ text }) => text),
    textposition: rowPixels >= ROWS.leastForText ? 'inside' : 'none',
    insidetextanchor: 'middle',
    textangle: 0,
    textfont: { size: 10, color: textColor },
    hoverinfo: 'text',
    hovertext: spans.map(({ hover }) => hoverText(hover)),
  });
  return figureOf(
    [
      bars('Eating window', windows, theme.glucose, theme.background),
      bars('Overnight fast', fasts, theme.grid, theme.foreground),
    ],
    laidOut,
    theme,
  );
}

function figureOf(data: Data[], { rows, rowPixels, firstHour }: Rows, theme: Theme): Figure {
  const hours = Array.from({ length: HOURS_PER_DAY / TICK_HOURS + 1 }, (_, tick) => firstHour + tick * TICK_HOURS);
  const stride = Math.ceil(ROWS.tallest / rowPixels);
  const labelled = rows.flatMap((day, row) => (day && row % stride === 0 ? [{ row, label: day.label }] : []));
  const layout: Partial<Layout> = {
    margin: MARGIN,
    xaxis: {
      ...axis(theme),
      ...{ range: [firstHour, firstHour + HOURS_PER_DAY], tickvals: hours, ticktext: hours.map(clock), tickangle: 0 },
      ...{ ticks: '', fixedrange: true },
      title: { text: 'Time of day', standoff: 6, font: { size: 11, color: theme.muted } },
    },
    yaxis: {
      ...axis(theme),
      ...{ range: [rows.length - 0.5, -0.5], showgrid: false, zeroline: false, ticks: '', fixedrange: true },
      tickvals: labelled.map(({ row }) => row),
      ticktext: labelled.map(({ label }) => escapeMarkup(label)),
    },
    showlegend: true,
    legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom', font: { size: 11 }, itemsizing: 'constant' },
    barmode: 'overlay',
    hovermode: 'closest',
  };
  return { data, layout, config: { displayModeBar: false } };
}

function hoverText(lines: readonly string[]): string {
  return lines.map(escapeMarkup).join('<br>');
}

/** The end of a row is in the small hours of the next date. */
function dateAndClock({ label }: Day, hour: number): string {
  return toMinuteText(Date.parse(label) / 1000 + hour * HOUR);
}

/** `HH:mm`. */
function clock(hour: number): string {
  return new Date(Math.round(hour * 60) * 60_000).toISOString().slice(11, 16);
}
