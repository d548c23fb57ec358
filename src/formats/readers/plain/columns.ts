import { MG_PER_DL } from '../../../recording/units';
import { toKey, unitIn } from '../../cells/words';
import { givenRoles, type ColumnAssignment, type ColumnRole } from '../../column-roles';
import { upperMedian, sampleEvenly } from '../../collections';
import type { TableImport } from '../../table-import';
import { howToSet, type ImportOptions } from '../../options';
import { ABSENT, type Header } from '../header';
import type { Section } from '../section';
import { rankColumns, type Role } from './roles';

export type ColumnOption = Extract<keyof ImportOptions, `${string}Column`>;

const SMALLEST_GROUP = 5;

/** The columns of a table that follows no vendor's layout: which have a role, and which are still free. */
export class PlainColumns {
  private readonly header: Header;
  private readonly taken = new Set<number>();
  private readonly givenRoles: ReadonlyMap<number, ColumnAssignment>;

  constructor(
    private readonly section: Section,
    private readonly tableImport: TableImport,
  ) {
    this.header = section.header;
    this.givenRoles = givenRoles(this.header.labels, tableImport.options.columns);
    for (const [column, { role, unit }] of this.givenRoles) this.assign(column, role, unit);
  }

  /** The columns to which the user gave a role. They need no evidence. */
  given(role: ColumnRole): number[] {
    return [...this.givenRoles].filter(([, given]) => given.role === role).map(([column]) => column);
  }

  givenUnit(column: number): string | undefined {
    return this.givenRoles.get(column)?.unit;
  }

  isFree(column: number): boolean {
    return !this.taken.has(column);
  }

  /** Takes a column for a role, and records that for Preview Import. */
  assign(column: number, role: ColumnRole, unit?: string): number {
    this.taken.add(column);
    this.tableImport.assignRole(this.header, column, { role, unit });
    return column;
  }

  /** Prevents columns from being found again for another role. */
  take(...columns: readonly number[]): void {
    for (const column of columns) this.taken.add(column);
  }

  /** The labels of the columns that hold something and were given no role. */
  unused(): string[] {
    return this.header.labels.filter(
      (label, column) => label !== '' && !this.taken.has(column) && this.section.sample(column).length > 0,
    );
  }

  label(role: Role): number {
    return this.pick(role, undefined, () => true);
  }

  /** A column that divides the rows into several groups of many rows each. */
  groups(role: Role): number {
    return this.pick(role, undefined, (column) => {
      const ids = this.section.sample(column);
      const { size } = new Set(ids);
      return size > 1 && ids.length >= SMALLEST_GROUP * size && ids.length === sampleEvenly(this.section.list).length;
    });
  }

  /** The columns not yet used that hold what could be glucose. */
  glucoseLike(): number[] {
    return [...this.header.keys.keys()].filter((column) => {
      const typical = upperMedian(this.section.numbers(column));
      return !this.taken.has(column) && typical >= 2 && typical <= 500;
    });
  }

  /** The unit that the label or a row of units under it names. */
  unitOf(column: number): ReturnType<typeof unitIn> {
    const below = Array.from(this.section.list.slice(0, 1), (row) => row.text(column));
    return unitIn(this.header.label(column)) ?? unitIn(below.filter((text) => !/\d/.test(text)).join());
  }

  ask(option: ColumnOption, columns: readonly number[], question?: string): never {
    const labels = columns.map((column) => this.header.label(column));
    const choices = columns.map((column, index) => ({
      value:
        labels.indexOf(labels[index]) === labels.lastIndexOf(labels[index]) && labels[index]
          ? labels[index]
          : `${column + 1}`,
      label: `${labels[index]} (such as ${this.section.sample(column).at(0) ?? 'nothing'})`,
    }));
    question ??= `Which of the columns ${labels.map((label) => `"${label}"`).join(', ')} contains the ${option === 'carbsColumn' ? 'carbohydrate' : option.replace('Column', '')}?`;
    return this.tableImport.ask({ option, question, choices }, this.header.line);
  }

  pick(role: Role, option: ColumnOption | undefined, fits: (column: number) => boolean): number {
    for (const rank of rankColumns(this.header, role)) {
      const fitting = rank.filter((column) => !this.taken.has(column) && fits(column));
      if (fitting.length > 0) return this.oneOf(fitting, option);
    }
    return ABSENT;
  }

  /** Where columns with different contents fit equally well, `option` is asked for. */
  oneOf(rivals: readonly number[], option?: ColumnOption): number {
    const columns = rivals.filter((column) => !rivals.some((other) => this.isConversionOf(column, other)));
    const contents = new Set(columns.map((column) => this.section.sample(column).join()));
    return option && contents.size > 1 ? this.ask(option, columns) : columns[0];
  }

  /** The same readings may be given in both units, of which mg/dL is the finer. */
  private isConversionOf(column: number, other: number): boolean {
    if (this.unitOf(column) !== 'mmol/L' || this.unitOf(other) !== 'mg/dL') return false;
    const [converted, values] = [column, other].map((each) => this.section.numbers(each));
    const agrees = (value: number, index: number): boolean =>
      Math.abs(value / MG_PER_DL['mmol/L'] - converted[index]) < 0.15;
    return values.length === converted.length && values.every(agrees);
  }

  /** An option given for a whole call need not fit each of its files, so a name that is absent falls back. */
  chosen(option: ColumnOption): number | undefined {
    const name = this.tableImport.use(option);
    if (name === undefined) return undefined;
    if (name === 'none') return ABSENT;
    const column = this.header.columnOr(/^[1-9]\d*$/.test(name) && Number(name) - 1, toKey(name));
    if (column !== ABSENT) return column;
    this.tableImport.warn(`This file has no column called "${name}", so ${howToSet(option)} was not used for it.`);
    return undefined;
  }
}
