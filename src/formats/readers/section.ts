import { formatTime } from '../../recording/time';
import { GLUCOSE_UNITS, type GlucoseUnit } from '../../recording/units';
import { readClock, type Clock, type TimeColumn } from '../cells/clock';
import { dateOrderIn } from '../cells/date-order';
import { parseNumber } from '../cells/number';
import { fromSerialDate } from '../cells/timestamp';
import { unitIn } from '../cells/words';
import type { ColumnRole } from '../column-roles';
import { upperMedian, sampleEvenly } from '../collections';
import type { TableImport } from '../table-import';
import { countFilled } from '../tables/packed-rows';
import { ListedRow, cellsOf, findRow, rowAt, type Row, type RowList } from '../tables/row';
import { ABSENT, type Header } from './header';
import type { RegularRows } from './regular-rows';
import { RoleRecorder } from './role-recorder';
import { TimedRow, type GlucoseColumn } from './timed-row';

/** Where a row's time is: in one column, in a date and a time column, or wherever a function finds it. */
export type TimeSource = number | readonly [date: number, time: number] | ((row: Row) => string);

/** The median of a column lies under the first in mmol/L and over the second in mg/dL. */
const UNIT_THRESHOLDS = { mmolBelow: 28, mgAbove: 38 };

const ROWS_SEARCHED_FOR_IDS = 10;

export const NO_TIME = 'no readable time';

export function firstFilled(row: Row, columns: readonly number[]): string {
  return row.text(columns.find((column) => row.text(column) !== '') ?? ABSENT);
}

/** A header and its rows. Where the header repeats down the file, all its rows are one section. */
export class Section {
  private readonly samples = new Map<number, readonly string[]>();
  private listed?: readonly Row[];

  constructor(
    readonly header: Header,
    readonly list: RowList,
    /** The rows above the file's first header. */
    readonly preamble: readonly Row[],
    private readonly tableImport: TableImport,
  ) {}

  /** An object for each row, which is the same at every call. For a large table, `list` costs much less. */
  get rows(): readonly Row[] {
    return (this.listed ??= [...this.list]);
  }

  /** The rows that pass a test. The others are counted as ignored. */
  only(keeps: (row: Row) => boolean, reason: string): Section {
    return this.where((row) => {
      const isKept = keeps(row);
      if (!isKept) this.tableImport.count('ignored', reason, row.line);
      return isKept;
    });
  }

  where(keeps: (row: Row) => boolean): Section {
    return new Section(this.header, this.rows.filter(keeps), this.preamble, this.tableImport);
  }

  /** The same rows, with other text in one column. They are visited in order. */
  rewritten(column: number, textOf: (row: Row) => string): Section {
    const rows = this.rows.map((row) => {
      const cells = cellsOf(row);
      cells[column] = textOf(row);
      return new ListedRow(row.line, cells);
    });
    return new Section(this.header, rows, this.preamble, this.tableImport);
  }

  ignoreAll(reason: string): void {
    this.only(() => false, reason);
  }

  /** Some of the cells of a column that are not empty. */
  sample(column: number): readonly string[] {
    if (column === ABSENT) return [];
    let sample = this.samples.get(column);
    if (!sample) {
      sample = sampleEvenly(this.list).flatMap((row) => row.text(column) || []);
      if (sample.length < 100) {
        const filled: number[] = [];
        countFilled(this.list, column, filled);
        sample = sampleEvenly(filled).map((index) => rowAt(this.list, index).text(column));
      }
      this.samples.set(column, sample);
    }
    return sample;
  }

  numbers(column: number): number[] {
    return this.sample(column).flatMap((text) => parseNumber(text) ?? []);
  }

  /** Settles a column's unit from its label and its values, and asks if they disagree or neither tells. */
  glucose(column: number, stated = unitIn(this.header.label(column))): GlucoseColumn {
    const role = this.roleOf(column) ?? 'glucose';
    this.tableImport.assignRole(this.header, column, { role });
    const unit = this.glucoseUnit(column, stated);
    if (role !== 'value') this.tableImport.assignRole(this.header, column, { role, unit });
    return { column, unit };
  }

  private roleOf(column: number): ColumnRole | undefined {
    return this.tableImport.roles.get(this.header)?.get(column)?.role;
  }

