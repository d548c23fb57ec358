import type { Time } from '../recording/time';

export interface ClockTime {
  readonly time: Time;
  /** `local` came with no offset, `offset` came with its offset from UTC, and `utc` is still to be made local. */
  readonly basis: 'local' | 'offset' | 'utc';
  /** Minutes on a clock that is never changed: UTC, or a transmitter's own count. */
  readonly monotonicTime: number | undefined;
}

/** A `meal` has no known size, and a `break` no value. The others are in mg/dL, g, U and U/h. */
export type EntryKind = 'reading' | 'calibration' | 'carbs' | 'meal' | 'bolus' | 'basal' | 'break';

export interface EntryDetail {
  /** -1 for Low and 1 for High. */
  readonly outOfRange?: -1 | 1;
  /** The file itself marks this reading as overlapping the trace. */
  readonly overlaps?: boolean;
  readonly treatsHypo?: boolean;
  /** Distinguishes two real events of one time and size from one event written twice. */
  readonly identity?: string;
  /** How long a temporary basal rate lasts. */
  readonly minutes?: number;
  /** The basal value is a percentage of the scheduled rate, or comes from a dose with no insulin after it. */
  readonly basal?: 'percent' | 'dose';
}

/** What an entry has in common with most others of its kind, which share one such object. */
export interface EntryAttributes {
  readonly kind: EntryKind;
  readonly basis: ClockTime['basis'];
  readonly device: string;
  readonly detail: EntryDetail | undefined;
}

/** The row that an entry comes from. */
export interface EntryOrigin {
  readonly device: string;
  readonly clockTime: ClockTime;
  readonly line: number;
}

/** With no entries, `first` is after `last`. */
export interface Span {
  readonly first: Time;
  readonly last: Time;
}

/** Allocating is slow, so the columns grow in few steps. `trim` gives back what is not used. */
const GROWTH = { first: 64, factor: 4, mostStep: 1 << 20 } as const;

/**
 * The readings and events of one subject in one table. Every file is parsed before any recording is assembled, so
 * they wait in typed arrays, where an entry takes about as much memory as its text did.
 */
export class EntryColumns implements Span {
  length = 0;
  first = Infinity;
  last = -Infinity;

  private columns = allocate(0);
  private attributes: EntryAttributes[] = [];
  private readonly latestOfKind = new Map<EntryKind, number>();

  has(kind: EntryKind): boolean {
    return this.latestOfKind.has(kind);
  }

  add(origin: EntryOrigin, kind: EntryKind, value: number, detail?: EntryDetail): void {
    const { time, monotonicTime = NaN } = origin.clockTime;
    this.append(time, value, origin.line, monotonicTime, this.attributeIndex(origin, kind, detail));
  }

  /** Adds an entry that is like the last in all else. */
  repeatLast(time: Time, value: number, line: number): void {
    this.append(time, value, line, NaN, this.columns.attributeIndices[this.length - 1]);
  }

  /** Whether the last entry is this reading, in local time and with nothing more known of it. */
  endsWithPlainReading(value: number, line: number): boolean {
    const { values, lines } = this.columns;
    const last = this.length - 1;
    return last >= 0 && values[last] === value && lines[last] === line && this.isPlainReading(last);
  }

  /** The readings, if all of them are plain ones of one device, and the indices of the other entries. */
  splitOffPlainReadings(): { readings: Pick<Columns, 'times' | 'values' | 'lines'>; others: Uint32Array } | undefined {
    const kinds = this.attributes.filter(({ kind }) => kind === 'reading');
    const only = this.attributes.indexOf(kinds[0]);
    if (kinds.length !== 1 || kinds[0].basis !== 'local' || kinds[0].detail) return undefined;
    const { times, values, monotonicTimes, lines, attributeIndices } = this.columns;
    const others: number[] = [];
    for (let at = 0; at < this.length; at++) {
      if (attributeIndices[at] !== only) others.push(at);
      else if (!Number.isNaN(monotonicTimes[at])) return undefined;
    }
    const readings = {
      times: without(times, others, this.length),
      values: without(values, others, this.length),
      lines: without(lines, others, this.length),
    };
    return { readings, others: Uint32Array.from(others) };
  }

  private isPlainReading(at: number): boolean {
    const { kind, basis, detail } = this.attributes[this.columns.attributeIndices[at]];
    return kind === 'reading' && basis === 'local' && !detail && Number.isNaN(this.columns.monotonicTimes[at]);
  }

