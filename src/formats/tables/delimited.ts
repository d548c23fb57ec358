import { parseNumber } from '../cells/number';
import { parseTimestamp } from '../cells/timestamp';
import { maxBy, occurrences } from '../collections';
import { LIMITS, enforceLimit, limitError } from '../limits';
import { DELIMITERS } from '../options';
import { enforceLineLength, findLongRun, lineAt } from './long-runs';
import { cellsOf, findRow, rowAt, type RowList } from './row';
import { splitRows } from './split-rows';
import type { Table } from './table';

/** The comma is last because it loses ties: in `08:00;5,6` it is a decimal mark. */
const CANDIDATES = [DELIMITERS.tab, DELIMITERS.semicolon, DELIMITERS.pipe, DELIMITERS.comma];
const SAMPLE_LINES = 120;

export function parseDelimited(written: string, file: string, chosenDelimiter?: string): Table {
  enforceLineLength(written, file);
  const text = unwrapped(written);
  const delimiter = chosenDelimiter ?? findDelimiter(text);
  enforceColumns(text, delimiter, file);
  if (text.length > LIMITS.rows.most) enforceLimit('rows', occurrences(text, '\n'), file);
  if (text.length > LIMITS.cells.most) enforceLimit('cells', occurrences(text, delimiter), file);

  const { rows, misquotedLines } = parseRows(text, delimiter);
  const cutLine = endsMidRow(text, rows) ? rowAt(rows, -1).line : undefined;
  return {
    syntax: 'delimited',
    rows: cutLine === undefined ? rows : rows.slice(0, -1),
    delimiter,
    misquotedLines,
    cutLine,
  };
}

/** Only a line with more characters than the limit can have more columns, so few are looked at. */
function enforceColumns(text: string, delimiter: string, file: string): void {
  const { most } = LIMITS.columns;
  for (let start = findLongRun(text, '\n', most - 1); start >= 0;) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    const line = text
      .slice(start, end)
      .replace(/"[^"]*"/g, '')
      .replace(/ {2,}/g, ' ');
    if (occurrences(line, delimiter) >= most) throw limitError('columns', file, lineAt(text, start));
    start = findLongRun(text, '\n', most - 1, end);
  }
}

/** A spreadsheet that expects another delimiter takes each line for one cell, and may save it in quotes. */
function unwrapped(text: string): string {
  const inside = (line: string): string | undefined => {
    const cell = line.startsWith('"') && line.endsWith('"') ? line.slice(1, -1) : '';
    return /[,;\t]/.test(cell) && !cell.replaceAll('""', '').includes('"') ? cell.replaceAll('""', '"') : undefined;
  };
  const sample = firstLines(text);
  if (sample.filter(inside).length <= sample.length / 2) return text;
  return text.replace(/^".*/gm, (line) => inside(line) ?? line);
}

function firstLines(text: string): string[] {
  return text.slice(0, 100_000).split('\n', SAMPLE_LINES);
}

/** The right delimiter is the one that leaves the most cells that are a number or a time and nothing else. */
function findDelimiter(text: string): string {
  const sample = firstLines(text).join('\n');
  const present = CANDIDATES.filter((candidate) => sample.includes(candidate));
  // In a list of times alone, the space is part of each time.
  const isListOfTimes = (): boolean => firstLines(text).filter(Boolean).slice(1).every(isDateAndTime);
  if (present.length === 0) return isListOfTimes() ? DELIMITERS.comma : DELIMITERS.space;
  return maxBy(present, (candidate) => {
    const rows = [...parseRows(sample, candidate).rows].filter(({ width }) => width > 1);
    const cells = rows.flatMap(cellsOf);
    const values = cells.filter((cell) => parseNumber(cell) !== undefined || parseTimestamp(cell) !== undefined);
    return values.length > 0 ? values.length : cells.length / (cells.length + 1);
  });
}

function isDateAndTime(line: string): boolean {
  const timestamp = line.includes(':') ? parseTimestamp(line.trim()) : undefined;
  return timestamp?.date !== undefined && /:\d\d( ?[ap]m)?$/i.test(line.trim());
}

function parseRows(text: string, delimiter: string): { rows: RowList; misquotedLines: number[] } {
  const misquotedLines: number[] = [];
  const rows = splitRows(text, delimiter);
  if (rows) return { rows, misquotedLines };

  const repaired = text.split('\n').map((line, index) => {
    if (occurrences(line, '"') % 2 === 0) return line;
    misquotedLines.push(index + 1);
    return line.replaceAll('"', '');
  });
  return {
    rows: splitRows(repaired.join('\n'), delimiter) ?? splitRows(text.replaceAll('"', ''), delimiter) ?? [],
    misquotedLines,
  };
}

/** A cut can turn 145 into 14, so a last row that is unended and shorter than any other is not to be trusted. */
function endsMidRow(text: string, rows: RowList): boolean {
  if (text.endsWith('\n') || rows.length < 3) return false;
  const [previous, last] = rows.slice(-2);
  return last.width < previous.width && !findRow(rows.slice(0, -1), ({ width }) => width === last.width);
}
