import { occurrences } from '../collections';
import { PackedRows, isVisibleAscii } from './packed-rows';

/** Notes where the cells of a text are, a piece at a time. Blank rows are left out. */
export class RowPacker {
  private readonly pieces: string[] = [];
  private isAsWritten = true;
  private starts = new Int32Array(0);
  private readonly firstCells: Int32Array;
  private readonly widths: Int32Array;
  private readonly lines: Int32Array;
  private cellCount = 0;
  private rowCount = 0;
  private textLength = 0;
  private line = 1;

  constructor(private readonly written: string) {
    const mostRows = occurrences(written, '\n') + 1;
    [this.firstCells, this.widths, this.lines] = [0, 1, 2].map(() => new Int32Array(mostRows));
  }

  /** With no quotes, every delimiter and line end separates two cells. Noting where is ten times faster than parsing. */
  addUnquoted(text: string, start: number, end: number, delimiter: string): void {
    if (text.length !== this.written.length) this.isAsWritten = false;
    const separator = delimiter.charCodeAt(0);
    const starts = this.makeRoom(end - start + 1);
    const offset = this.textLength - start + 1;
    let cells = this.cellCount;
    let rowStart = start;
    while (rowStart < end) {
      const found = text.indexOf('\n', rowStart);
      const rowEnd = found < 0 ? end : found;
      for (let at = rowStart; at < rowEnd; at++) if (text.charCodeAt(at) === separator) starts[++cells] = offset + at;
      starts[++cells] = offset + rowEnd;
      const first = text.charCodeAt(rowStart);
      const isFilled =
        (first !== separator && isVisibleAscii(first)) || hasValue(text.slice(rowStart, rowEnd), delimiter);
      this.endRow(cells, isFilled, 1);
      rowStart = rowEnd + 1;
    }
    this.pieces.push(text.slice(start, end));
    this.textLength += end - start;
  }

  /** It counts the lines itself, since the parser's own count, its `info` option, is slow. */
  addRecords(records: readonly (readonly string[])[]): void {
    this.isAsWritten = false;
    const starts = this.makeRoom(records.reduce((count, record) => count + record.length, 0));
    const texts = records.map((record) => {
      const text = `${record.join(' ')} `;
      record.forEach((cell, column) => (starts[this.cellCount + column + 1] = this.textLength += cell.length + 1));
      this.endRow(this.cellCount + record.length, text.trim() !== '', 1 + occurrences(text, '\n'));
      return text;
    });
    this.pieces.push(texts.join(''));
  }

  toRows(): PackedRows {
    const text = this.isAsWritten ? this.written : this.pieces.join('');
    return new PackedRows(text, this.starts, this.firstCells, this.widths, this.lines).slice(0, this.rowCount);
  }

  private endRow(cellCount: number, isFilled: boolean, lineCount: number): void {
    if (isFilled) {
      this.firstCells[this.rowCount] = this.cellCount;
      this.widths[this.rowCount] = cellCount - this.cellCount;
      this.lines[this.rowCount++] = this.line;
    }
    this.cellCount = cellCount;
    this.line += lineCount;
  }

  /** It grows to what the whole text will need at the present rate, so that it is seldom copied. */
  private makeRoom(cells: number): Int32Array {
    if (this.cellCount + cells >= this.starts.length) {
      const expected = (this.cellCount * this.written.length) / Math.max(1, this.textLength);
      const grown = new Int32Array(
        Math.ceil(1.25 * Math.min(this.written.length, Math.max(expected, this.cellCount))) + cells + 1,
      );
      grown.set(this.starts.subarray(0, this.cellCount + 1));
      this.starts = grown;
    }
    return this.starts;
  }
}

function hasValue(line: string, delimiter: string): boolean {
  return line.replaceAll(delimiter, '').trim() !== '';
}
