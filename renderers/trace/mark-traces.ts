import type { Data } from 'plotly.js-dist-min';
import { plain } from '../plot-style';
import type { Theme } from '../theme';
import type { Person, TraceEvent } from './person';
import { DAY, toDateText, toMinuteText, type Span } from './series';

/** Marks shrink, and meals lose their labels, once a day is narrower than this many pixels. */
const ROOMY_DAY_PIXELS = 280;
const LABEL_PIXELS = 20;

/** The events within `reach`, as one trace for each kind of mark, and one of labels. */
export function markTraces({ events, laneLabels }: Person, reach: Span, dayPixels: number, theme: Theme): Data[] {
  const scale = Math.min(1, Math.max(0.4, Math.sqrt(dayPixels / ROOMY_DAY_PIXELS)));
  const near = events.filter(({ time }) => time >= reach.from && time <= reach.to);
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
        ({ time, detail }) => `${toMinuteText(time)}<br>${mark.label}${detail ? `: ${plain(detail)}` : ''}`,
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
  const hasLabels = dayPixels >= ROOMY_DAY_PIXELS && laneLabels.length > 0;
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

/** An audit's trustworthy stretches, as bars in the last lane. */
export function segmentTraces({ audit, laneLabels }: Person, theme: Theme): Data[] {
  if (!audit) return [];
  const lane = laneLabels.length - 1;
  return [
    {
      type: 'scatter',
      mode: 'lines',
      name: 'Trustworthy',
      x: audit.segments.flatMap(([from, to]) => [from, to, to].map(toDateText)),
      y: audit.segments.flatMap(() => [lane, lane, null]),
      yaxis: 'y2',
      hoverinfo: 'skip',
      line: { color: theme.tones.true, width: 7 },
    },
  ];
}
