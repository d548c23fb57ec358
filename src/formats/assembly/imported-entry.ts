import type { Time } from '../../recording/time';
import type { ClockTime, EntryAttributes, EntryColumns, EntryDetail, EntryKind, Span } from '../entries';
import type { TableImport } from '../table-import';

/**
 * One reading or event from one row, while a subject's recording is assembled. As an object literal it would be slow:
 * V8 reshapes every earlier one at the first value that is not a whole number.
 */
export class ImportedEntry implements ClockTime, EntryAttributes {
  constructor(
    readonly source: TableImport,
    private attributes: EntryAttributes,
    readonly value: number,
    public time: Time,
    readonly monotonicTime: number | undefined,
    readonly line: number,
  ) {}

  get kind(): EntryKind {
    return this.attributes.kind;
  }

  get basis(): ClockTime['basis'] {
    return this.attributes.basis;
  }

  get device(): string {
    return this.attributes.device;
  }

  get detail(): EntryDetail | undefined {
    return this.attributes.detail;
  }

  /** A pump and a diary may both hold one meal, of which only the diary names the food. */
  takeFoodFrom({ detail }: ImportedEntry): void {
    if (!detail?.food || this.detail?.food) return;
    this.attributes = { ...this.attributes, detail: { ...this.detail, food: detail.food } };
  }
}

/** Empties the columns, so that their memory is freed as the recordings grow. It takes all, or those at `indices`. */
export function takeEntries(columns: EntryColumns, source: TableImport, indices?: readonly number[]): ImportedEntry[] {
  const entries = columns.map(
    (attributes, value, time, monotonicTime, line) =>
      new ImportedEntry(source, attributes, value, time, Number.isNaN(monotonicTime) ? undefined : monotonicTime, line),
    indices,
  );
  columns.clear();
  return entries;
}

export function byTime(a: ImportedEntry, b: ImportedEntry): number {
  return a.time - b.time;
}

export function spanOf(entries: readonly ImportedEntry[]): Span {
  let first = Infinity;
  let last = -Infinity;
  entries.forEach(({ time }) => {
    if (time < first) first = time;
    if (time > last) last = time;
  });
  return { first, last };
}
