export interface Row {
  /** Where the row starts in its file, counted from 1. */
  readonly line: number;
  /** The number of cells, which may be less than the header has. */
  readonly width: number;
  /** Trimmed, and empty for a column that the row lacks. */
  text(column: number): string;
}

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
    private readonly block: Block,
    private readonly index: number,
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

/** Those that are not blank. */
export function rowsOf(block: Block): Row[] {
  const rows: Row[] = [];
  for (let index = 0; index < block.lines.length - 1; index++) {
    const row = new PackedRow(block, index);
    if (row.text(0) !== '' || cellsOf(row).some(Boolean)) rows.push(row);
  }
  return rows;
}
