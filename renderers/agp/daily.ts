import { MINUTES_PER_DAY } from '../../src/recording/time';
import type { AgpBlock, Days } from '../../src/views/format/agp';
import { unpack } from '../../src/views/format/packed';
import { element } from '../dom';
import { bandPath, dayCanvas, inRangeColors, linePath, targetRange, timeLine } from './canvas';

/** A small plot of each day, a week to a row. Glucose outside the target range is filled in. */
export function drawDaily({ top, days }: Days, block: AgpBlock): HTMLElement {
  const [low, high] = targetRange(block);
  const plots = days.map(({ label, glucose: packed }) => {
    const glucose = unpack(packed);
    const nearestInRange = glucose.map((value) => Math.min(Math.max(value, low.value), high.value));
    const canvas = dayCanvas(
      top,
      `Glucose on ${label}`,
      bandPath([low.value, low.value], [high.value, high.value], 'target-band'),
      timeLine(MINUTES_PER_DAY / 2, top),
      ...inRangeColors(block, top, () => [bandPath(nearestInRange, glucose, 'excursion')]),
      linePath(glucose, 'glucose'),
    );
    return element('div', {}, element('span', {}, label), canvas);
  });
  const key = `Each runs from midnight to midnight. The band is ${low.label}–${high.label}\u00a0${block.unit}.`;
  return element('div', {}, element('div', { class: 'agp-days' }, ...plots), element('p', { class: 'note' }, key));
}