  private append(time: Time, value: number, line: number, monotonicTime: number, attributeIndex: number): void {
    if (this.length === this.columns.times.length) {
      this.resize(Math.max(GROWTH.first, Math.min(GROWTH.factor * this.length, this.length + GROWTH.mostStep)));
    }
    const { times, values, monotonicTimes, lines, attributeIndices } = this.columns;
    const index = this.length++;
    times[index] = time;
    values[index] = value;
    monotonicTimes[index] = monotonicTime;
    lines[index] = line;
    attributeIndices[index] = attributeIndex;
    if (time < this.first) this.first = time;
    if (time > this.last) this.last = time;
  }

  /** Where the entries of one kind are, in the order of their rows. */
  indicesOf(kind: EntryKind): Uint32Array {
    const isOfKind = this.attributes.map((attributes) => attributes.kind === kind);
    const { attributeIndices } = this.columns;
    const indices = new Uint32Array(this.has(kind) ? this.length : 0);
    let count = 0;
    for (let at = 0; at < indices.length; at++) if (isOfKind[attributeIndices[at]]) indices[count++] = at;
    return indices.subarray(0, count);
  }

  /** All the entries, or those at `indices`. */
  map<Result>(
    convert: (attributes: EntryAttributes, value: number, time: Time, monotonicTime: number, line: number) => Result,
    indices?: Uint32Array,
  ): Result[] {
    const { times, values, monotonicTimes, lines, attributeIndices } = this.columns;
    const results = new Array<Result>(indices?.length ?? this.length);
    for (let index = 0; index < results.length; index++) {
      const at = indices ? indices[index] : index;
      results[index] = convert(
        this.attributes[attributeIndices[at]],
        values[at],
        times[at],
        monotonicTimes[at],
        lines[at],
      );
    }
    return results;
  }

  /** Frees the room that was kept for more entries. */
  trim(): void {
    this.resize(this.length);
  }

  clear(): void {
    [this.length, this.first, this.last, this.attributes] = [0, Infinity, -Infinity, []];
    this.latestOfKind.clear();
    this.trim();
  }

  private attributeIndex({ device, clockTime: { basis } }: EntryOrigin, kind: EntryKind, detail?: EntryDetail): number {
    const index = this.latestOfKind.get(kind);
    if (index !== undefined) {
      const latest = this.attributes[index];
      if (latest.basis === basis && latest.device === device && isSameDetail(latest.detail, detail)) return index;
    }
    this.latestOfKind.set(kind, this.attributes.length);
    return this.attributes.push({ kind, basis, device, detail }) - 1;
  }

  private resize(capacity: number): void {
    const resized = allocate(capacity);
    for (const name of Object.keys(resized) as (keyof Columns)[]) {
      resized[name].set(this.columns[name].subarray(0, this.length));
    }
    this.columns = resized;
  }
}

interface Columns {
  readonly times: Float64Array;
  readonly values: Float64Array;
  /** NaN where there is none. */
  readonly monotonicTimes: Float64Array;
  readonly lines: Uint32Array;
  readonly attributeIndices: Uint32Array;
}

/** In one buffer, since each buffer is costly to make and to collect. */
function allocate(capacity: number): Columns {
  const buffer = new ArrayBuffer(32 * capacity);
  return {
    times: new Float64Array(buffer, 0, capacity),
    values: new Float64Array(buffer, 8 * capacity, capacity),
    monotonicTimes: new Float64Array(buffer, 16 * capacity, capacity),
    lines: new Uint32Array(buffer, 24 * capacity, capacity),
    attributeIndices: new Uint32Array(buffer, 28 * capacity, capacity),
  };
}

/** A copy of the first `length` values, without those at the ascending `indices`. */
function without<Column extends Float64Array | Uint32Array>(
  column: Column,
  indices: readonly number[],
  length: number,
): Column {
  const copy = column.slice(0, length - indices.length) as Column;
  indices.forEach((index, removed) =>
    copy.set(column.subarray(index + 1, indices.at(removed + 1) ?? length), index - removed),
  );
  return copy;
}

function isSameDetail(a: EntryDetail | undefined, b: EntryDetail | undefined): boolean {
  if (!a || !b) return a === b;
  const keys = Object.keys(a) as (keyof EntryDetail)[];
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && a[key] === b[key]);
}
