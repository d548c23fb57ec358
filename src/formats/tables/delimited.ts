import { CsvError, parse } from 'csv-parse/sync';
import { parseNumber } from '../cells/number';
import { parseStamp } from '../cells/stamp';
import { best, concatenate } from '../collections';
import { LIMITS, enforce } from '../limits';
import { DELIMITERS } from '../options';
import { cellsOf, packRows, type Row } from './row';
import type { Table } from './table';

/** The comma is last because it loses ties: in `08:00;5,6` it is a decimal mark. */
const CANDIDATES = [DELIMITERS.tab, DELIMITERS.semicolon, DELIMITERS.pipe, DELIMITERS.comma];
const SAMPLE_LINES = 120;
const PIECE_LENGTH = 32_768;

export function parseDelimited(written: string, file: string, chosenDelimiter?: string): Table {
  const text = unwrapped(written);
  const delimiter = chosenDelimiter ?? findDelimiter(text);
  if (text.length > LIMITS.rows.most) enforce('rows', occurrences(text, '\n'), file);
  if (text.length > LIMITS.cells.most) enforce('cells', occurrences(text, delimiter), file);

  const { rows, misquotedLines } = parseRows(text, delimiter);
  const cutLine = endsMidRow(text, rows) ? rows.pop()?.line : undefined;
  return { syntax: 'delimited', rows, delimiter, misquotedLines, cutLine };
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
  if (present.length === 0) return DELIMITERS.space;
  return best(present, (candidate) => {
    const rows = parseRows(sample, candidate).rows.filter(({ width }) => width > 1);
    const cells = rows.flatMap(cellsOf);
    const values = cells.filter((cell) => parseNumber(cell) !== undefined || parseStamp(cell) !== undefined);
    return values.length > 0 ? values.length : cells.length / (cells.length + 1);
  });
}

function parseRows(text: string, delimiter: string): { rows: Row[]; misquotedLines: number[] } {
  const misquotedLines: number[] = [];
  const rows = parseIfQuotesPair(text, delimiter);
  if (rows) return { rows, misquotedLines };

  const mended = text.split('\n').map((line, index) => {
    if (occurrences(line, '"') % 2 === 0) return line;
    misquotedLines.push(index + 1);
    return line.replaceAll('"', '');
  });
  return {
    rows:
      parseIfQuotesPair(mended.join('\n'), delimiter) ?? parseIfQuotesPair(text.replaceAll('"', ''), delimiter) ?? [],
    misquotedLines,
  };
}

/** Gives up where a quote never closes, or closes only after it has swallowed other rows. */
function parseIfQuotesPair(text: string, delimiter: string): Row[] | undefined {
  const pieces: Row[][] = [];
  // A quote after a space should still open a cell. With tabs, trimming would eat empty cells.
  const ltrim = delimiter.trim() !== '' && text.includes(`${delimiter} "`);
  let firstLine = 1;
  for (let start = 0, length = PIECE_LENGTH; start < text.length;) {
    // What the parser makes of a small piece is freed young, which costs next to nothing.
    const end = text.indexOf('\n', start + length) + 1 || text.length;
    const piece = delimiter === ' ' ? withSingleSpaces(text.slice(start, end)) : text.slice(start, end);
    const records = parseRecords(piece, delimiter, ltrim);
    if (!records && end < text.length) {
      // The piece ends inside a quoted cell.
      length *= 4;
      continue;
    }
    const isVerbatim = !ltrim && !piece.includes('"');
    if (!records || (!isVerbatim && records.some((record) => record.some((cell) => holdsRow(cell, delimiter)))))
      return undefined;
    const lines = linesOf(records, firstLine, !isVerbatim);
    const cells = isVerbatim ? piece : records.map((record) => record.join(delimiter)).join('\n');
    pieces.push(packRows(records, cells, lines));
    [start, length, firstLine] = [end, PIECE_LENGTH, lines[records.length]];
  }
  return concatenate(pieces);
}

function withSingleSpaces(text: string): string {
  return text.replace(/ +/g, ' ').replace(/^ | $/gm, '');
}

function parseRecords(text: string, delimiter: string, ltrim: boolean): string[][] | undefined {
  try {
    return parse(text, { delimiter, record_delimiter: '\n', relax_column_count: true, relax_quotes: true, ltrim });
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}

/** The line of each record, and last the line after them. The parser's own count, its `info` option, is slow. */
function linesOf(records: readonly string[][], firstLine: number, hasQuotes: boolean): Int32Array {
  const breaksIn = (record: readonly string[]): number =>
    record.reduce((count, cell) => count + occurrences(cell, '\n'), 0);
  const lines = new Int32Array(records.length + 1).fill(firstLine);
  records.forEach((record, index) => (lines[index + 1] = lines[index] + 1 + (hasQuotes ? breaksIn(record) : 0)));
  return lines;
}

function holdsRow(cell: string, delimiter: string): boolean {
  if (!cell.includes('\n')) return false;
  const isRow = (line: string): boolean =>
    line.includes(delimiter) && line.split(delimiter).some((part) => parseStamp(part.trim())?.date !== undefined);
  return cell.split('\n').slice(1).some(isRow);
}

/** A cut can turn 145 into 14, so a last row that is unended and shorter than any other is not to be trusted. */
function endsMidRow(text: string, rows: readonly Row[]): boolean {
  if (text.endsWith('\n') || rows.length < 3) return false;
  const [previous, last] = rows.slice(-2).map((row) => row.width);
  return last < previous && rows.findIndex((row) => row.width === last) === rows.length - 1;
}

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}
