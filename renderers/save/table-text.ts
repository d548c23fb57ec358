export interface TableText {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** Whether the column holds the user's own text, which is not tidied. */
  readonly isVerbatim?: (column: number) => boolean;
}

const NO_VALUE = '–';
/** A figure, perhaps with its quartiles or its SD, and perhaps in percent. */
const FIGURES = /^[-+<>\d.,()[\] %]+$/;
const THOUSANDS_SEPARATOR = /(?<=\d),(?=\d{3}(?!\d))/g;
const PLAIN_NUMBER = /^[-+]?\d+(\.\d+)?(e[-+]?\d+)?( %)?$/;
/** What a spreadsheet takes for the start of a formula, in its usual and its full-width form. */
const FORMULA_START = /^[-=+@\t\r\uff0d\uff1d\uff0b\uff20]/;

/** CSV, or with tabs what a spreadsheet pastes as cells. Figures become plain numbers, and a missing value is empty. */
export function delimitedText({ columns, rows, isVerbatim }: TableText, delimiter: ',' | '\t'): string {
  const field = (text: string): string => {
    const inert = FORMULA_START.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
    return inert.includes(delimiter) || /["\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  const body = rows.map((row) => row.map((cell, column) => (isVerbatim?.(column) ? cell : tidied(cell))));
  return [columns.map(withPlainSpaces), ...body].map((row) => `${row.map(field).join(delimiter)}\n`).join('');
}

function tidied(cell: string): string {
  const text = withPlainSpaces(cell);
  if (text === NO_VALUE) return '';
  return FIGURES.test(text) ? text.replace(THOUSANDS_SEPARATOR, '') : text;
}

function withPlainSpaces(text: string): string {
  return text.replaceAll('\u00a0', ' ');
}