  private glucoseUnit(column: number, stated?: GlucoseUnit): GlucoseUnit {
    const typical = upperMedian(this.numbers(column).filter((value) => value > 0));
    const chosen = GLUCOSE_UNITS.find((unit) => unit === this.tableImport.options.unit);
    if (Number.isNaN(typical)) return stated ?? chosen ?? 'mg/dL';

    const inferred =
      typical < UNIT_THRESHOLDS.mmolBelow ? 'mmol/L' : typical > UNIT_THRESHOLDS.mgAbove ? 'mg/dL' : undefined;
    const isConfirmed = stated !== undefined && (inferred ?? stated) === stated;
    if (!isConfirmed) this.tableImport.use('unit');
    const unit = isConfirmed
      ? stated
      : (chosen ?? (stated ? undefined : inferred) ?? this.askUnit(column, typical, stated));
    if (!stated && !chosen && unit === 'mmol/L')
      this.tableImport.note(
        'The file does not state the glucose unit. The values were read as mmol/L, because of their size.',
      );
    return unit;
  }

  private askUnit(column: number, typical: number, stated?: GlucoseUnit): never {
    const claim = stated ? `is labelled ${stated}, but` : 'states no unit, and';
    const question = `The column "${this.header.label(column)}" ${claim} contains values such as ${typical}. Which unit are they in?`;
    const choices = GLUCOSE_UNITS.map((unit) => ({ value: unit, label: unit }));
    const example = findRow(this.list, (row) => parseNumber(row.text(column)) === typical);
    return this.tableImport.ask({ option: 'unit', question, choices }, (example ?? this.header).line);
  }

  clock(source: TimeSource, hints: Pick<TimeColumn, 'dateOrder' | 'isUtc'> = {}): Clock {
    const columns = typeof source === 'function' ? [] : [source].flat();
    const label = columns.map((column) => this.header.label(column)).join(' ');
    const textOf = (row: Row): string => timeText(row, source);
    this.recordTime(source);
    const dateOrder = hints.dateOrder ?? dateOrderIn(label);
    return readClock(
      { rows: this.list, textOf, column: typeof source === 'number' ? source : undefined, label, ...hints, dateOrder },
      this.tableImport,
    );
  }

  private recordTime(source: TimeSource): void {
    const findIn = (row: Row): number => cellsOf(row).indexOf(timeText(row, source) || '\n');
    const columns = typeof source === 'function' ? sampleEvenly(this.list, 20).map(findIn) : [source].flat();
    for (const column of columns) {
      const role = typeof source === 'object' && column === source[0] ? 'date' : 'time';
      this.tableImport.assignRole(this.header, column, { role });
    }
  }

  /** Visits each row that has a time. Every row ends up either read or counted under a reason. */
  forEach(clock: Clock, visit: (row: TimedRow, index: number) => void, regular?: RegularRows): void {
    const roles = new RoleRecorder(this.header, this.tableImport);
    for (let index = 0; index < this.list.length; index++) {
      if (regular) index = regular.readFrom(index, clock);
      const row = this.list.at(index);
      if (!row) return;
      const clockTime = clock(index);
      if (clockTime) {
        const timed = new TimedRow(row, clockTime, this.tableImport, roles);
        visit(timed, index);
        if (index < ROWS_SEARCHED_FOR_IDS) {
          roles.recordText(row, timed.subjectId, 'id');
          roles.recordText(row, timed.device, 'device');
        }
        if (!timed.isHandled) timed.ignore('no glucose, carbohydrate or insulin value');
        regular?.learn(index, timed.subjectId);
      } else if (cellsOf(row).some((text) => /\d/.test(text))) {
        this.tableImport.count('skipped', NO_TIME, row.line);
      } else {
        this.tableImport.count('ignored', 'text between the rows', row.line);
      }
    }
  }

  /** The date order that the lines above the header show. */
  preambleDateOrder(): TimeColumn['dateOrder'] {
    return dateOrderIn(this.preamble.flatMap(cellsOf).join(' '));
  }
}

export function timeText(row: Row, source: TimeSource): string {
  if (typeof source === 'number') return row.text(source);
  if (typeof source === 'function') return source(row);
  const [date, time] = source.map((column) => row.text(column));
  // A date without its time is no midnight here, since the time has a cell of its own.
  if (date === '' || !/\p{Nd}/u.test(time)) return '';
  return `${datePart(date)} ${clockPart(time)}`;
}

/** Spreadsheets add a midnight to a date, or turn it into a count of days. */
function datePart(text: string): string {
  if (/^\d{5}([.,]0+)?$/.test(text)) return formatTime(fromSerialDate(parseInt(text))).slice(0, 10);
  return text.replace(/[T ]\d\d?:\d\d.*$/, '');
}

/** Spreadsheets add a dummy date to a time, or turn it into a fraction of a day. */
function clockPart(text: string): string {
  const fraction = /^0([.,]\d{3,})?$|^0[.,](5|25|75)$/.test(text) ? parseNumber(text) : undefined;
  if (fraction !== undefined) return formatTime(fromSerialDate(fraction)).slice(11);
  return text.replace(/^\d{4}-\d\d-\d\d[T ]/, '');
}
