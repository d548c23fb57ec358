import { MINUTES_PER_DAY, MINUTES_PER_HOUR, formatTime, startOfDay, type Time } from '../../recording/time';
import { upperMedian, sampleEvenly, medianStep } from '../collections';
import type { ClockTime } from '../entries';
import type { TableImport } from '../table-import';
import { howToSet, type DateOrder } from '../options';
import { parseColumn } from '../tables/packed-rows';
import { rowAt, type Row, type RowList } from '../tables/row';
import { findDateOrder, undoSwappedDates, type TimestampCell } from './date-order';
import { parseNumber } from './number';
import { fromSerialDate, isInCalendar, parseIsoTime, parseTimestamp, toTime, toWholeSecond } from './timestamp';
import { toWords } from './words';

export interface TimeColumn {
  readonly rows: RowList;
  readonly textOf: (row: Row) => string;
  /** Where the text is that of one cell, its column. */
  readonly column?: number;
  readonly label: string;
  /** The order to take where the dates themselves leave it open. */
  readonly dateOrder?: DateOrder;
  /** Times are UTC even where they do not say so. */
  readonly isUtc?: boolean;
}

export interface Clock {
  /** The time of the cell at an index, if it has one. */
  (index: number): ClockTime | undefined;
  /** Where all times are local and have no offset, the same as bare numbers. See `isInCalendar` for the valid ones. */
  readonly localTimes?: Float64Array;
}

const DEFAULT_START = '2000-01-01T00:00:00';
const ELAPSED_UNITS = {
  seconds: { minutes: 1 / 60, name: /\b(s|secs?|seconds?|sekunden)\b/ },
  minutes: { minutes: 1, name: /\b(mins?|minut\w+)\b/ },
  hours: { minutes: MINUTES_PER_HOUR, name: /\b(h|hrs?|hours?|stunden)\b/ },
  days: { minutes: MINUTES_PER_DAY, name: /\b(d|days?|tage)\b/ },
};
const SENSOR_STEPS = [1, 3, 5, 10, 15];

/** Judges a column as a whole, since no single cell tells 03/04 from 04/03, or minutes from seconds. */
export function readClock(column: TimeColumn, tableImport: TableImport): Clock {
  const sample = sampleEvenly(column.rows).map(column.textOf).filter(Boolean);
  const numbers = sample.flatMap((text) => (parseTimestamp(text) ? [] : (parseNumber(text) ?? [])));
  if (numbers.length > sample.length / 2) return numericClock(column, tableImport, upperMedian(numbers));
  const dateless = sample.filter((text) => /^\d+:\d\d/.test(text) && !parseTimestamp(text)?.date);
  return dateless.length > sample.length / 2 ? datelessClock(column, tableImport) : calendarClock(column, tableImport);
}

export function localClockTime(time: Time): ClockTime | undefined {
  return isInCalendar(time) ? { time, basis: 'local', monotonicTime: undefined } : undefined;
}

/** Without an offset, the time stays in UTC until the subject's time zone is known. */
export function utcClockTime(utc: Time, offset?: number): ClockTime | undefined {
  if (!isInCalendar(utc)) return undefined;
  if (offset === undefined || Math.abs(offset) > MINUTES_PER_DAY)
    return { time: utc, basis: 'utc', monotonicTime: utc };
  return { time: toWholeSecond(utc + offset), basis: 'offset', monotonicTime: utc };
}

function calendarClock(
  { rows, textOf, column = -1, label, dateOrder, isUtc }: TimeColumn,
  tableImport: TableImport,
): Clock {
  const times = parseColumn(rows, column, parseIsoTime);
  const others = new Map<number, TimestampCell>();
  for (const index of indicesOfNaN(times)) {
    const row = rowAt(rows, index);
    const text = textOf(row);
    times[index] = parseIsoTime(text);
    const timestamp = Number.isNaN(times[index]) ? parseTimestamp(text) : undefined;
    if (timestamp?.date) others.set(index, { timestamp, text, line: row.line });
  }

  const written = [...others.values()];
  const bare = written.filter(({ timestamp }) => timestamp.secondOfDay === undefined);
  if (bare.length > 1 && bare.length > rows.length / 2) {
    // In a folder, such a table is most likely one of visits or laboratory results.
    tableImport.mayNotBeData ||= !tableImport.isVendorExport;
    tableImport.fail(
      `No readable time: "${bare[0].text}" has no time of day. Export the data with both date and time.`,
      bare[0].line,
    );
  }

  const unordered = written.filter(({ timestamp }) => !timestamp.isOrdered);
  const order = unordered.length > 0 ? findDateOrder(unordered, tableImport, dateOrder) : 'ymd';
  if (unordered.length > 0 || !tableImport.dateOrder) tableImport.dateOrder = order;
  for (const [index, { timestamp }] of others) times[index] = toTime(timestamp, order);
  if (unordered.length > 0) {
    const converted = [...times.keys()].filter(
      (index) => others.get(index)?.timestamp.isOrdered ?? isFinite(times[index]),
    );
    undoSwappedDates(times, converted, tableImport);
  }

  // "Z" alone says nothing of the local time. Beside other offsets, it is a real one: London in winter.
  const hasOffsets = written.some(({ timestamp }) => Boolean(timestamp.offset));
  const saysUtc = isUtc ?? /\b(utc|gmt|zulu)\b(?! \d)/.test(toWords(label));
  if (!saysUtc && written.every(({ timestamp }) => timestamp.offset === undefined)) {
    return Object.assign((index: number) => localClockTime(times[index]), { localTimes: times });
  }
  return (index) => {
    const offset = others.get(index)?.timestamp.offset;
    if (offset === undefined) return saysUtc ? utcClockTime(times[index]) : localClockTime(times[index]);
    return utcClockTime(toWholeSecond(times[index] - offset), hasOffsets ? offset : undefined);
  };
}

