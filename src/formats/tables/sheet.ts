/** What .xlsx and .xls workbooks have in common, so that both give the same tables. */
import { formatTime } from '../../recording/time';
import { fromSerialDate, parseTimestamp } from '../cells/timestamp';
import { sampleEvenly } from '../collections';
import { ListedRow, cellsOf } from './row';
import { NotDataError, failedDocument, type Document, type Table } from './table';

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly table: Table;
}

/** How a cell shows a number of days. A `clock` starts again after 24 hours, and a `duration` counts on. */
export type TimeFormat = 'date' | 'clock' | 'duration';

const DAYS_FROM_1900_TO_1904 = 1462;
const LAST_SERIAL_DATE = 2_958_465;
/** No study lasts this many days, so a larger number is a date, whatever its format shows of it. */
const LONGEST_DURATION_DAYS = 10_000;
const SECONDS_PER_DAY = 86_400;

/** From the code of a number format, such as `d/m/yy h:mm` (ECMA-376, 18.8.31). */
export function timeFormatOf(code: string): TimeFormat | undefined {
  const unquoted = code.replace(/"[^"]*"|\\./g, '');
  if (/\[(h+|m+|s+)\]/i.test(unquoted)) return 'duration';
  const symbols = unquoted.replace(/\[[^\]]*\]/g, '');
  if (/[dy]/i.test(symbols)) return 'date';
  return /h|mm?:s/i.test(symbols) ? 'clock' : undefined;
}

/** A date as ISO text, and a time of day or a duration as `hh:mm:ss`. Undefined if the number is neither. */
export function timeText(days: number, format: TimeFormat | undefined, countsFrom1904: boolean): string | undefined {
  if (!format || !(days >= 0 && days < LAST_SERIAL_DATE)) return undefined;
  if (days >= (format === 'date' ? 1 : LONGEST_DURATION_DAYS))
    return formatTime(fromSerialDate(days + (countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0))).replace('T00:00:00', '');
  const seconds = Math.round(days * SECONDS_PER_DAY);
  return durationText(format === 'duration' ? seconds : seconds % SECONDS_PER_DAY);
}

/** `hh:mm:ss`, with as many hours as there are. */
export function durationText(seconds: number): string {
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
}

/** The lists of cells may have holes. */
export function sheetTable(rows: readonly { readonly line: number; readonly cells: readonly string[] }[]): Table {
  const trimmed = rows.map(({ line, cells }) => ({ line, cells: cells.map((text) => text.trim()) }));
  const filled = trimmed.filter(({ cells }) => cells.some(Boolean));
  return { syntax: 'sheet', rows: filled.map(({ line, cells }) => new ListedRow(line, cells)) };
}

/**
 * The sheets that are not blank. A hidden one is mostly an exporter's note or an old copy, which its user cannot see.
 * So it is read only if the visible sheets have no data, and it is mentioned only if it has some.
 */
export function sheetDocuments(sheets: readonly Sheet[], file: string): Document[] {
  const filled = sheets.filter(({ table }) => table.rows.length > 0);
  return filled.flatMap(({ name: sheet, isHidden, table }) => {
    const name = `${file}/${sheet}`;
    if (isHidden && !hasTimes(table)) return [];
    if (!isHidden || !filled.some((other) => !other.isHidden && hasTimes(other.table)))
      return [{ name, parse: () => table }];
    const problem = 'This sheet is hidden. To have it read, unhide it and save the workbook.';
    return [failedDocument(name, new NotDataError(problem, { file: name }))];
  });
}

function hasTimes({ rows }: Table): boolean {
  return sampleEvenly(rows, 50).filter((row) => cellsOf(row).some(parseTimestamp)).length > 1;
}
