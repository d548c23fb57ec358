/**
 * A time on the subject's local clock, in minutes since 1970-01-01T00:00 on that clock. It has no zone, so that no
 * result depends on the machine's. `Date` serves only as a calendar, through its UTC methods.
 */
export type Time = number;

export const MINUTES_PER_HOUR = 60;
export const MINUTES_PER_DAY = 1440;
export const MILLISECONDS_PER_MINUTE = 60_000;

/** `YYYY-MM-DDTHH:mm:ss`. */
export function formatTime(time: Time): string {
  return new Date(Math.round(time * 60) * 1000).toISOString().slice(0, 19);
}

export function startOfDay(time: Time): Time {
  return Math.floor(time / MINUTES_PER_DAY) * MINUTES_PER_DAY;
}

/** Minutes since the midnight before `time`. */
export function minuteOfDay(time: Time): number {
  return time - startOfDay(time);
}

/** The index of the first of the ascending `times` that is not before `time`, or their count if all are. */
export function firstAtOrAfter(times: ArrayLike<Time>, time: Time): number {
  let low = 0;
  let high = times.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of the first of the ascending `times` that is after `time`, or their count if none is. */
export function firstAfter(times: ArrayLike<Time>, time: Time): number {
  let index = firstAtOrAfter(times, time);
  while (times[index] === time) index++;
  return index;
}

/** The midnights that begin the days in which any of the ascending `times` lies. */
export function midnightsOf(times: ArrayLike<Time>): Time[] {
  const days: Time[] = [];
  for (let next = 0; next < times.length; next = firstAtOrAfter(times, days[days.length - 1] + MINUTES_PER_DAY)) {
    days.push(startOfDay(times[next]));
  }
  return days;
}

/** Whether any of the ascending `times` lies from `from` to `to`, both included. */
export function anyWithin(times: ArrayLike<Time>, from: Time, to: Time): boolean {
  return times[firstAtOrAfter(times, from)] <= to;
}

/** The index of the one nearest to `time` of the ascending `times`, of which there is at least one. */
export function nearestIndex(times: ArrayLike<Time>, time: Time): number {
  const next = Math.min(firstAtOrAfter(times, time), times.length - 1);
  return next > 0 && time - times[next - 1] < times[next] - time ? next - 1 : next;
}

/** By linear interpolation, or NaN outside the series and beside a NaN. */
export function valueAt({ times, values }: Record<'times' | 'values', ArrayLike<number>>, time: Time): number {
  const next = firstAtOrAfter(times, time);
  if (times[next] === time) return values[next];
  if (next === 0 || next === times.length) return NaN;
  const share = (time - times[next - 1]) / (times[next] - times[next - 1]);
  return values[next - 1] + share * (values[next] - values[next - 1]);
}
