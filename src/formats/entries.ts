import type { MealOrigin } from '../recording/recording';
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
  readonly food?: string;
  readonly origin?: MealOrigin;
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

  private columns: Columns;
  /** NaN for an entry that has none. Most tables have none at all. */
  private monotonicTimes?: Float64Array;
  private attributes: EntryAttributes[] = [];
  private readonly latestOfKind = new Map<EntryKind, number>();

  constructor(expectedLength = 0) {
    this.columns = allocate(expectedLength);
  }

  has(kind: EntryKind): boolean {
    return this.latestOfKind.has(kind);
  }

  add(origin: EntryOrigin, kind: EntryKind, value: number, detail?: EntryDetail): void {
    const { time, monotonicTime } = origin.clockTime;
    this.append(time, value, origin.line, this.attributeIndex(origin, kind, detail));
    if (monotonicTime === undefined) return;
    this.monotonicTimes ??= new Float64Array(this.columns.times.length).fill(NaN);
    this.monotonicTimes[this.length - 1] = monotonicTime;
  }

  /** Adds an entry that is like an earlier one in all else. */
  repeat(earlier: number, time: Time, value: number, line: number): void {
    this.append(time, value, line, this.columns.attributeIndices[earlier]);
  }

  /** Whether the last entry is this reading, in local time and with nothing more known of it. */
  endsWithPlainReading(value: number, line: number): boolean {
    const { values, lines } = this.columns;
    const last = this.length - 1;
    return last >= 0 && values[last] === value && lines[last] === line && this.isPlainReading(last);
  }

  /** The readings, if all are of one device in local time and none overlaps, and the indices of the other entries. */
  splitOffPlainReadings(): { readings: PlainReadings; others: number[] } | undefined {
    const { attributes, columns, length } = this;
    const kinds = attributes.filter(({ kind }) => kind === 'reading');
    const isPlain = ({ basis, device, detail }: EntryAttributes): boolean =>
      basis === 'local' && device === kinds[0].device && !detail?.overlaps;
    if (kinds.length === 0 || !kinds.every(isPlain) || this.monotonicTimes) return undefined;
    const isOther = attributes.map(({ kind }) => kind !== 'reading');
    const others = indicesWhere(columns.attributeIndices, isOther, 0, length);
    const readings = without(columns, others, length);
    if (!kinds.some(({ detail }) => detail?.outOfRange)) return { readings, others };
    const own = columns.attributeIndices.subarray(0, length).filter((index) => !isOther[index]);
    const outOfRange = new Int8Array(own.length).map((_, at) => attributes[own[at]].detail?.outOfRange ?? 0);
    return { readings: { ...readings, outOfRange }, others };
  }

  private isPlainReading(at: number): boolean {
    const { kind, basis, detail } = this.attributes[this.columns.attributeIndices[at]];
    return kind === 'reading' && basis === 'local' && !detail && Number.isNaN(this.monotonicTimes?.[at] ?? NaN);
  }

  private append(time: Time, value: number, line: number, attributeIndex: number): void {
    if (this.length === this.columns.times.length) {
      this.resize(Math.max(GROWTH.first, Math.min(GROWTH.factor * this.length, this.length + GROWTH.mostStep)));
    }
    const { times, values, lines, attributeIndices } = this.columns;
    const index = this.length++;
    times[index] = time;
    values[index] = value;
    lines[index] = line;
    attributeIndices[index] = attributeIndex;
    if (time < this.first) this.first = time;
    if (time > this.last) this.last = time;
  }

  /** Where the first `most` entries of one kind are, from the entry `start` on. */
  indicesOf(kind: EntryKind, start = 0, most = Infinity): number[] {
    const isOfKind = this.attributes.map((attributes) => attributes.kind === kind);
    return this.has(kind) ? indicesWhere(this.columns.attributeIndices, isOfKind, start, this.length, most) : [];
  }

  /** All the entries, or those at `indices`. */
  map<Result>(
    convert: (attributes: EntryAttributes, value: number, time: Time, monotonicTime: number, line: number) => Result,
    indices?: readonly number[],
  ): Result[] {
    const { times, values, lines, attributeIndices } = this.columns;
    const results = new Array<Result>(indices?.length ?? this.length);
    for (let index = 0; index < results.length; index++) {
      const at = indices ? indices[index] : index;
      results[index] = convert(
        this.attributes[attributeIndices[at]],
        values[at],
        times[at],
        this.monotonicTimes?.[at] ?? NaN,
        lines[at],
      );
    }
    return results;
  }

  /** Frees the room that was kept for more entries, if that is worth a copy. */
  trim(): void {
    if (this.length < this.columns.times.length / 2) this.resize(this.length);
  }

  clear(): void {
    [this.length, this.first, this.last, this.attributes] = [0, Infinity, -Infinity, []];
    this.latestOfKind.clear();
    this.monotonicTimes = undefined;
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
    const kept = this.monotonicTimes?.subarray(0, this.length);
    if (kept) (this.monotonicTimes = new Float64Array(capacity).fill(NaN)).set(kept);
  }
}

interface Columns {
  readonly times: Float64Array;
  readonly values: Float64Array;
  readonly lines: Uint32Array;
  readonly attributeIndices: Uint32Array;
}

type PlainReadings = Pick<Columns, 'times' | 'values' | 'lines'> & { readonly outOfRange?: Int8Array };

/** In one buffer, since each buffer is costly to make and to collect. */
function allocate(capacity: number): Columns {
  const buffer = new ArrayBuffer(24 * capacity);
  return {
    times: new Float64Array(buffer, 0, capacity),
    values: new Float64Array(buffer, 8 * capacity, capacity),
    lines: new Uint32Array(buffer, 16 * capacity, capacity),
    attributeIndices: new Uint32Array(buffer, 20 * capacity, capacity),
  };
}

function indicesWhere(
  keys: Uint32Array,
  isWanted: readonly boolean[],
  start: number,
  end: number,
  most = Infinity,
): number[] {
  const indices: number[] = [];
  for (let at = start; at < end && indices.length < most; at++) if (isWanted[keys[at]]) indices.push(at);
  return indices;
}

/** A copy of the first `length` entries, without those at the ascending `indices`. */
function without({ times, values, lines }: Columns, indices: readonly number[], length: number): PlainReadings {
  const count = length - indices.length;
  const copy = { times: new Float64Array(count), values: new Float64Array(count), lines: new Uint32Array(count) };
  for (let at = 0, removed = 0; at < length; at++) {
    if (removed < indices.length && at === indices[removed]) {
      removed++;
      continue;
    }
    copy.times[at - removed] = times[at];
    copy.values[at - removed] = values[at];
    copy.lines[at - removed] = lines[at];
  }
  return copy;
}

function isSameDetail(a: EntryDetail | undefined, b: EntryDetail | undefined): boolean {
  if (!a || !b) return a === b;
  const keys = Object.keys(a) as (keyof EntryDetail)[];
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && a[key] === b[key]);
}
