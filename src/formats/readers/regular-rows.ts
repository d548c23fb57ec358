import { MG_PER_DL } from '../../recording/units';
import type { Clock } from '../cells/clock';
import { parseShortDecimal } from '../cells/number';
import { isInCalendar } from '../cells/timestamp';
import type { EntryColumns } from '../entries';
import type { TableImport } from '../table-import';
import type { PackedRows } from '../tables/packed-rows';
import type { GlucoseColumn } from './timed-row';

/** mg/dL. At the ends of a sensor's range and beyond, a number may be a code. */
const ORDINARY = { above: 40, below: 400 } as const;

export interface RegularLayout {
  readonly glucose: GlucoseColumn;
  /** All the further columns that the general path looks at, except for the time. */
  readonly others: readonly number[];
  /** Whether what a row gives can depend on the row above it. */
  readonly dependsOnRowAbove: boolean;
}

/**
 * The fast path. Once a row has given one reading and nothing else, a row that differs from it only in its time and its
 * glucose must give the same. Such rows go straight into the typed columns. Any other takes the general path.
 */
export class RegularRows {
  private readonly factor: number;
  /** The index of a row that gave only a reading, and where that reading went. */
  private pattern?: { readonly row: number; readonly entries: EntryColumns; readonly entry: number };
  private recordedBefore = 0;

  constructor(
    private readonly rows: PackedRows,
    private readonly layout: RegularLayout,
    private readonly tableImport: TableImport,
  ) {
    this.factor = MG_PER_DL[layout.glucose.unit];
  }

  /** Reads up to the next odd row, and gives its index. That is read in the general way, and then given to `learn`. */
  readFrom(start: number, { localTimes }: Clock): number {
    const { rows, pattern, layout } = this;
    this.recordedBefore = this.tableImport.recorded;
    if (!pattern || !localTimes) return start;
    let index = start;
    for (; index < rows.length && rows.areAlike(index, pattern.row, layout.others); index++) {
      const value = this.valueAt(index);
      if (!isInCalendar(localTimes[index]) || !(value > ORDINARY.above && value < ORDINARY.below)) break;
      pattern.entries.repeat(pattern.entry, localTimes[index], value, rows.lines[index]);
    }
    return index;
  }

  learn(row: number, subjectId: string): void {
    const entries = this.tableImport.entriesBySubject.get(subjectId);
    const gaveOneThing = this.tableImport.recorded === this.recordedBefore + 1;
    if (gaveOneThing && entries?.endsWithPlainReading(this.valueAt(row), this.rows.lines[row])) {
      this.pattern = { row, entries, entry: entries.length - 1 };
    } else if (this.layout.dependsOnRowAbove) {
      this.pattern = undefined;
    }
  }

  private valueAt(index: number): number {
    return this.rows.parseCell(index, this.layout.glucose.column, parseShortDecimal) * this.factor;
  }
}
