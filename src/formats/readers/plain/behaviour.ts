/** How the numbers of a column behave in time. A sensor's are regular and change smoothly, and doses and grams are not. */
import { MINUTES_PER_DAY } from '../../../recording/time';
import { parseDuration } from '../../cells/clock';
import { parseNumber } from '../../cells/number';
import { parseIsoTime, parseTimestamp, toTime } from '../../cells/timestamp';
import { groupBy, medianStep, upperMedian } from '../../collections';
import { rowAt, type RowList } from '../../tables/row';
import { timeText, type TimeSource } from '../section';

export interface Behaviour {
  /** How many cells hold a number other than zero, up to the size of the sample. */
  readonly count: number;
  /** The median of those numbers, and of the minutes between them. */
  readonly typical: number;
  readonly intervalMinutes: number;
  /** They follow each other as closely and as regularly as a sensor's readings. */
  readonly isContinuous: boolean;
  /** They are continuous, change smoothly and are seldom zero. */
  readonly isTrace: boolean;
  /** They are as far apart as the measurements of a meter. */
  readonly isOccasional: boolean;
  /** They change by the same step in each row, as a count or a setting does. */
  readonly isLinear: boolean;
}

interface Point {
  readonly subject: string;
  readonly time: number;
  readonly value: number;
}

const SAMPLE_SIZE = 300;
const LONGEST_INTERVAL_MINUTES = { sensor: 20, resampled: 65 };
const USUAL_INTERVAL_MINUTES = 5;
/** Intervals within `tolerance` of the median are regular, and `share` of them must be. */
const REGULAR = { tolerance: 0.25, share: 0.6 };
/** A step is smooth if it changes the value by at most this fraction: 15 % in 5 min, and 35 % in 15 min. */
const SMOOTH = { atOnce: 0.05, perMinute: 0.02, share: 0.85 };
const LARGEST_SHARE_OF_ZEROS = 0.2;
const FEWEST_LINEAR_STEPS = 12;

export function describeBehaviour(rows: RowList, column: number, time: TimeSource, id: number): Behaviour {
  const { points, zeros } = samplePoints(rows, column, time, id);
  const steps = [...groupBy(points, ({ subject }) => subject).values()]
    .map((own) => own.toSorted((a, b) => a.time - b.time))
    .flatMap((own) =>
      own.slice(1).map(({ time, value }, index) => ({
        minutes: time - own[index].time,
        change: value - own[index].value,
        value,
      })),
    )
    .filter(({ minutes }) => minutes > 0);
  const shareOf = (holds: (step: (typeof steps)[number]) => boolean): number =>
    steps.filter(holds).length / steps.length;

  const intervalMinutes = upperMedian(steps.map(({ minutes }) => minutes));
  const isRegular =
    shareOf(({ minutes }) => Math.abs(minutes / intervalMinutes - 1) <= REGULAR.tolerance) >= REGULAR.share;
  const isSmooth =
    shareOf(({ minutes, change, value }) => Math.abs(change / value) <= SMOOTH.atOnce + SMOOTH.perMinute * minutes) >=
    SMOOTH.share;
  const isContinuous = isRegular && intervalMinutes <= LONGEST_INTERVAL_MINUTES.sensor;
  return {
    count: points.length,
    typical: upperMedian(points.map(({ value }) => value)),
    intervalMinutes,
    isContinuous,
    isTrace: isContinuous && isSmooth && zeros <= LARGEST_SHARE_OF_ZEROS * (zeros + points.length),
    // Many values at one time are a sign of a lost clock or of several people, and not of a meter.
    isOccasional:
      steps.length >= points.length / 4 &&
      intervalMinutes > LONGEST_INTERVAL_MINUTES[isRegular ? 'resampled' : 'sensor'],
    isLinear: steps.length >= FEWEST_LINEAR_STEPS && steps.every(({ change }) => change === steps[0].change),
  };
}

function samplePoints(
  rows: RowList,
  column: number,
  source: TimeSource,
  id: number,
): { points: Point[]; zeros: number } {
  const points: Point[] = [];
  let zeros = 0;
  let minutesPerUnit: number | undefined;
  for (let index = 0; index < rows.length && points.length < SAMPLE_SIZE; index++) {
    const row = rowAt(rows, index);
    const text = row.text(column);
    const value = text === '' ? undefined : parseNumber(text);
    if (value === 0) zeros++;
    if (!value) continue;
    const written = timeText(row, source);
    const time = roughTime(written) ?? (parseNumber(written) ?? NaN) * (minutesPerUnit ??= roughUnit(rows, source));
    // A time of day with no date follows the one before it.
    const before = /^\d\d?:/.test(written) && time < MINUTES_PER_DAY ? (points.at(-1)?.time ?? time) : time;
    const days = Math.round((before - time) / MINUTES_PER_DAY);
    if (!Number.isNaN(time)) points.push({ subject: row.text(id), time: time + days * MINUTES_PER_DAY, value });
  }
  return { points, zeros };
}

/** Good enough for the intervals within a day, and it asks nothing about a table that may be of no use. */
function roughTime(text: string): number | undefined {
  const iso = parseIsoTime(text);
  if (!Number.isNaN(iso)) return iso;
  const timestamp = parseTimestamp(text);
  if (!timestamp?.date) return timestamp?.secondOfDay === undefined ? parseDuration(text) : timestamp.secondOfDay / 60;
  return toTime(timestamp, 'dmy') || toTime(timestamp, 'mdy') || toTime(timestamp, 'ymd');
}

/** Minutes in one unit of a column of numbers. Elapsed time has no known unit, so its usual step stands for a sensor's. */
function roughUnit(rows: RowList, source: TimeSource): number {
  const times = [...rows.slice(0, SAMPLE_SIZE)].flatMap((row) => parseNumber(timeText(row, source)) ?? []);
  const typical = upperMedian(times);
  if (typical >= 1e8) return 1 / 60 / 1000 ** Math.floor((Math.log10(typical) - 8) / 3);
  if (typical > 30_000 && typical < 80_000 && times.some((time) => time % 1 !== 0)) return MINUTES_PER_DAY;
  const step = medianStep(times);
  const repeats = times.filter(
    (time, index) => Math.abs(Math.abs(time - times[index - 1]) / step - 1) < REGULAR.tolerance,
  );
  return repeats.length >= REGULAR.share * (times.length - 1) ? USUAL_INTERVAL_MINUTES / step : 1;
}
