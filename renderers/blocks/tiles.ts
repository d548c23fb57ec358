import type { TilesBlock } from '../../src/views/format/view';
import { withTerms } from '../annotated-text';
import { element } from '../dom';
import { MARKS, glyph } from '../marks';

export function drawTiles({ tiles }: TilesBlock): HTMLElement {
  const drawn = tiles.map(({ label, value, detail, outcome }) =>
    element(
      'div',
      { class: 'tile' },
      element('dt', {}, outcome && glyph(MARKS[outcome]), ...withTerms(label)),
      element('dd', { class: 'value' }, value),
      detail !== undefined && element('dd', { class: 'note' }, ...withTerms(detail)),
    ),
  );
  return element('dl', { class: 'tiles' }, ...drawn);
}
