import { MINUTES_PER_DAY } from '../../src/recording/time';
import type { AgpBlock, Level } from '../../src/views/format/agp';
import { svgElement } from '../dom';

/** At even steps from midnight to midnight. A gap is NaN or null. */
export type Curve = ArrayLike<number | null>;

export type Scale = Pick<AgpBlock, 'ranges' | 'limits'>;

/** A day, stretched over its box. x is the minute, and y is minus the value, since y grows downwards in SVG. */
export function dayCanvas(top: number, label: string, ...children: readonly SVGElement[]): SVGElement {
  const viewBox = `0 ${-top} ${MINUTES_PER_DAY} ${top}`;
  return svgElement('svg', { viewBox, preserveAspectRatio: 'none', role: 'img', 'aria-label': label }, ...children);
}

/** Draws the shapes once for each range, in its colour, and shows of each only what lies in that range. */
export function inRangeColors({ ranges, limits }: Scale, top: number, draw: () => SVGElement[]): SVGElement[] {
  const edges = [0, ...limits.map(({ value }) => value), top];
  return ranges.map(({ name }, index) => {
    const box = { x: 0, y: -edges[index + 1], width: MINUTES_PER_DAY, height: edges[index + 1] - edges[index] };
    const viewBox = Object.values(box).join(' ');
    return svgElement('svg', { ...box, viewBox, class: `range-${name}` }, ...draw());
  });
}

export function targetRange({ ranges, limits }: Scale): [low: Level, high: Level] {
  const index = ranges.findIndex(({ name }) => name === 'in-range');
  return [limits[index - 1], limits[index]];
}

export function levelLine(value: number, kind: string): SVGElement {
  return svgElement('path', { class: kind, d: `M0,${-value} ${MINUTES_PER_DAY},${-value}` });
}

export function timeLine(minute: number, top: number): SVGElement {
  return svgElement('path', { class: 'grid', d: `M${minute},0 ${minute},${-top}` });
}

export function linePath(curve: Curve, kind: string): SVGElement {
  const parts = stretchesOf(curve).map((steps) => `M${pointsOf(curve, steps)}h0`);
  return svgElement('path', { class: kind, d: parts.join('') });
}

/** The area between two curves that have the same gaps. */
export function bandPath(low: Curve, high: Curve, kind: string): SVGElement {
  const parts = stretchesOf(low).map((steps) => `M${pointsOf(high, steps)} ${pointsOf(low, steps.toReversed())}Z`);
  return svgElement('path', { class: kind, d: parts.join('') });
}

function pointsOf(curve: Curve, steps: readonly number[]): string {
  const stepMinutes = MINUTES_PER_DAY / (curve.length - 1);
  return steps.map((step) => `${step * stepMinutes},${(-(curve[step] ?? 0)).toFixed(2)}`).join(' ');
}

/** The steps of each unbroken part. */
function stretchesOf(curve: Curve): number[][] {
  const stretches: number[][] = [[]];
  for (let step = 0; step < curve.length; step++) {
    if (Number.isFinite(curve[step])) stretches[stretches.length - 1].push(step);
    else stretches.push([]);
  }
  return stretches.filter((steps) => steps.length > 0);
}
