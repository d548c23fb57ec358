import type { AgpBlock, Goal } from '../../src/views/format/agp';
import { formatShare } from '../../src/views/format/ranges';
import { DISCLAIMER } from '../../src/views/format/view';
import { withTerms } from '../annotated-text';
import { drawRangeBar } from '../blocks/ranges';
import { element } from '../dom';
import { drawDaily } from './daily';
import { drawMealtimes, drawProfile } from './profile';

/** It is plain SVG and not Plotly, so that it fits the paper when it is printed. */
export function drawAgp(block: AgpBlock): HTMLElement {
  const { heading, profile, mealtimes, daily } = block;
  return element(
    'div',
    { class: 'agp' },
    element('h2', {}, heading),
    element('div', { class: 'agp-summary' }, drawTimes(block), drawFigures(block)),
    profile !== undefined &&
      section(
        'Ambulatory glucose profile (AGP)',
        typeof profile === 'string' ? element('p', { class: 'note' }, profile) : drawProfile(profile, block),
      ),
    mealtimes && section(mealtimes.caption, drawMealtimes(mealtimes)),
    daily && section(daily.caption, drawDaily(daily, block)),
    element('p', { class: 'note in-print' }, DISCLAIMER),
  );
}

function section(caption: string, content: HTMLElement): HTMLElement {
  return element('div', {}, element('h3', {}, ...withTerms(caption)), content);
}

function drawTimes({ ranges }: AgpBlock): HTMLElement {
  const rows = ranges.toReversed().map(({ name, label, limits, percent, goal }) => {
    const swatch = element('span', { class: `swatch range-${name}` });
    return drawRow([swatch, `${label} `, element('span', { class: 'note' }, limits)], formatShare(percent), goal);
  });
  const table = drawTable('Time in ranges', ['Range', 'Time'], rows);
  return section('Time in ranges', element('div', { class: 'agp-times' }, drawRangeBar(ranges), table));
}

function drawFigures({ figures }: AgpBlock): HTMLElement {
  const rows = figures.map(({ label, value, goal }) => drawRow(withTerms(label), value, goal));
  return section('Glucose metrics', drawTable('Glucose metrics', ['Metric', 'Value'], rows));
}

function drawTable(label: string, columns: readonly string[], rows: readonly HTMLElement[]): HTMLElement {
  const head = [...columns, 'Target'].map((text, column) =>
    element('th', { scope: 'col', class: column === 1 ? 'numeric' : undefined }, text),
  );
  return element(
    'table',
    { 'aria-label': label },
    element('thead', {}, element('tr', {}, ...head)),
    element('tbody', {}, ...rows),
  );
}

function drawRow(label: readonly (Node | string)[], value: string, goal?: Goal): HTMLElement {
  return element(
    'tr',
    {},
    element('td', {}, ...label),
    element('td', { class: 'numeric' }, element('strong', {}, value)),
    element('td', { class: 'goal' }, goal?.isMet !== undefined && drawVerdict(goal.isMet), goal?.text),
  );
}

function drawVerdict(isMet: boolean): HTMLElement {
  const [mark, tone, label] = isMet ? ['✓', 'true', 'Target met'] : ['✗', 'false', 'Target not met'];
  return element('span', { class: `verdict tone-${tone}`, role: 'img', 'aria-label': label, title: label }, mark);
}
