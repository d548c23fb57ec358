import { MG_PER_DL } from '../../recording/units';
import { parseShortDecimal } from '../cells/number';
import type { ClockTime, EntryColumns } from '../entries';
import type { TableImport } from '../table-import';
import { areAlike, parseCell, type Row } from '../tables/row';
import type { GlucoseColumn } from './timed-row';

/** mg/dL. At the ends of a sensor's range and beyond, a number may be a code. */
const ORDINARY = { above: 40, below: 400 } as const;

/**
 * The fast path. Once a row has given one reading and nothing else, a row that differs from it only in its time and its
 * glucose must give the same. Such rows go straight into the typed columns. Any other takes the general path.
 */
export class RegularRows {
  private readonly factor: number;
  /** The last row of the general path, if it gave only a reading, and where that went. */
  private pattern?: { readonly row: Row; readonly entries: EntryColumns };
  private recordedBefore = 0;

  /** `others` are all the further columns that the general path looks at, except for the time. */
  constructor(
    private readonly glucose: GlucoseColumn,
    private readonly others: readonly number[],
    private readonly tableImport: TableImport,
  ) {
    this.factor = MG_PER_DL[glucose.unit];
  }

  /** Whether it has read the row. If not, the row is read in the general way and then given to `learn`. */
  read(row: Row, { time, basis, monotonicTime }: ClockTime): boolean {
    const { pattern } = this;
    if (pattern && basis === 'local' && monotonicTime === undefined && areAlike(row, pattern.row, this.others)) {
      const value = this.valueOf(row);
      if (value > ORDINARY.above && value < ORDINARY.below) {
        pattern.entries.repeatLast(time, value, row.line);
        return true;
      }
    }
    this.recordedBefore = this.tableImport.recorded;
    return false;
  }

  learn(row: Row, subjectId: string): void {
    const entries = this.tableImport.entriesBySubject.get(subjectId);
    const gaveOneThing = this.tableImport.recorded === this.recordedBefore + 1;
    this.pattern =
      gaveOneThing && entries?.endsWithPlainReading(this.valueOf(row), row.line) ? { row, entries } : undefined;
  }

  private valueOf(row: Row): number {
    return parseCell(row, this.glucose.column, parseShortDecimal) * this.factor;
  }
}
