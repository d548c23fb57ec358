import { CsvError, parse } from 'csv-parse/sync';
import { parseNumber } from '../cells/number';
import { parseStamp } from '../cells/stamp';
import { best } from '../collections';
import { LIMITS, enforce } from '../limits';
import { DELIMITERS } from '../options';
import type { Row, Table } from './table';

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
    const rows = parseRows(sample, candidate).rows.filter(({ cells }) => cells.length > 1);
    const cells = rows.flatMap((row) => row.cells);
    const values = cells.filter((cell = '') => parseNumber(cell) !== undefined || parseStamp(cell) !== undefined);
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
  const hasQuotes = text.includes('"');
  const rows: Row[] = [];
  // Lines are counted here because the parser's own count, its `info` option, is slow.
  let nextLine = 1;
  let above: readonly string[] = [];
  for (const piece of hasQuotes ? [text] : inPieces(text)) {
    const records = parseRecords(piece, delimiter, hasQuotes);
    if (!records) return undefined;
    for (const record of records) {
      const line = nextLine++;
      for (const cell of hasQuotes ? record.filter((found) => found.includes('\n')) : []) {
        if (holdsRow(cell, delimiter)) return undefined;
        nextLine += occurrences(cell, '\n');
      }
      // A cell that repeats the one above, as an id does, shares its string.
      const cells = record.map((cell, column) => (cell === above[column] ? above[column] : cell.trim()));
      if (cells.some(Boolean)) rows.push({ line, cells });
      above = cells;
    }
  }
  return rows;
}

/** Whole lines at a time. What the parser makes of a small piece is freed young, which costs next to nothing. */
function* inPieces(text: string): Generator<string> {
  for (let start = 0; start < text.length;) {
    const end = text.indexOf('\n', start + PIECE_LENGTH) + 1 || text.length;
    yield text.slice(start, end);
    start = end;
  }
}

function parseRecords(text: string, delimiter: string, hasQuotes: boolean): string[][] | undefined {
  try {
    return parse(delimiter === ' ' ? text.replace(/ +/g, ' ').replace(/^ | $/gm, '') : text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      // A quote after a space should still open a cell. With tabs, trimming would eat empty cells.
      ltrim: hasQuotes && delimiter.trim() !== '' && text.includes(`${delimiter} "`),
    });
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}

function holdsRow(cell: string, delimiter: string): boolean {
  const isRow = (line: string): boolean =>
    line.includes(delimiter) && line.split(delimiter).some((part) => parseStamp(part.trim())?.date !== undefined);
  return cell.split('\n').slice(1).some(isRow);
}

/** A cut can turn 145 into 14, so a last row that is unended and shorter than any other is not to be trusted. */
function endsMidRow(text: string, rows: readonly Row[]): boolean {
  if (text.endsWith('\n') || rows.length < 3) return false;
  const [previous, last] = rows.slice(-2).map((row) => row.cells.length);
  return last < previous && rows.findIndex((row) => row.cells.length === last) === rows.length - 1;
}

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}
