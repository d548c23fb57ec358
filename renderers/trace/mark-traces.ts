import type { Data } from 'plotly.js-dist-min';
import { escapeMarkup } from '../plot-style';
import type { Theme } from '../theme';
import type { UnpackedTrace, TraceEvent } from './unpacked-trace';
import { DAY, toDateText, toMinuteText, type Span } from './series';

/** Marks shrink, and meals lose their labels, once a day is narrower than this many pixels. */
const WIDE_DAY_PIXELS = 280;
const LABEL_PIXELS = 20;

/** The events within `drawnSpan`, as one trace for each kind of mark, and one of labels. */
export function markTraces(
  { events, laneLabels }: UnpackedTrace,
  drawnSpan: Span,
  dayPixels: number,
  theme: Theme,
): Data[] {
  const scale = Math.min(1, Math.max(0.4, Math.sqrt(dayPixels / WIDE_DAY_PIXELS)));
  const near = events.filter(({ time }) => time >= drawnSpan.from && time <= drawnSpan.to);
  const groups = new Map<string, TraceEvent[]>();
  for (const event of near) {
    const key = `${event.mark.label} ${event.isInLane}`;
    const group = groups.get(key) ?? [];
    group.push(event);
    groups.set(key, group);
  }

  const marks = Array.from(groups.values(), (group): Data => {
    const [{ mark, isInLane }] = group;
    const color = theme.tones[mark.tone];
    return {
      type: 'scatter',
      mode: 'markers',
      name: mark.label,
      x: group.map((event) => toDateText(event.time)),
      y: group.map((event) => event.y),
      yaxis: isInLane ? 'y2' : 'y',
      hoverinfo: 'text',
      hovertext: group.map(
        ({ time, detail }) => `${toMinuteText(time)}<br>${mark.label}${detail ? `: ${escapeMarkup(detail)}` : ''}`,
      ),
      marker: {
        symbol: mark.hollow ? `${mark.shape}-open` : mark.shape,
        size: group.map((event) => event.size * scale),
        color,
        opacity: 1,
        line: mark.hollow ? { color, width: 1.5 } : { color: theme.background, width: 0.7 },
      },
    };
  });
  const hasLabels = dayPixels >= WIDE_DAY_PIXELS && laneLabels.length > 0;
  return hasLabels ? [...marks, labelTrace(near, dayPixels, theme)] : marks;
}

/** The labels that the next mark leaves room for. Plotly never brings back a text that was once empty, so none is. */
function labelTrace(events: readonly TraceEvent[], dayPixels: number, theme: Theme): Data {
  const labelled = events.filter((event) => event.label !== undefined).sort((a, b) => a.time - b.time);
  const shown = labelled.filter(({ time, size }, index) => {
    const next = labelled.at(index + 1);
    return !next || ((next.time - time) * dayPixels) / DAY > (size + next.size) / 2 + LABEL_PIXELS;
  });
  return {
    type: 'scatter',
    mode: 'text',
    name: 'Labels',
    x: shown.map(({ time, size }) => toDateText(time + ((0.65 * size + 2) * DAY) / dayPixels)),
    y: shown.map((event) => event.y),
    yaxis: 'y2',
    text: shown.map((event) => event.label ?? ''),
    textposition: 'middle right',
    textfont: { size: 10, color: theme.muted },
    hoverinfo: 'skip',
  };
}

/** The bars of the lanes that show spans of time. */
export function spanTraces({ spanLanes }: UnpackedTrace, theme: Theme): Data[] {
  return spanLanes.map(({ label, tone, spans, y }) => ({
    type: 'scatter',
    mode: 'lines',
    name: escapeMarkup(label),
    x: spans.flatMap(({ from, to }) => [from, to, to].map(toDateText)),
    y: spans.flatMap(() => [y, y, null]),
    yaxis: 'y2',
    hoverinfo: 'skip',
    line: { color: theme.tones[tone], width: 7 },
  }));
}
