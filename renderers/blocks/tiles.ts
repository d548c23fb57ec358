import type { TilesBlock } from '../../src/views/format/view';
import { element } from '../dom';
import { TONE_MARKS, glyph } from '../marks';

export function drawTiles({ tiles }: TilesBlock): HTMLElement {
  const drawn = tiles.map(({ label, value, detail, tone }) =>
    element(
      'div',
      { class: 'tile' },
      element('dt', {}, tone && glyph(TONE_MARKS[tone]), label),
      element('dd', { class: 'value' }, value),
      detail !== undefined && element('dd', { class: 'note' }, detail),
    ),
  );
  return element('dl', { class: 'tiles' }, ...drawn);
}
