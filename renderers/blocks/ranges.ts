import { formatShare, type Range, type RangesBlock } from '../../src/views/format/ranges';
import { element } from '../dom';
import type { Host } from '../host';
import { headingWithActions, pictureOfNodes } from '../save/picture';

/** The list under the bar says all that the bar does, in the same order, so no range is told by colour alone. */
export function drawRanges({ caption, ranges }: RangesBlock, host: Host): HTMLElement {
  const items = ranges.map(({ name, label, limits, percent }) =>
    element(
      'li',
      { class: `range-${name}` },
      element('span', {}, `${label} `, element('strong', {}, formatShare(percent))),
      element('span', { class: 'note' }, limits),
    ),
  );
  const plot = element('div', { class: 'ranges' }, drawRangeBar(ranges), element('ul', {}, ...items));
  return element('div', {}, headingWithActions(caption, pictureOfNodes(caption, plot), host), plot);
}

export function drawRangeBar(ranges: readonly Range[]): HTMLElement {
  const parts = ranges
    .filter(({ percent }) => percent > 0)
    .map(({ name, label, percent }) =>
      element('span', {
        class: `range-${name}`,
        style: `flex-grow: ${percent}`,
        title: `${label}: ${formatShare(percent)}`,
      }),
    );
  return element('div', { class: 'range-bar', 'aria-hidden': 'true' }, ...parts);
}
