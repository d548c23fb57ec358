import { numericColumns, type TableBlock } from '../../src/views/format/view';
import { withLinks, withTerms } from '../annotated-text';
import { button, element } from '../dom';
import type { Host } from '../host';
import { answerList } from './questions';
import { sortRows, type Direction } from './row-order';

const PAGE_ROWS = 25;
/** Few enough to be seen together with the plot that they lead to. */
const PAGE_ROWS_UNDER_PLOT = 10;
/** A date with its time is the longest text that is kept on one line. */
const LONGEST_UNWRAPPED = 19;

export function drawTable(block: TableBlock, host: Host): HTMLElement {
  const { caption, columns, rows, folded, termsInRows, verbatim, verbatimColumns, rowTimes, asks } = block;
  const { answer, zoom } = host;
  const classes = numericColumns(block).map((isNumeric) => (isNumeric ? 'numeric' : undefined));
  const drawHead = (text: string, column: number): HTMLElement => {
    const content = asks && answer ? [answerList(asks.scope, asks.questions[column], answer)] : undefined;
    return element(
      'th',
      { scope: 'col', class: classes[column] },
      ...(content ?? (verbatim ? [text] : withTerms(text))),
    );
  };
  const drawCell = (text: string, column: number): HTMLElement => {
    const attributes = { class: classes[column] ?? (text.length > LONGEST_UNWRAPPED ? 'wraps' : undefined) };
    if (verbatim || verbatimColumns?.includes(column)) return element('td', attributes, text);
    return element('td', attributes, ...(termsInRows && column === 0 ? withTerms(text) : withLinks(text, host)));
  };
  const timeOf = new Map(rowTimes?.map((time, index) => [rows[index], time]));
  const drawRow = (row: string[]): HTMLElement => {
    const time = timeOf.get(row);
    const cells = row.map(drawCell);
    if (time === undefined || !zoom) return element('tr', {}, ...cells);
    const zoomTo = (): void => zoom.request(time);
    cells[0].replaceChildren(button(row[0], zoomTo, `Zoom to ${row[0]}`));
    const node = element('tr', { class: 'clickable' }, ...cells);
    node.addEventListener('click', zoomTo);
    return node;
  };
  const table = pagedTable({
    label: caption,
    head: columns.map(drawHead),
    items: rows,
    pageRows: rowTimes ? PAGE_ROWS_UNDER_PLOT : PAGE_ROWS,
    drawRow,
    // A table that asks shows the top of a file, whose order is part of the question.
    sorting: asks || rows.length < 2 ? undefined : { columns, cellOf: (row, column) => row.at(column) ?? '' },
    printsWholeUntil: rowTimes ? undefined : host.signal,
  });
  if (folded) return element('details', {}, element('summary', {}, ...withTerms(caption ?? 'Details')), table);
  const heading = caption !== undefined && element('h3', {}, ...(asks ? [caption] : withTerms(caption)));
  return element('div', { class: asks && 'file-rows' }, heading, table);
}

interface PagedTable<Item> {
  readonly label?: string;
  readonly head: readonly HTMLElement[];
  readonly items: readonly Item[];
  readonly pageRows: number;
  readonly drawRow: (item: Item) => HTMLElement;
  /** With this, the table sorts by any column. */
  readonly sorting?: Sorting<Item>;
  /** With this, every row is printed, and not only those of the page that is shown. */
  readonly printsWholeUntil?: AbortSignal;
}

interface Sorting<Item> {
  readonly columns: readonly string[];
  readonly cellOf: (item: Item, column: number) => string;
}

/** Pages keep a long table quick to draw and short to tab through. */
export function pagedTable<Item>(paged: PagedTable<Item>): HTMLElement {
  const { label, head, items, pageRows, drawRow, sorting, printsWholeUntil: signal } = paged;
  const body = element('tbody');
  const status = element('span', { 'aria-live': 'polite' });
  let ordered = items;
  let first = 0;
  const show = (from: number, rows = pageRows): void => {
    if (from < 0 || from >= items.length) return;
    first = from;
    const page = ordered.slice(first, first + rows);
    body.replaceChildren(...page.map(drawRow));
    status.textContent = `${first + 1}–${first + page.length} of ${items.length}`;
  };
  show(0);
  if (signal && items.length > pageRows) {
    addEventListener('beforeprint', () => show(0, items.length), { signal });
    addEventListener('afterprint', () => show(0), { signal });
  }
  if (sorting) {
    addSortButtons(head, sorting.columns, (column, direction) => {
      ordered = direction ? sortRows(items, (item) => sorting.cellOf(item, column), direction) : items;
      show(0);
    });
  }

  const table = element('table', { 'aria-label': label }, element('thead', {}, element('tr', {}, ...head)), body);
  const pager = element(
    'div',
    { class: 'toolbar pager' },
    button('‹', () => show(first - pageRows), 'Previous rows'),
    button('›', () => show(first + pageRows), 'Next rows'),
    status,
  );
  return element('div', {}, element('div', { class: 'scrolls' }, table), items.length > pageRows && pager);
}

/** A column's head sorts upwards, then downwards, and then restores the first order. */
function addSortButtons(
  head: readonly HTMLElement[],
  columns: readonly string[],
  onSort: (column: number, direction: Direction | undefined) => void,
): void {
  head.forEach((cell, column) => {
    const sort = (): void => {
      const present = cell.ariaSort;
      const next = present === null ? 'ascending' : present === 'ascending' ? 'descending' : undefined;
      for (const other of head) other.ariaSort = other === cell ? (next ?? null) : null;
      onSort(column, next);
    };
    cell.classList.add('sortable');
    cell.append(button('', sort, `Sort by ${columns[column]}`));
    cell.addEventListener('click', sort);
  });
}
