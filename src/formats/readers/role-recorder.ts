import { sum } from 'simple-statistics';
import { unitsOf, type ColumnAssignment, type ColumnRole } from '../column-roles';
import type { TableImport } from '../table-import';
import { cellsOf, type Row } from '../tables/row';
import { ABSENT, type Header } from './header';

type Amount = 'carbs' | 'bolus' | 'basal';

interface NumberCell {
  readonly column: number;
  readonly value: number;
}

const KIND_LABEL = /type|typ$|^tipo|kind|status|class|event|ereignis/;
/** A duration is read beside an amount, and may equal it by chance. */
const DURATION_LABEL = /duration|dauer|duree|durata|duracion/;
const EXCHANGE_GRAMS = { least: 5, most: 50 };
/** By how much a reader multiplies a basal rate in each unit. */
const BASAL_FACTORS: Readonly<Record<number, string>> = { 1: 'U/h', 12: 'U/5min', 60: 'U/min' };

/**
 * Records the role of each column from what a reader does with its cells, so that no reader has to list them.
 * A role that was assigned before the rows are visited stands.
 */
export class RoleRecorder {
  private readonly seen: (ColumnRole | undefined)[] = [];
  private readonly fixed: ReadonlySet<number>;
  private readonly isDuration: readonly boolean[];
  /** The numbers that were read from the present row, and have not yet become an entry. */
  private numbers: NumberCell[] = [];

  constructor(
    private readonly header: Header,
    private readonly tableImport: TableImport,
  ) {
    this.isDuration = header.keys.map((key) => DURATION_LABEL.test(key));
    const assigned = [...(tableImport.roles.get(header) ?? [])];
    // Until its rows are visited, a column of calibrations cannot be told from one of readings.
    this.fixed = new Set(assigned.filter(([, { role }]) => role !== 'glucose').map(([column]) => column));
  }

  startRow(): void {
    if (this.numbers.length > 0) this.numbers = [];
  }

  readNumber(column: number, value: number): void {
    if (!this.fixed.has(column) && !this.isDuration[column]) this.numbers.push({ column, value });
  }

  readKey(column: number): void {
    if (column === ABSENT || this.seen[column]) return;
    if (KIND_LABEL.test(this.header.keys[column] ?? '')) this.record(column, 'kind');
  }

  /** An amount is one of the numbers that were read, or their sum, or one of them in another unit. */
  addAmount(role: Amount, value: number): void {
    if (this.numbers.length === 0) return;
    const equal = this.numbers.findLast((cell) => cell.value === value);
    const isSum = !equal && sum(this.numbers.map((cell) => cell.value)) === value;
    const source = equal ?? this.numbers.find((cell) => unitOf(role, value / cell.value));
    const cells = isSum ? this.numbers : source ? [source] : [];
    this.numbers = this.numbers.filter((cell) => !cells.includes(cell));
    for (const cell of cells) {
      if (cell.value !== 0) this.record(cell.column, role, unitOf(role, isSum ? 1 : value / cell.value));
    }
  }

  /** A column that gives several quantities holds values by the kind of the row. */
  record(column: number, role: ColumnRole, unit?: string): void {
    const before = this.seen[column];
    if (before === role || before === 'value' || this.fixed.has(column)) return;
    if (before === 'glucose' && role === 'calibration') return;
    const isShared = before !== undefined && before !== 'kind' && !(before === 'calibration' && role === 'glucose');
    const assignment: ColumnAssignment = isShared ? { role: 'value' } : { role, unit };
    this.seen[column] = assignment.role;
    this.tableImport.assignRole(this.header, column, assignment);
  }

  /** Gives a role to the column of a row that holds a text. */
  recordText(row: Row, text: string, role: ColumnRole): void {
    const column = text === '' ? ABSENT : cellsOf(row).indexOf(text);
    if (column !== ABSENT && !this.tableImport.roles.get(this.header)?.has(column)) this.record(column, role);
  }
}

/** The unit of a number that a reader multiplied by `factor`, if there is such a unit. */
function unitOf(role: Amount, factor: number): string | undefined {
  const rounded = Number(factor.toFixed(6));
  if (role === 'basal') return BASAL_FACTORS[rounded];
  if (rounded === 1) return unitsOf(role)[0];
  return role === 'carbs' && rounded >= EXCHANGE_GRAMS.least && rounded <= EXCHANGE_GRAMS.most
    ? 'exchanges'
    : undefined;
}
