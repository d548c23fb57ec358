export interface Row {
  /** Where the row starts in its file, counted from 1. */
  readonly line: number;
  /** The number of cells, which may be less than the header has. */
  readonly width: number;
  /** Trimmed, and empty for a column that the row lacks. */
  text(column: number): string;
}

/** An array of rows, or a list that makes each row only when it is asked for. */
export interface RowList extends Iterable<Row> {
  readonly length: number;
  at(index: number): Row | undefined;
  slice(start?: number, end?: number): RowList;
}

export function rowAt(rows: RowList, index: number): Row {
  const row = rows.at(index);
  if (!row) throw new RangeError(`There is no row ${index}.`);
  return row;
}

export function findRow(rows: RowList, matches: (row: Row) => boolean): Row | undefined {
  for (const row of rows) if (matches(row)) return row;
  return undefined;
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
