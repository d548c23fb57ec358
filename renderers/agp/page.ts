import type { AgpBlock, Goal, Mealtimes } from '../../src/views/format/agp';
import { formatShare } from '../../src/views/format/ranges';
import { DISCLAIMER } from '../../src/views/format/view';
import { withTerms } from '../annotated-text';
import { drawRangeBar } from '../blocks/ranges';
import { element } from '../dom';
import type { Host } from '../host';
import { headingWithActions, pictureActions, pictureOfNodes } from '../save/picture';
import { tableActions } from '../save/table-actions';
import { drawDaily } from './daily';
import { drawMealtimes, drawProfile } from './profile';

const TIMES_CAPTION = 'Time in ranges';
const FIGURES_CAPTION = 'Glucose metrics';
const PROFILE_CAPTION = 'Ambulatory glucose profile (AGP)';
const GOAL_COLUMNS = ['Target', 'Target met'];

/** It is plain SVG and not Plotly, so that it fits the paper when it is printed. */
export function drawAgp(block: AgpBlock, host: Host): HTMLElement {
  const { heading, profile, mealtimes, daily } = block;
  /** `saved` is what its picture holds. */
  const section = (caption: string, content: HTMLElement, saved = [content]): HTMLElement => {
    const draw = (): Node[] => [element('div', { class: 'agp' }, ...saved.map((node) => node.cloneNode(true)))];
    const picture = saved.length > 0 ? { ...pictureOfNodes(`${caption}: ${heading}`), draw } : undefined;
    return element('div', {}, headingWithActions(caption, picture, host), content);
  };
  const withMealtimes = (times: Mealtimes): HTMLElement => {
    const content = drawMealtimes(times);
    // The profile has the axis of time.
    return section(times.caption, content, plot ? [plot, content] : [content]);
  };
  const plot = typeof profile === 'object' ? drawProfile(profile, block) : undefined;
  const title = element('div', { class: 'heading' }, element('h2', {}, heading));
  const page = element(
    'div',
    { class: 'agp' },
    title,
    element(
      'div',
      { class: 'agp-summary' },
      section(TIMES_CAPTION, drawTimes(block, host)),
      section(FIGURES_CAPTION, drawFigures(block, host), []),
    ),
    plot && section(PROFILE_CAPTION, plot),
    typeof profile === 'string' && section(PROFILE_CAPTION, element('p', { class: 'note' }, profile), []),
    mealtimes && withMealtimes(mealtimes),
    daily && section(daily.caption, drawDaily(daily, block)),
    element('p', { class: 'note in-print' }, DISCLAIMER),
  );
  title.append(pictureActions({ ...pictureOfNodes(`Glucose Report: ${heading}`, page), isUntitled: true }, host) ?? '');
  return page;
}

function drawTimes({ ranges }: AgpBlock, host: Host): HTMLElement {
  const fromTop = ranges.toReversed();
  const rows = fromTop.map(({ name, label, limits, percent, goal }) => {
    const swatch = element('span', { class: `swatch range-${name}` });
    return drawRow([swatch, `${label} `, element('span', { class: 'note' }, limits)], formatShare(percent), goal);
  });
  const text = {
    columns: ['Range', 'Glucose', 'Time', ...GOAL_COLUMNS],
    rows: fromTop.map(({ label, limits, percent, goal }) => [label, limits, formatShare(percent), ...goalCells(goal)]),
  };
  const table = drawTable(TIMES_CAPTION, ['Range', 'Time'], rows);
  const plot = element('div', { class: 'agp-times' }, drawRangeBar(ranges), table);
  return element(
    'div',
    {},
    plot,
    tableActions(TIMES_CAPTION, () => text, host),
  );
}

function drawFigures({ figures }: AgpBlock, host: Host): HTMLElement {
  const columns = ['Metric', 'Value'];
  const rows = figures.map(({ label, value, goal }) => drawRow(withTerms(label), value, goal));
  const text = {
    columns: [...columns, ...GOAL_COLUMNS],
    rows: figures.map(({ label, value, goal }) => [label, value, ...goalCells(goal)]),
  };
  return element(
    'div',
    {},
    drawTable(FIGURES_CAPTION, columns, rows),
    tableActions(FIGURES_CAPTION, () => text, host),
  );
}

function goalCells(goal?: Goal): string[] {
  return [goal?.text ?? '', goal?.isMet === undefined ? '' : goal.isMet ? 'yes' : 'no'];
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
