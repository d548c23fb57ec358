import type { Time } from '../recording/time';
import type { TableImport } from './table-import';

export interface Moment {
  readonly time: Time;
  /** `local` is a bare clock, `offset` came with its distance from UTC, and `utc` is still to be moved to a zone. */
  readonly basis: 'local' | 'offset' | 'utc';
  /** Minutes on a clock that is never set: UTC, or a transmitter's own count. */
  readonly steady: number | undefined;
}

/** A `meal` has no known size, and a `break` no value. The others are in mg/dL, g, U and U/h. */
export type EntryKind = 'reading' | 'calibration' | 'carbs' | 'meal' | 'bolus' | 'basal' | 'break';

export interface Detail {
  /** -1 for Low and 1 for High. */
  readonly outOfRange?: -1 | 1;
  /** The file itself sets this reading aside from the trace. */
  readonly overlaps?: boolean;
  readonly treatsHypo?: boolean;
  /** Tells two real events of one time and size from one event written twice. */
  readonly identity?: string;
  /** How long a basal rate lasts, where it gives way to the scheduled one afterwards. */
  readonly minutes?: number;
  /** The basal value is a percentage of the scheduled rate, or comes from a dose with no insulin after it. */
  readonly basal?: 'percent' | 'dose';
}

/** What an entry has in common with most of its neighbours, which share one such object to save memory. */
export interface Traits {
  readonly kind: EntryKind;
  readonly basis: Moment['basis'];
  readonly device: string;
  readonly detail: Detail | undefined;
  readonly source: TableImport;
}

/**
 * One fact from one row, before the files of a person are put together. As an object literal it would be slow: V8
 * reshapes every earlier one at the first value that is not a whole number.
 */
export class Entry implements Moment, Traits {
  constructor(
    private readonly traits: Traits,
    readonly value: number,
    public time: Time,
    readonly steady: number | undefined,
    readonly line: number,
  ) {}

  get kind(): EntryKind {
    return this.traits.kind;
  }

  get basis(): Moment['basis'] {
    return this.traits.basis;
  }

  get device(): string {
    return this.traits.device;
  }

  get detail(): Detail | undefined {
    return this.traits.detail;
  }

  get source(): TableImport {
    return this.traits.source;
  }
}

export function byTime(a: Entry, b: Entry): number {
  return a.time - b.time;
}

export interface Span {
  readonly first: Time;
  readonly last: Time;
}

/** With no entries, `first` is after `last`. */
export function spanOf(entries: readonly Entry[]): Span {
  let first = Infinity;
  let last = -Infinity;
  entries.forEach(({ time }) => {
    if (time < first) first = time;
    if (time > last) last = time;
  });
  return { first, last };
}
