import { UsageError } from '../errors';
import { mentionOption } from '../messages';
import type { Readings, Recording } from '../recording/recording';
import { MILLISECONDS_PER_MINUTE, MINUTES_PER_DAY, firstAtOrAfter, formatTime, type Time } from '../recording/time';

export interface PeriodOptions {
  readonly lastDays?: number;
  /** The last day that is included, as `YYYY-MM-DD`. */
  readonly until?: string;
}

/** The part of a recording that a report covers. */
export interface Period {
  /** It has only the readings and the carbs of the period. */
  readonly recording: Recording;
  /** The first reading, or the start of the days asked for if readings began before it. */
  readonly from: Time;
  /** The last reading, or the end of the days asked for if readings go on after it. */
  readonly to: Time;
}

/** It is undefined if no reading lies in the period. */
export function periodOf(recording: Recording, { lastDays = Infinity, until }: PeriodOptions): Period | undefined {
  const { readings, overlapping, carbs } = recording;
  const { times } = readings;
  if (times.length === 0) return undefined;
  const end = until === undefined ? Infinity : midnightAfter(until);
  const to = Math.min(end, times[times.length - 1]);
  const start = (until === undefined ? to : end) - lastDays * MINUTES_PER_DAY;
  const within = (all: Readings): Readings => readingsBetween(all, start, end);
  const part = {
    ...recording,
    readings: within(readings),
    overlapping: overlapping && within(overlapping),
    carbs: carbs.filter(({ time }) => time >= start && time < end),
  };
  return part.readings.times.length > 0 ? { recording: part, from: Math.max(start, times[0]), to } : undefined;
}

export function midnightAfter(date: string): Time {
  const midnight = Date.parse(`${date}T00:00Z`) / MILLISECONDS_PER_MINUTE;
  if (Number.isNaN(midnight) || !formatTime(midnight).startsWith(date)) {
    throw new UsageError(`There is no date ${date}. Give ${mentionOption('until')} as year, month and day.`);
  }
  return midnight + MINUTES_PER_DAY;
}

function readingsBetween({ times, values, fileIndices, lines, outOfRange }: Readings, from: Time, to: Time): Readings {
  const [start, end] = [firstAtOrAfter(times, from), firstAtOrAfter(times, to)];
  return {
    times: times.subarray(start, end),
    values: values.subarray(start, end),
    fileIndices: fileIndices.subarray(start, end),
    lines: lines.subarray(start, end),
    outOfRange: outOfRange?.subarray(start, end),
  };
}
