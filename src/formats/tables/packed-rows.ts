/**
 * Rows as places in one string. An array and a string for each cell would take several times the memory. The functions
 * here read cells in place, and take any other list of rows through `Row.text`.
 */
import { rowAt, type Row, type RowList } from './row';

const [SPACE, ZERO, NINE, DELETE] = [0x20, 0x30, 0x39, 0x7f];

/** Gives NaN for text that it does not know. The text is from `start` up to `end`, and may have spaces around it. */
export type CellParser = (text: string, start: number, end: number) => number;

export class PackedRows implements RowList {
  readonly length: number;

  constructor(
    /** All cells, with one character after each. */
    readonly text: string,
    /** Where each cell starts in the text, and last where a further one would. */
    readonly starts: Int32Array,
    /** For each row, the index of its first cell in `starts`. */
    readonly firstCells: Int32Array,
    readonly widths: Int32Array,
    readonly lines: Int32Array,
  ) {
    this.length = lines.length;
  }

  at(index: number): Row | undefined {
    const position = index < 0 ? index + this.length : index;
    return position >= 0 && position < this.length ? new PackedRow(this, position) : undefined;
  }

  slice(start?: number, end?: number): PackedRows {
    const part = (column: Int32Array): Int32Array => column.subarray(start, end);
    return new PackedRows(this.text, this.starts, part(this.firstCells), part(this.widths), part(this.lines));
  }

  parseCell(index: number, column: number, parse: CellParser): number {
    const cell = this.firstCells[index] + column;
    return column >= 0 && column < this.widths[index]
      ? parse(this.text, this.starts[cell], this.starts[cell + 1] - 1)
      : NaN;
  }

  /** Whether the rows at two indices are written alike in these ascending columns, spaces included. */
  areAlike(one: number, other: number, columns: readonly number[]): boolean {
    const { text, starts, firstCells, widths } = this;
    if (widths[one] !== widths[other]) return false;
    for (let index = 0; index < columns.length && columns[index] < widths[one]; index++) {
      const cell = firstCells[one] + columns[index];
      const otherCell = firstCells[other] + columns[index];
      const length = starts[cell + 1] - 1 - starts[cell];
      if (length !== starts[otherCell + 1] - 1 - starts[otherCell]) return false;
      for (let at = 0; at < length; at++) {
        if (text.charCodeAt(starts[cell] + at) !== text.charCodeAt(starts[otherCell] + at)) return false;
      }
    }
    return true;
  }

  *[Symbol.iterator](): Iterator<Row> {
    for (let index = 0; index < this.length; index++) yield new PackedRow(this, index);
  }
}

class PackedRow implements Row {
  constructor(
    private readonly rows: PackedRows,
    private readonly index: number,
  ) {}

  get line(): number {
    return this.rows.lines[this.index];
  }

  get width(): number {
    return this.rows.widths[this.index];
  }

  text(column: number): string {
    if (column < 0 || column >= this.width) return '';
    const { text, starts, firstCells } = this.rows;
    const cell = firstCells[this.index] + column;
    const end = starts[cell + 1] - 1;
    return starts[cell] === end ? '' : text.slice(starts[cell], end).trim();
  }
}

export function isVisibleAscii(code: number): boolean {
  return code > SPACE && code < DELETE;
}

export function greatestWidth(rows: RowList): number {
  let width = 0;
  if (!(rows instanceof PackedRows)) for (const row of rows) width = Math.max(width, row.width);
  else for (let index = 0; index < rows.length; index++) width = Math.max(width, rows.widths[index]);
  return width;
}

/** The number of rows that have a value in a column. With `indices`, it also lists them there. */
export function countFilled(rows: RowList, column: number, indices?: number[]): number {
  let count = 0;
  for (let index = 0; index < rows.length; index++) {
    if (!isFilled(rows, index, column)) continue;
    count++;
    indices?.push(index);
  }
  return count;
}

function isFilled(rows: RowList, index: number, column: number): boolean {
  if (rows instanceof PackedRows && column >= 0 && column < rows.widths[index]) {
    const cell = rows.firstCells[index] + column;
    if (rows.starts[cell] === rows.starts[cell + 1] - 1) return false;
    if (isVisibleAscii(rows.text.charCodeAt(rows.starts[cell]))) return true;
  }
  return rowAt(rows, index).text(column) !== '';
}

/** Parses every cell of a column. */
export function parseColumn(rows: RowList, column: number, parse: CellParser): Float64Array {
  const values = new Float64Array(rows.length);
  if (!(rows instanceof PackedRows)) {
    return values.map((_, index) => {
      const text = rowAt(rows, index).text(column);
      return parse(text, 0, text.length);
    });
  }
  const { text, starts, firstCells, widths } = rows;
  for (let index = 0; index < values.length; index++) {
    const cell = firstCells[index] + column;
    values[index] = column >= 0 && column < widths[index] ? parse(text, starts[cell], starts[cell + 1] - 1) : NaN;
  }
  return values;
}

/** From `start` on, the first row whose cell in a column may be words. One that starts and ends with a digit is not. */
export function nextWithWords(rows: RowList, start: number, column: number): number {
  if (!(rows instanceof PackedRows) || column < 0) return start;
  const { text, starts, firstCells, widths } = rows;
  let index = start;
  for (; index < widths.length && column < widths[index]; index++) {
    const cell = firstCells[index] + column;
    if (!isDigit(text.charCodeAt(starts[cell])) || !isDigit(text.charCodeAt(starts[cell + 1] - 2))) break;
  }
  return index;
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}
