import { note, view } from './display';
import type { View } from './format/view';
import { count } from './words';

const MOST_ROWS = 1000;
const MOST_COLUMNS = 40;
const LONGEST_CELL = 200;

type PlainRecord = Readonly<Record<string, unknown>>;

export function isRecords(value: unknown): value is readonly PlainRecord[] {
  const isRecord = (item: unknown): boolean =>
    typeof item === 'object' && item !== null && [Object.prototype, null].includes(Object.getPrototypeOf(item) as null);
  return Array.isArray(value) && value.length > 0 && value.every(isRecord);
}

/** A table with a row for each record. `describe` writes the values that are neither text nor numbers. */
export function recordsView(records: readonly PlainRecord[], describe: (value: unknown) => string): View {
  const shown = records.slice(0, MOST_ROWS);
  const keys = [...new Set(shown.flatMap((record) => Object.keys(record)))];
  const columns = keys.slice(0, MOST_COLUMNS);
  const cell = (value: unknown): string => {
    if (isMissing(value)) return '';
    if (typeof value === 'number')
      return String(Math.abs(value) >= 1 ? Number(value.toFixed(3)) : Number(value.toPrecision(4)));
    const text = typeof value === 'string' ? value : describe(value);
    return text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text;
  };
  return view('table', {}, [
    {
      type: 'table',
      verbatim: true,
      columns,
      rows: shown.map((record) => columns.map((column) => cell(record[column]))),
    },
    records.length > shown.length && note(`Only the first ${MOST_ROWS} of ${count(records.length, 'row')} are shown.`),
    keys.length > columns.length &&
      note(`Only the first ${MOST_COLUMNS} of ${count(keys.length, 'column')} are shown.`),
  ]);
}

/** The library has NaN for an unknown number, and for both ends of an unknown range. */
function isMissing(value: unknown): boolean {
  if (Array.isArray(value)) return value.length > 0 && value.every(Number.isNaN);
  return value === undefined || value === null || Number.isNaN(value);
}
