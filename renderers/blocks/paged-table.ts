import { button, element } from '../dom';
import type { Host, TableState } from '../host';
import { tableActions } from '../save/table-actions';
import type { TableText } from '../save/table-text';
import { inDayFrom, sortRows } from './row-order';

interface PagedTable<Item> extends Omit<TableText, 'rows'> {
  readonly label?: string;
  /** One for each of the `columns`, and then any that hold only controls. */
  readonly head: readonly HTMLElement[];
  readonly items: readonly Item[];
  /** As they are sorted, copied and saved. */
  readonly cellsOf: (item: Item) => readonly string[];
  readonly pageRows: number;
  readonly drawRow: (item: Item) => HTMLElement;
  readonly dayStartsAt?: string;
  readonly keepsOrder?: boolean;
  /** Every row is printed, and not only those of the page that is shown. */
  readonly printsWhole?: boolean;
  /** It is kept up to date. */
  readonly state?: TableState;
}

/** A table that can be sorted, copied and saved. Pages keep a long one quick to draw and short to tab through. */
export function pagedTable<Item>(paged: PagedTable<Item>, host: Host): HTMLElement {
  const {
    label,
    columns,
    head,
    items,
    cellsOf,
    isVerbatim,
    pageRows,
    drawRow,
    dayStartsAt = '00:00',
    state = {},
  } = paged;
  const body = element('tbody');
  const status = element('span', { 'aria-live': 'polite' });
  let ordered = items;
  let first = 0;
  const show = (from: number, rows = pageRows): void => {
    if (from < 0 || from >= items.length) return;
    state.firstRow = first = from;
    const page = ordered.slice(first, first + rows);
    body.replaceChildren(...page.map(drawRow));
    status.textContent = `${first + 1}–${first + page.length} of ${items.length}`;
  };
  const sort = (order: TableState['order'], from = 0): void => {
    state.order = order;
    head.forEach((cell, column) => (cell.ariaSort = column === order?.column ? order.direction : null));
    const cellOf = (item: Item): string => inDayFrom(dayStartsAt, cellsOf(item).at(order?.column ?? 0) ?? '');
    ordered = order ? sortRows(items, cellOf, order.direction) : items;
    show(from < items.length ? from : 0);
  };
  sort(state.order, state.firstRow);
  if (paged.printsWhole && items.length > pageRows) {
    addEventListener('beforeprint', () => show(0, items.length), { signal: host.signal });
    addEventListener('afterprint', () => show(0), { signal: host.signal });
  }
  if (!paged.keepsOrder && items.length > 1) addSortButtons(head, columns, sort);

  const table = element('table', { 'aria-label': label }, element('thead', {}, element('tr', {}, ...head)), body);
  const pager = element(
    'div',
    { class: 'toolbar pager' },
    button('‹', () => show(first - pageRows), 'Previous rows'),
    button('›', () => show(first + pageRows), 'Next rows'),
    status,
  );
  const read = (): TableText => ({ columns, rows: ordered.map(cellsOf), isVerbatim });
  const actions = tableActions(label ?? columns.at(0) ?? 'Table', read, host);
  return element(
    'div',
    {},
    element('div', { class: 'scrolls' }, table),
    element('div', { class: 'under-table' }, items.length > pageRows && pager, actions),
  );
}

/** A column's head sorts upwards, then downwards, and then restores the first order. */
function addSortButtons(
  head: readonly HTMLElement[],
  columns: readonly string[],
  sort: (order: TableState['order']) => void,
): void {
  columns.forEach((name, column) => {
    const cell = head[column];
    const sortNext = (): void => {
      const direction = cell.ariaSort === null ? 'ascending' : cell.ariaSort === 'ascending' ? 'descending' : undefined;
      sort(direction && { column, direction });
    };
    cell.classList.add('sortable');
    cell.append(button('', sortNext, `Sort by ${name}`));
    cell.addEventListener('click', sortNext);
  });
}
