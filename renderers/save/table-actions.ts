import type { Host } from '../host';
import { drawActions, type Action } from './actions';
import { delimitedText, type TableText } from './table-text';

/** The buttons that copy and save a table. `read` gives all its rows, in their present order. */
export function tableActions(title: string, read: () => TableText, { save }: Pick<Host, 'save'>): HTMLElement {
  const copy: Action = {
    text: 'Copy',
    label: `Copy the table: ${title}`,
    async run() {
      const table = read();
      if (!isSecureContext) throw new Error('The browser allows no copying on this page. Save the table as CSV.');
      await navigator.clipboard.writeText(delimitedText(table, '\t'));
      return `Copied ${table.rows.length} ${table.rows.length === 1 ? 'row' : 'rows'}.`;
    },
  };
  if (!save) return drawActions([copy]);
  const run = (): undefined => {
    save({ title, format: 'csv', content: delimitedText(read(), ',') });
  };
  return drawActions([copy, { text: 'CSV', label: `Save as CSV: ${title}`, run }]);
}
