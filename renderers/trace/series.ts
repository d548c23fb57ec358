import { firstAtOrAfter } from '../../src/recording/time';

export { valueAt } from '../../src/recording/time';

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

/** `YYYY-MM-DD HH:mm:ss`. Plotly would shift a number by the browser's time zone, but leaves this as it is. */
export function toDateText(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(0, 19).replace('T', ' ');
}

export function toMinuteText(seconds: number): string {
  return toDateText(seconds).slice(0, 16);
}

export function toDayText(seconds: number): string {
  return toDateText(seconds).slice(0, 10);
}

export function fromDateText(text: string): number {
  const [date, time = '00:00'] = text.split(' ');
  return Date.parse(`${date}T${time.includes(':') ? time : `${time}:00`}Z`) / 1000;
}

/** The indices to draw of `span`: in each of `buckets` equal stretches of time, the lowest, the highest and a gap. */
export function downsample({ times, values }: Series, { from, to }: Span, buckets: number): number[] {
  const end = Math.min(times.length, firstAtOrAfter(times, to) + 1);
  const width = (to - from) / buckets;
  const kept: number[] = [];
  for (let index = Math.max(0, firstAtOrAfter(times, from) - 1); index < end;) {
    // Buckets are counted from a fixed time, so that the line keeps its shape as the window moves.
    const bucket = Math.floor(times[index] / width);
    let [lowest, highest, gap] = [index, index, index];
    do {
      if (Number.isNaN(values[index])) gap = index;
      else {
        if (!(values[lowest] <= values[index])) lowest = index;
        if (!(values[highest] >= values[index])) highest = index;
      }
    } while (++index < end && Math.floor(times[index] / width) === bucket);
    const chosen = Number.isNaN(values[gap]) ? [lowest, highest, gap] : [lowest, highest];
    kept.push(...new Set(chosen.sort((a, b) => a - b)));
  }
  return kept;
}
