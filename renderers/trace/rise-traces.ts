import type { Data } from 'plotly.js-dist-min';
import { firstAfter } from '../../src/recording/time';
import { element, svgElement } from '../dom';
import type { Theme } from '../theme';
import { toDateText, valueAt, type Series, type Span } from './series';
import type { UnpackedTrace } from './unpacked-trace';

/** With days narrower than this many pixels, a rise is too short to see. */
const NARROWEST_DAY_PIXELS = 60;
const OPACITY = 0.35;

/** A broad stroke along the glucose line, from each detection's estimated start to its peak, in its mark's colour. */
export function riseTraces(
  { glucose, detections }: UnpackedTrace,
  drawn: Span,
  dayPixels: number,
  theme: Theme,
): Data[] {
  if (dayPixels < NARROWEST_DAY_PIXELS) return [];
  const rises = detections.flatMap(({ span, mark }) =>
    span && span.to >= drawn.from && span.from <= drawn.to ? [{ span, tone: mark.tone }] : [],
  );
  return [...new Set(rises.map(({ tone }) => tone))].map((tone) => {
    const points = rises.filter((rise) => rise.tone === tone).flatMap(({ span }) => pointsOf(glucose, span));
    return {
      type: 'scatter',
      mode: 'lines',
      name: `Start to peak (${tone})`,
      x: points.map(([time]) => toDateText(time)),
      y: points.map(([, value]) => (Number.isNaN(value) ? null : value)),
      line: { color: theme.tones[tone], width: 8 },
      opacity: OPACITY,
      hoverinfo: 'skip',
    };
  });
}

/** Its item in the plot's legend. */
export function drawRiseKey(): HTMLElement {
  const stroke = svgElement('path', { d: 'M-7 3 3-7 7-3-3 7Z', opacity: 2 * OPACITY });
  const key = svgElement('svg', { class: 'glyph tone-neutral', viewBox: '-7 -7 14 14', 'aria-hidden': 'true' }, stroke);
  return element('li', {}, key, 'Estimated start to peak');
}

/** They end in a gap, which parts them from those of the next rise. */
function pointsOf(glucose: Series, { from, to }: Span): (readonly [time: number, value: number])[] {
  const [start, end] = [firstAfter(glucose.times, from), firstAfter(glucose.times, to)];
  const readings = Array.from(
    glucose.times.subarray(start, end),
    (time, at) => [time, glucose.values[start + at]] as const,
  );
  return [[from, valueAt(glucose, from)], ...readings, [to, NaN]];
}