function indicesOfNaN(values: Float64Array): number[] {
  const indices: number[] = [];
  // `includes` is native, so that the usual column with no such value needs no loop of ours.
  if (values.includes(NaN)) values.forEach((value, index) => Number.isNaN(value) && indices.push(index));
  return indices;
}

function numericClock(column: TimeColumn, tableImport: TableImport, typical: number): Clock {
  const values = Array.from(column.rows, (row) => tableImport.parseNumber(column.textOf(row), row.line) ?? NaN);
  const step = medianStep(values);
  const isElapsed = tableImport.options.elapsedUnit !== undefined;

  if (typical >= 1e8) {
    // Seconds, milliseconds, microseconds or nanoseconds: only one of them gives a year in which sensors exist.
    const perSecond = 1000 ** Math.max(0, Math.floor((Math.log10(typical) - 8) / 3));
    return (index) => utcClockTime(Math.floor(values[index] / perSecond) / 60);
  }
  if (!isElapsed && typical > 30_000 && typical < 80_000 && !(step >= 1 && values.every((value) => !(value % 1)))) {
    tableImport.note('Times were read as spreadsheet serial dates.');
    return (index) => localClockTime(fromSerialDate(values[index]));
  }
  // No vendor writes elapsed time, so this is another column in the place of one that is missing.
  if (tableImport.isVendorExport) return () => undefined;
  const [unit, { minutes }] = elapsedUnit(column, tableImport, step);
  const start = startOf(tableImport, `Times were read as elapsed ${unit}`);
  return (index) => localClockTime(toWholeSecond(start + values[index] * minutes));
}

function elapsedUnit(column: TimeColumn, tableImport: TableImport, step: number): [string, { minutes: number }] {
  const units = Object.entries(ELAPSED_UNITS);
  const fitting = units.filter(([, { minutes }]) =>
    SENSOR_STEPS.some((usual) => Math.abs((step * minutes) / usual - 1) < 0.05),
  );
  const found =
    units.find(([unit]) => unit === tableImport.use('elapsedUnit')) ??
    units.find(([, { name }]) => name.test(toWords(column.label))) ??
    // A step of 1 may as well be a count of samples.
    (fitting.length === 1 && step !== 1 ? fitting[0] : undefined);
  if (found) return found;
  const last = rowAt(column.rows, -1);
  const question = `The time column "${column.label}" contains plain numbers such as "${column.textOf(last)}". What is their unit?`;
  const choices = units.map(([unit]) => ({ value: unit, label: `Elapsed ${unit}` }));
  return tableImport.ask({ option: 'elapsedUnit', question, choices }, last.line);
}

/** Times of day with no date, in which a long step back is the next day. Hours past 24 count on. */
function datelessClock({ rows, textOf }: TimeColumn, tableImport: TableImport): Clock {
  let day = startOfDay(startOf(tableImport, 'Times have no date, so they were read as consecutive days'));
  let previous = 0;
  const times = Array.from(rows, textOf).map((text) => {
    const second = parseTimestamp(text)?.secondOfDay;
    const minute = second === undefined ? parseDuration(text) : second / 60;
    if (minute === undefined) return NaN;
    if (minute < previous - MINUTES_PER_DAY / 2) day += MINUTES_PER_DAY;
    previous = minute;
    return toWholeSecond(day + minute);
  });
  return (index) => localClockTime(times[index]);
}

/** `h:mm` or `h:mm:ss`, in minutes. */
export function parseDuration(text: string): number | undefined {
  const match = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(text);
  return match ? MINUTES_PER_HOUR * Number(match[1]) + Number(match[2]) + Number(match.at(3) ?? 0) / 60 : undefined;
}

/** When elapsed time is zero. It tells the user `what` was done. */
export function startOf(tableImport: TableImport, what: string): Time {
  const start = tableImport.use('start');
  const time = parseStart(start ?? DEFAULT_START);
  if (start === undefined)
    tableImport.warn(`${what}, starting at ${DEFAULT_START}. To get the real dates, set ${howToSet('start')}.`);
  else tableImport.note(`${what}, starting at ${formatTime(time)}.`);
  return time;
}

/** NaN unless the text is a date whose order is unambiguous. */
export function parseStart(text: string): Time {
  const timestamp = parseTimestamp(text);
  return timestamp?.isOrdered ? toTime(timestamp, 'ymd') : NaN;
}
