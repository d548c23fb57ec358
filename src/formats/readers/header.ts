import { toWords } from '../cells/words';

/** The index of a column that is absent. Every cell of it is empty. */
export const ABSENT = -1;

/** Columns further right than this are not looked at. */
const MOST_COLUMNS = 2000;

/** A key in full, or a pattern for keys. */
export type Name = string | RegExp;

export class Header {
  readonly labels: readonly string[];
  readonly words: readonly string[];
  readonly keys: readonly string[];
  /** Counts unnamed cells at the end too, which have no label. */
  readonly width: number;

  constructor(
    cells: readonly string[],
    readonly line: number,
  ) {
    this.width = cells.length;
    const named = cells.slice(0, Math.min(MOST_COLUMNS, cells.findLastIndex(Boolean) + 1));
    this.labels = named;
    this.words = this.labels.map(toWords);
    this.keys = this.words.map((words) => words.replaceAll(' ', ''));
  }

  /** The first column that has the earliest of the names. */
  column(...names: readonly Name[]): number {
    for (const name of names) {
      const index = this.keys.findIndex((key) => (typeof name === 'string' ? key === name : name.test(key)));
      if (index !== ABSENT) return index;
    }
    return ABSENT;
  }

  /** A column for each name. */
  columns(...names: readonly Name[]): number[] {
    return names.map((name) => this.column(name));
  }

  /** Falls back on a place in the vendor's fixed layout, for a language that the name does not cover. */
  columnOr(place: number | false, ...names: readonly Name[]): number {
    const named = this.column(...names);
    return named === ABSENT && place !== false && place < this.keys.length ? place : named;
  }

  has(...names: readonly Name[]): boolean {
    return names.every((name) => this.column(name) !== ABSENT);
  }

  label(column: number): string {
    return this.labels[column] ?? '';
  }
}
