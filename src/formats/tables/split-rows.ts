import { CsvError, parse, type Options } from 'csv-parse/sync';
import { parseTimestamp } from '../cells/timestamp';
import { LIMITS } from '../limits';
import type { RowList } from './row';
import { RowPacker } from './row-packer';

/** What the parser makes of a piece this small is freed by a minor garbage collection, which costs next to nothing. */
const PIECE_LENGTH = 32_768;
/** One is enough, unless the quotes do not pair up. */
const MOST_EXTENSIONS = 10;

/** Gives up where a quote never closes, or closes only after it has enclosed other rows. */
export function splitRows(text: string, delimiter: string): RowList | undefined {
  const packer = new RowPacker(text);
  // A quote after a space should still open a cell. With tabs, trimming would eat empty cells.
  const ltrim = delimiter.trim() !== '' && text.includes('"') && text.includes(`${delimiter} "`);
  const lineEndAfter = (index: number): number => text.indexOf('\n', index) + 1 || text.length;
  for (let start = 0, end = lineEndAfter(PIECE_LENGTH), extensions = 0; start < text.length;) {
    const piece = delimiter === ' ' ? withSingleSpaces(text.slice(start, end)) : text.slice(start, end);
    if (piece.includes('"')) {
      const records = parseRecords(piece, { delimiter, ltrim });
      const extended = records || ++extensions > MOST_EXTENSIONS ? undefined : endOfQuotedCell(text, end);
      if (extended !== undefined) {
        end = extended;
        continue;
      }
      if (!records || records.some((record) => record.some((cell) => holdsRow(cell, delimiter)))) return undefined;
      packer.addRecords(records);
    } else if (delimiter === ' ') {
      packer.addUnquoted(piece, 0, piece.length, delimiter);
    } else {
      // The whole text is faster to read than a slice of it.
      packer.addUnquoted(text, start, end, delimiter);
    }
    [start, end, extensions] = [end, lineEndAfter(end + PIECE_LENGTH), 0];
  }
  return packer.toRows();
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

function parseRecords(text: string, options: Options): string[][] | undefined {
  try {
    return parse(text, { ...options, record_delimiter: '\n', relax_column_count: true, relax_quotes: true });
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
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
