import { stringify } from 'csv-stringify/sync';

export type CsvCell = string | number | undefined;

export function writeCsv(columns: readonly string[], rows: readonly (readonly CsvCell[])[]): string {
  return writeCsvRows([columns, ...rows]);
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe, which keeps it text. */
export function writeCsvRows(rows: (readonly CsvCell[])[]): string {
  return stringify(rows, { escape_formulas: true });
}
