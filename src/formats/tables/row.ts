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
interface Block {
  readonly text: string;
  /** Where each cell starts in the text, and last where a further one would. */
  readonly starts: Int32Array;
  /** The index of each record's first cell, and last the number of cells. */
  readonly firstCells: Int32Array;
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

/** Rows of the records that are not blank. `text` must be all their cells, with one character between each two. */
export function packRows(records: readonly string[][], text: string, lines: Int32Array): Row[] {
  const starts = new Int32Array(records.reduce((count, record) => count + record.length, 1));
  const block = { text, starts, firstCells: new Int32Array(records.length + 1), lines };
  const rows: Row[] = [];
  let cell = 0;
  for (let index = 0; index < records.length; index++) {
    const record = records[index];
    for (let column = 0; column < record.length; column++, cell++) {
      starts[cell + 1] = starts[cell] + record[column].length + 1;
    }
    block.firstCells[index + 1] = cell;
    if (record.some(isFilled)) rows.push(new PackedRow(block, index));
  }
  return rows;
}

function isFilled(cell: string): boolean {
  return cell.trim() !== '';
}
