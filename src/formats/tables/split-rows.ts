import { CsvError, parse, type Options } from 'csv-parse/sync';
import { parseTimestamp } from '../cells/timestamp';
import { occurrences } from '../collections';
import { LIMITS } from '../limits';
import { addRowsOf, type Block, type Row } from './row';

/** What the parser makes of a piece this small is freed by a minor garbage collection, which costs next to nothing. */
const PIECE_LENGTH = 32_768;
/** One is enough, unless the quotes do not pair up. */
const MOST_EXTENSIONS = 10;
const LINE_END = '\n'.charCodeAt(0);

/** Room for the index of any usual piece, which is used again for each. */
const scratch = allocateIndex(2 * PIECE_LENGTH);

/** Gives up where a quote never closes, or closes only after it has enclosed other rows. */
export function splitRows(text: string, delimiter: string): Row[] | undefined {
  const rows: Row[] = [];
  // A quote after a space should still open a cell. With tabs, trimming would eat empty cells.
  const ltrim = delimiter.trim() !== '' && text.includes('"') && text.includes(`${delimiter} "`);
  let firstLine = 1;
  const lineEndAfter = (index: number): number => text.indexOf('\n', index) + 1 || text.length;
  for (let start = 0, end = lineEndAfter(PIECE_LENGTH), extensions = 0; start < text.length;) {
    const piece = delimiter === ' ' ? withSingleSpaces(text.slice(start, end)) : text.slice(start, end);
    let block: Block;
    if (piece.includes('"')) {
      const records = parseRecords(piece, { delimiter, ltrim });
      const extended = records || ++extensions > MOST_EXTENSIONS ? undefined : endOfQuotedCell(text, end);
      if (extended !== undefined) {
        end = extended;
        continue;
      }
      if (!records || records.some((record) => record.some((cell) => holdsRow(cell, delimiter)))) return undefined;
      block = packRecords(records, firstLine);
    } else {
      block = indexUnquoted(piece, delimiter, firstLine);
    }
    addRowsOf(block, rows);
    firstLine = block.lines[block.lines.length - 1];
    [start, end, extensions] = [end, lineEndAfter(end + PIECE_LENGTH), 0];
  }
  return rows;
}

/** From a line that starts inside a quoted cell, the first line end outside one, if that is within the limit. */
function endOfQuotedCell(text: string, from: number): number | undefined {
  let isInside = true;
  for (let at = from; at < Math.min(text.length, from + LIMITS.valueLength.most); at++) {
    if (text[at] === '"') isInside = !isInside;
    if (!isInside && (text[at] === '\n' || at === text.length - 1)) return at + 1;
  }
  return undefined;
}

/** With no quotes, every delimiter and line end separates two cells. Noting where is ten times faster than parsing. */
function indexUnquoted(piece: string, delimiter: string, firstLine: number): Block {
  const text = piece.endsWith('\n') ? piece : `${piece}\n`;
  const separator = delimiter.charCodeAt(0);
  const { starts, firstCells } = scratch.starts.length > text.length ? scratch : allocateIndex(text.length + 1);
  let cells = 0;
  let records = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code !== separator && code !== LINE_END) continue;
    starts[++cells] = at + 1;
    if (code === LINE_END) firstCells[++records] = cells;
  }
  return {
    text,
    starts: starts.slice(0, cells + 1),
    firstCells: firstCells.slice(0, records + 1),
    lines: countFrom(firstLine, records + 1),
  };
}

function allocateIndex(length: number): Pick<Block, 'starts' | 'firstCells'> {
  return { starts: new Int32Array(length), firstCells: new Int32Array(length) };
}

function countFrom(first: number, length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let index = 0; index < length; index++) numbers[index] = first + index;
  return numbers;
}

function parseRecords(text: string, options: Options): string[][] | undefined {
  try {
    return parse(text, { ...options, record_delimiter: '\n', relax_column_count: true, relax_quotes: true });
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}

/** It counts the lines itself, since the parser's own count, its `info` option, is slow. */
function packRecords(records: readonly string[][], firstLine: number): Block {
  const starts = [0];
  const firstCells = new Int32Array(records.length + 1);
  const lines = new Int32Array(records.length + 1).fill(firstLine);
  const texts = records.map((record, index) => {
    const text = record.join(' ');
    for (const cell of record) starts.push(starts[starts.length - 1] + cell.length + 1);
    firstCells[index + 1] = starts.length - 1;
    lines[index + 1] = lines[index] + 1 + occurrences(text, '\n');
    return text;
  });
  return { text: texts.join(' '), starts: new Int32Array(starts), firstCells, lines };
}

function withSingleSpaces(text: string): string {
  return text.replace(/ +/g, ' ').replace(/^ | $/gm, '');
}

function holdsRow(cell: string, delimiter: string): boolean {
  if (!cell.includes('\n')) return false;
  const isRow = (line: string): boolean =>
    line.includes(delimiter) && line.split(delimiter).some((part) => parseTimestamp(part.trim())?.date !== undefined);
  return cell.split('\n').slice(1).some(isRow);
}
