import type { SeriesChoice } from '../../src/views/format/chart';
import { element } from '../dom';

/** A check box for each series. `onChange` is given the names of those to hide. */
export function drawSeriesChoice({ label, series }: SeriesChoice, onChange: (hidden: string[]) => void): HTMLElement {
  const boxes = series.map(({ name, shown }) =>
    element('input', { type: 'checkbox', value: name, checked: shown ? '' : undefined }),
  );
  const node = element(
    'fieldset',
    { class: 'series-choice' },
    element('legend', {}, label),
    ...boxes.map((box) => element('label', {}, box, box.value)),
  );
  node.addEventListener('change', () => onChange(boxes.filter((box) => !box.checked).map((box) => box.value)));
  return node;
}
