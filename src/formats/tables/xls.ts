import type { CellObject } from '@e965/xlsx';
import { messageOf } from '../../errors';
import readXls, { type XlsWorkbook } from './on-demand/sheetjs';
import { sheetDocuments, sheetTable, timeFormatOf, timeText } from './sheet';
import { NotDataError, failedDocument, type Document } from './table';

/** The sheets of a binary .xls workbook. */
export function openXls(bytes: Uint8Array, file: string): Document[] {
  let workbook: XlsWorkbook;
  try {
    workbook = readXls(bytes);
  } catch (error) {
    const problem = /password|encrypt/i.test(messageOf(error))
      ? 'This workbook has a password. Save it without a password, or as CSV.'
      : 'This is a damaged .xls workbook, or another kind of Office file. Export it again, or save it as .xlsx or CSV.';
    return [failedDocument(file, new NotDataError(problem, { file }))];
  }
  const sheets = workbook.sheets.map(({ name, isHidden, rows }) => {
    const texts = Array.from(rows, (row = [], index) => ({
      line: index + 1,
      cells: row.map((cell) => (cell ? cellText(cell, workbook.countsFrom1904) : '')),
    }));
    return { name, isHidden, table: sheetTable(texts) };
  });
  return sheetDocuments(sheets, file);
}

function cellText({ t: type, v: value = '', z: format }: CellObject, countsFrom1904: boolean): string {
  // The value of an error is its code, which would pass for a measurement.
  if (type === 'e') return '#N/A';
  if (typeof value === 'boolean') return String(Number(value));
  if (typeof value !== 'number' || typeof format !== 'string') return String(value);
  return timeText(value, timeFormatOf(format), countsFrom1904) ?? String(value);
}
