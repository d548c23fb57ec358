import { MINUTES_PER_DAY, MINUTES_PER_HOUR } from '../../src/recording/time';
import type { AgpBlock, Mealtimes, Profile } from '../../src/views/format/agp';
import { element, svgElement } from '../dom';
import { bandPath, dayCanvas, inRangeColors, levelLine, linePath, targetRange, timeLine } from './canvas';

const TICK_MINUTES = Array.from({ length: 9 }, (_, tick) => 3 * MINUTES_PER_HOUR * tick);
/** From the top. */
const CURVE_LABELS = { p95: '95\u00a0%', p75: '75\u00a0%', p50: 'Median', p25: '25\u00a0%', p5: '5\u00a0%' } as const;
const CURVES = Object.keys(CURVE_LABELS) as (keyof typeof CURVE_LABELS)[];
/** Of the plot's height: labels that are closer than this would overlap. */
const LABEL_HEIGHT = 0.05;
const DESCRIPTION =
  'The median of glucose by time of day, with bands from the 25th to the 75th and from the 5th to the 95th percentile';

export function drawProfile(profile: Profile, block: AgpBlock): HTMLElement {
  const { p5, p25, p50, p75, p95 } = profile;
  const top = profile.top.value;
  const target = targetRange(block);
  const canvas = dayCanvas(
    top,
    DESCRIPTION,
    ...TICK_MINUTES.map((minute) => timeLine(minute, top)),
    ...inRangeColors(block, top, () => [bandPath(p5, p95, 'outer-band'), bandPath(p25, p75, 'inner-band')]),
    ...block.limits.map((limit) => levelLine(limit.value, target.includes(limit) ? 'target' : 'grid')),
    linePath(p50, 'median'),
    ...hoverAreas(profile, block),
  );
  const levels = [
    { ...profile.top, label: `${profile.top.label} ${block.unit}` },
    ...block.limits.toReversed(),
    { value: 0, label: '0' },
  ];
  const ends = CURVES.map((name) => ({
    label: CURVE_LABELS[name],
    value: profile[name].findLast((value) => value !== null) ?? 0,
  }));
  return element(
    'div',
    { class: 'agp-plot agp-profile' },
    element(
      'div',
      { class: 'agp-frame' },
      canvas,
      ...sideLabels(levels, top, 'left'),
      ...sideLabels(ends, top, 'right'),
    ),
    element('div', { class: 'agp-ticks' }, ...TICK_MINUTES.map((minute) => atMinute(minute, clockText(minute)))),
  );
}

/** From the top down, each moved as far as it must be to clear the one above. */
function sideLabels(levels: readonly { value: number; label: string }[], top: number, side: string): HTMLElement[] {
  let above = -Infinity;
  return levels.map(({ value, label }) => {
    above = Math.max(1 - value / top, above + LABEL_HEIGHT);
    return element('span', { class: side, style: `top: ${100 * above}%` }, label);
  });
}

/** Each hour tells its percentiles when the pointer rests on it. */
function hoverAreas(profile: Profile, { unit, decimals }: AgpBlock): SVGElement[] {
  const top = profile.top.value;
  return Array.from({ length: MINUTES_PER_DAY / MINUTES_PER_HOUR }, (_, hour) => {
    const middle = (hour + 0.5) * MINUTES_PER_HOUR;
    const step = Math.round((middle / MINUTES_PER_DAY) * (profile.p50.length - 1));
    const lines = CURVES.flatMap((name) => {
      const value = profile[name][step];
      return value === null ? [] : `${CURVE_LABELS[name]}: ${value.toFixed(decimals)} ${unit}`;
    });
    const box = { x: hour * MINUTES_PER_HOUR, y: -top, width: MINUTES_PER_HOUR, height: top };
    return svgElement(
      'rect',
      { ...box, class: 'hour' },
      svgElement('title', {}, [clockText(middle), ...lines].join('\n')),
    );
  });
}

/** On the same axis of time as the profile. */
export function drawMealtimes({ caption, counts, usual, note }: Mealtimes): HTMLElement {
  const top = Math.max(1, ...counts);
  const binMinutes = MINUTES_PER_DAY / counts.length;
  const bars = counts.map((count, bin) => {
    const box = { x: (bin + 0.06) * binMinutes, y: -count, width: 0.88 * binMinutes, height: count };
    const title = `${clockText(bin * binMinutes)}–${clockText((bin + 1) * binMinutes)}: ${count}`;
    return svgElement('rect', { ...box, class: 'meals' }, svgElement('title', {}, title));
  });
  const canvas = dayCanvas(top, caption, ...TICK_MINUTES.map((minute) => timeLine(minute, top)), ...bars);
  const labels = usual.map(({ minute, label, detail }) =>
    atMinute(minute, element('small', { 'aria-hidden': 'true' }, '▲'), element('strong', {}, label), detail),
  );
  return element(
    'div',
    {},
    element(
      'div',
      { class: 'agp-plot agp-mealtimes' },
      element('div', { class: 'agp-frame' }, canvas, ...sideLabels([{ value: top, label: String(top) }], top, 'left')),
      labels.length > 0 && element('div', { class: 'agp-ticks' }, ...labels),
    ),
    element('p', { class: 'note' }, note),
  );
}

function atMinute(minute: number, ...content: readonly (Node | string)[]): HTMLElement {
  return element('span', { style: `left: ${(100 * minute) / MINUTES_PER_DAY}%` }, ...content);
}

function clockText(minute: number): string {
  const parts = [Math.floor(minute / MINUTES_PER_HOUR), minute % MINUTES_PER_HOUR];
  return parts.map((part) => String(part).padStart(2, '0')).join(':');
}
