import { firstAtOrAfter } from '../../src/recording/time';
import { unpack } from '../../src/views/format/packed';
import type { PersonTrace, Points, SignalRow } from '../../src/views/format/trace';

export const HOUR = 3600;
export const DAY = 24 * HOUR;

/** Seconds on the wearer's clock. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** Values at ascending times. NaN breaks the line. */
export interface Series {
  readonly times: Float64Array;
  readonly values: Float64Array;
}

export interface Row extends Omit<SignalRow, 'lines'> {
  readonly lines: readonly (Series & { readonly label: string })[];
}

/** One person's part of the view, unpacked. */
export interface Person extends Pick<PersonTrace, 'id' | 'caption' | 'meals' | 'detections' | 'lanes' | 'audit'> {
  readonly glucose: Series;
  readonly boluses: Series;
  readonly calibrations: Series;
  readonly rows: readonly Row[];
  readonly extent: Span;
}

export function unpackPerson(trace: PersonTrace): Person {
  const series = ({ times, values }: Points): Series => ({ times: unpack(times), values: unpack(values) });
  const glucose = series(trace.glucose);
  const times = unpack(trace.signalTimes);
  const from = glucose.times.at(0) ?? 0;
  return {
    ...trace,
    glucose,
    boluses: series(trace.boluses),
    calibrations: series(trace.calibrations),
    rows: trace.rows.map((row) => ({
      ...row,
      lines: row.lines.map(({ label, values }) => ({ label, times, values: unpack(values) })),
    })),
    extent: { from, to: Math.max(glucose.times.at(-1) ?? 0, from + HOUR) },
  };
}

/** `YYYY-MM-DD HH:mm:ss`. Plotly would shift a number by the browser's time zone, but leaves this as it is. */
export function toDateText(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(0, 19).replace('T', ' ');
}

export function toMinuteText(seconds: number): string {
  return toDateText(seconds).slice(0, 16);
}

export function fromDateText(text: string): number {
  const [date, time = '00:00'] = text.split(' ');
  return Date.parse(`${date}T${time.includes(':') ? time : `${time}:00`}Z`) / 1000;
}

/** The indices to draw of `span`: all of them, or in each of `buckets` the lowest, the highest and a gap. */
export function thin({ times, values }: Series, { from, to }: Span, buckets: number): number[] {
  const start = Math.max(0, firstAtOrAfter(times, from) - 1);
  const end = Math.min(times.length, firstAtOrAfter(times, to) + 1);
  const size = Math.max(1, Math.floor((end - start) / buckets));
  const kept: number[] = [];
  for (let first = start; first < end; first += size) {
    let [lowest, highest, gap] = [first, first, first];
    for (let index = first; index < Math.min(end, first + size); index++) {
      if (Number.isNaN(values[index])) gap = index;
      else {
        if (!(values[lowest] <= values[index])) lowest = index;
        if (!(values[highest] >= values[index])) highest = index;
      }
    }
    const chosen = Number.isNaN(values[gap]) ? [lowest, highest, gap] : [lowest, highest];
    kept.push(...new Set(chosen.sort((a, b) => a - b)));
  }
  return kept;
}

/** The value on the drawn line at `time`, or NaN in a gap. */
export function valueAt({ times, values }: Series, time: number): number {
  const next = firstAtOrAfter(times, time);
  if (times[next] === time) return values[next];
  if (next === 0 || next === times.length) return NaN;
  const share = (time - times[next - 1]) / (times[next] - times[next - 1]);
  return values[next - 1] + share * (values[next] - values[next - 1]);
}
