import { element, fill, svgElement } from '../dom';
import type { UnpackedTrace } from './unpacked-trace';
import { downsample, toDayText, toMinuteText, type Span } from './series';

const WIDTH = 1000;
const HEIGHT = 40;

interface Overview {
  readonly node: HTMLElement;
  readonly show: (span: Span) => void;
}

/** The whole recording in a strip, with the plot's window on it. It is a slider, for the mouse and the keyboard. */
export function drawOverview({ glucose, extent, targetRange }: UnpackedTrace, moveTo: (span: Span) => void): Overview {
  const x = (time: number): number => (WIDTH * (time - extent.from)) / (extent.to - extent.from);
  const kept = downsample(glucose, extent, WIDTH);
  const top = kept.reduce((highest, index) => Math.max(highest, glucose.values[index] || 0), targetRange[1]);
  const path = kept.map((index, at) => {
    if (Number.isNaN(glucose.values[index])) return '';
    const isStart = at === 0 || Number.isNaN(glucose.values[kept[at - 1]]);
    const y = HEIGHT * (1 - (0.95 * glucose.values[index]) / top);
    const point = `${x(glucose.times[index]).toFixed(1)} ${y.toFixed(1)}`;
    // The short stroke shows a reading that stands alone.
    return isStart ? `M${point}h1` : `L${point}`;
  });
  const frame = svgElement('rect', { y: 0, height: HEIGHT });
  const slider = element(
    'div',
    {
      class: 'overview',
      role: 'slider',
      tabindex: 0,
      'aria-label': 'Time shown',
      title: 'Drag or press the arrow keys to move through the recording. Press + or - to zoom.',
    },
    svgElement(
      'svg',
      { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, preserveAspectRatio: 'none' },
      svgElement('path', { d: path.join('') }),
      frame,
    ),
  );
  let current = extent;
  const centreOn = (time: number, zoom = 1): void => {
    const half = ((current.to - current.from) * zoom) / 2;
    moveTo({ from: time - half, to: time + half });
  };

  const follow = ({ clientX }: PointerEvent): void => {
    const { left, width } = slider.getBoundingClientRect();
    centreOn(extent.from + ((clientX - left) / width) * (extent.to - extent.from));
  };
  slider.addEventListener('pointerdown', (event) => {
    slider.setPointerCapture(event.pointerId);
    follow(event);
  });
  slider.addEventListener('pointermove', (event) => {
    if (slider.hasPointerCapture(event.pointerId)) follow(event);
  });
  slider.addEventListener('keydown', (event) => {
    const middle = (current.from + current.to) / 2;
    const moves: Partial<Record<string, [time: number, zoom?: number]>> = {
      ArrowLeft: [current.from],
      ArrowRight: [current.to],
      Home: [extent.from],
      End: [extent.to],
      '+': [middle, 0.5],
      '=': [middle, 0.5],
      '-': [middle, 2],
    };
    const move = moves[event.key];
    if (!move || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    centreOn(...move);
  });

  const ends = [extent.from, extent.to].map((time) => element('span', {}, toDayText(time)));
  return {
    node: element('div', {}, slider, element('div', { class: 'ends note' }, ...ends)),
    show(span) {
      current = span;
      fill(frame, { x: x(span.from), width: Math.max(2, x(span.to) - x(span.from)) });
      fill(slider, {
        'aria-valuenow': Math.round((100 * x(span.from)) / WIDTH),
        'aria-valuetext': `${toMinuteText(span.from)} to ${toMinuteText(span.to)}`,
      });
    },
  };
}
