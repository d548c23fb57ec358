import { nameReferences } from '../../src/views/format/manual';
import { hasRowsOfPeople, numericColumns, type TableBlock } from '../../src/views/format/view';
import { withLinks, withTerms } from '../annotated-text';
import { button, element } from '../dom';
import type { Host } from '../host';
import { pagedTable } from './paged-table';
import { answerList } from './questions';

const PAGE_ROWS = 25;
/** Few enough to be seen together with the plot that they lead to. */
const PAGE_ROWS_UNDER_PLOT = 10;
/** A date with its time is the longest text that is kept on one line. */
const LONGEST_UNWRAPPED = 19;

export function drawTable(block: TableBlock, host: Host): HTMLElement {
  const { caption, columns, rows, folded, termsInRows, verbatim, verbatimColumns, rowTimes, asks } = block;
  const { answer, zoom, people } = host;
  const isByPerson = hasRowsOfPeople(block);
  const isVerbatim = (column: number): boolean =>
    verbatim === true || verbatimColumns?.includes(column) === true || (isByPerson && column === 0);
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
    if (isVerbatim(column)) return element('td', attributes, text);
    return element('td', attributes, ...(termsInRows && column === 0 ? withTerms(text) : withLinks(text, host)));
  };
  const timeOf = new Map(rowTimes?.map((time, index) => [rows[index], time]));
  const linkOf = (row: string[]): { label: string; follow: () => void } | undefined => {
    const time = timeOf.get(row);
    if (time !== undefined && zoom) return { label: `Zoom to ${row[0]}`, follow: () => zoom.request(time) };
    if (isByPerson && people?.has(row[0])) return { label: `Show ${row[0]}`, follow: () => people.open(row[0]) };
    return undefined;
  };
  const drawRow = (row: string[]): HTMLElement => {
    const link = linkOf(row);
    const cells = row.map(drawCell);
    if (!link) return element('tr', {}, ...cells);
    cells[0].replaceChildren(button(row[0], link.follow, link.label));
    const node = element('tr', { class: 'clickable' }, ...cells);
    // A drag that selects some text ends in a click too.
    node.addEventListener('click', () => {
      const selection = getSelection();
      if (selection?.type !== 'Range' || !selection.containsNode(node, true)) link.follow();
    });
    return node;
  };
  const key = JSON.stringify([caption, columns]);
  const state = host.tables?.get(key) ?? {};
  host.tables?.set(key, state);
  const table = pagedTable(
    {
      label: caption,
      columns,
      head: columns.map(drawHead),
      items: rows,
      cellsOf: (row) => row.map((text, column) => (isVerbatim(column) ? text : nameReferences(text))),
      isVerbatim,
      pageRows: rowTimes ? PAGE_ROWS_UNDER_PLOT : PAGE_ROWS,
      drawRow,
      // A table that asks shows the top of a file, whose order is part of the question.
      keepsOrder: asks !== undefined,
      dayStartsAt: block.dayStartsAt,
      printsWhole: !rowTimes,
      state,
    },
    host,
  );
  if (folded) {
    const details = element('details', {}, element('summary', {}, ...withTerms(caption ?? 'Details')), table);
    details.open = state.isOpen ?? false;
    details.addEventListener('toggle', () => (state.isOpen = details.open));
    return details;
  }
  const heading = caption !== undefined && element('h3', {}, ...(asks ? [caption] : withTerms(caption)));
  return element('div', { class: asks && 'file-rows' }, heading, table);
}
