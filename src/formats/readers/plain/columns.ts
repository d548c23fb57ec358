import { MG_PER_DL } from '../../../recording/units';
import { isMissing } from '../../cells/number';
import { toKey, unitIn } from '../../cells/words';
import { givenRoles, type ColumnAssignment, type ColumnRole } from '../../column-roles';
import { upperMedian, sampleEvenly } from '../../collections';
import type { TableImport } from '../../table-import';
import { howToSet, type ImportOptions } from '../../options';
import { ABSENT, type Header } from '../header';
import type { Section } from '../section';
import { ROLES, rankColumns, type Role } from './roles';

type ColumnOption = Extract<keyof ImportOptions, `${string}Column`>;

const SMALLEST_GROUP = 5;

/** Finds the columns of a table that follows no vendor's layout, by their names and by what they hold. */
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

  /** A column of numbers. One that is empty counts only where no other fits. */
  quantity(role: Role, option?: ColumnOption): number {
    const holdsValues = (column: number): boolean =>
      this.section.sample(column).some((text) => /\p{Nd}|^(low|high)$/iu.test(text));
    const isEmpty = (column: number): boolean => this.section.sample(column).every(isMissing);
    const filled = (option && this.chosen(option)) ?? this.pick(role, option, holdsValues);
    const isSetByUser = option !== undefined && this.tableImport.options[option] !== undefined;
    const column = filled === ABSENT && !isSetByUser ? this.pick(role, undefined, isEmpty) : filled;
    this.taken.add(column);
    return column;
  }

  /** One column, or the two that hold the meal's part of a dose and the correction's. */
  boluses(): number[] {
    if (this.given('bolus').length > 0) return this.given('bolus');
    const parts = (rankColumns(this.header, ROLES.bolus).at(0) ?? []).filter((column) => this.isFree(column));
    const has = (name: RegExp): boolean => parts.some((column) => name.test(this.header.words[column]));
    if (this.tableImport.options.bolusColumn === undefined && parts.length === 2 && has(/meal|food/) && has(/corr/)) {
      this.take(...parts);
      return parts;
    }
    return [this.quantity(ROLES.bolus, 'bolusColumn')].filter((column) => column !== ABSENT);
  }

  label(role: Role): number {
    return this.pick(role, undefined, () => true);
  }

  /** A column named `id` may as well number the rows. */
  subjectId(hasReadings: boolean): number {
    const identifiesSubjects = (column: number): boolean => {
      const ids = this.section.sample(column);
      const isUnique = ids.length > 2 && new Set(ids).size > 0.9 * sampleEvenly(this.section.rows).length;
      const isPlain = this.header.words[column] === 'id';
      if (this.header.words[column] === 'name' && !hasReadings) return false;
      return !isUnique || !(hasReadings || (isPlain && ids.every((id) => /^(\d+|[\da-f-]{20,})$/i.test(id))));
    };
    if (this.given('id').length > 0) return this.given('id')[0];
    const named = this.pick(ROLES.id, undefined, identifiesSubjects);
    return this.chosen('idColumn') ?? (named === ABSENT ? this.groups(ROLES.group) : named);
  }

  /** A column that divides the rows into several groups of many rows each. */
  groups(role: Role): number {
    return this.pick(role, undefined, (column) => {
      const ids = this.section.sample(column);
      const { size } = new Set(ids);
      return size > 1 && ids.length >= SMALLEST_GROUP * size && ids.length === sampleEvenly(this.section.rows).length;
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
    const below = this.section.rows.slice(0, 1).map((row) => row.text(column));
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
      const columns = fitting.filter((column) => !fitting.some((other) => this.isConversionOf(column, other)));
      const contents = new Set(columns.map((column) => this.section.sample(column).join()));
      if (option && contents.size > 1) this.ask(option, columns);
      if (columns.length > 0) return columns[0];
    }
    return ABSENT;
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
    const name = this.tableImport.options[option];
    if (name === undefined) return undefined;
    if (name === 'none') return ABSENT;
    const column = this.header.columnOr(/^[1-9]\d*$/.test(name) && Number(name) - 1, toKey(name));
    if (column !== ABSENT) return column;
    this.tableImport.warn(`This file has no column called "${name}", so ${howToSet(option)} was not used for it.`);
    return undefined;
  }
}
