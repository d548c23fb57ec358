const [SPACE, DELETE] = [0x20, 0x7f];

export interface Row {
  /** Where the row starts in its file, counted from 1. */
  readonly line: number;
  /** The number of cells, which may be less than the header has. */
  readonly width: number;
  /** Trimmed, and empty for a column that the row lacks. */
  text(column: number): string;
}

/** Gives NaN for text that it does not know. The text is from `start` up to `end`, and may have spaces around it. */
export type CellParser = (text: string, start: number, end: number) => number;

export function cellsOf(row: Row): string[] {
  return Array.from({ length: row.width }, (_, column) => row.text(column));
}

/** A row from a list of trimmed cells, which may have holes. */
export class ListedRow implements Row {
  constructor(
    readonly line: number,
    private readonly cells: readonly (string | undefined)[],
  ) {}

  get width(): number {
    return this.cells.length;
  }

  text(column: number): string {
    return column < 0 ? '' : (this.cells[column] ?? '');
  }
}

/** The cells of many records in one string, with one character after each. */
export interface Block {
  readonly text: string;
  /** Where each cell starts in the text, and last where a further one would. */
  readonly starts: Int32Array;
  /** The index of each record's first cell, and last the number of cells. */
  readonly firstCells: Int32Array;
  /** The line of each record, and last the line after them. */
  readonly lines: Int32Array;
}

/** An array and a string for each cell would take several times the memory, and be slow to collect. */
class PackedRow implements Row {
  constructor(
    readonly block: Block,
    readonly index: number,
  ) {}

  get line(): number {
    return this.block.lines[this.index];
  }

  get width(): number {
    return this.block.firstCells[this.index + 1] - this.block.firstCells[this.index];
  }

  text(column: number): string {
    if (column < 0 || column >= this.width) return '';
    const { text, starts, firstCells } = this.block;
    const cell = firstCells[this.index] + column;
    const end = starts[cell + 1] - 1;
    return starts[cell] === end ? '' : text.slice(starts[cell], end).trim();
  }
}

/** Parses a cell where it lies in the file's text, with no string of its own. */
export function parseCell(row: Row, column: number, parse: CellParser): number {
  if (!(row instanceof PackedRow)) {
    const text = row.text(column);
    return parse(text, 0, text.length);
  }
  const { text, starts, firstCells } = row.block;
  const cell = firstCells[row.index] + column;
  return column < 0 || cell >= firstCells[row.index + 1] ? NaN : parse(text, starts[cell], starts[cell + 1] - 1);
}

/** Whether two rows are written alike in these columns, spaces included. */
export function areAlike(one: Row, other: Row, columns: readonly number[]): boolean {
  if (!(one instanceof PackedRow && other instanceof PackedRow)) {
    return columns.every((column) => one.text(column) === other.text(column));
  }
  const { width } = one;
  if (width !== other.width) return false;
  const { text, starts, firstCells } = one.block;
  const { text: otherText, starts: otherStarts, firstCells: otherFirstCells } = other.block;
  for (const column of columns) {
    if (column >= width) continue;
    const cell = firstCells[one.index] + column;
    const otherCell = otherFirstCells[other.index] + column;
    const length = starts[cell + 1] - 1 - starts[cell];
    if (length !== otherStarts[otherCell + 1] - 1 - otherStarts[otherCell]) return false;
    for (let at = 0; at < length; at++) {
      if (text.charCodeAt(starts[cell] + at) !== otherText.charCodeAt(otherStarts[otherCell] + at)) return false;
    }
  }
  return true;
}

/** Adds the rows of a block that are not blank. */
export function addRowsOf(block: Block, rows: Row[]): void {
  const { text, starts, firstCells, lines } = block;
  for (let index = 0; index < lines.length - 1; index++) {
    const row = new PackedRow(block, index);
    const start = starts[firstCells[index]];
    const code = text.charCodeAt(start);
    const startsVisibly = starts[firstCells[index] + 1] > start + 1 && code > SPACE && code < DELETE;
    if (startsVisibly || cellsOf(row).some(Boolean)) rows.push(row);
  }
}
