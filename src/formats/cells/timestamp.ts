import { MILLISECONDS_PER_MINUTE, MINUTES_PER_DAY, MINUTES_PER_HOUR, type Time } from '../../recording/time';
import type { DateOrder } from '../options';
import { toKey } from './words';

/** A date, a time of day or both, as written. Fractions of a second are dropped. */
export interface Timestamp {
  /** Year, month and day if `isOrdered`. Otherwise three numbers whose order the whole column must settle. */
  readonly date?: readonly [number, number, number];
  readonly isOrdered: boolean;
  readonly secondOfDay?: number;
  /** Minutes ahead of UTC. */
  readonly offset?: number;
}

/** The usual spelling, `YYYY-MM-DDTHH:mm:ss`, has a fast path. */
const ISO_TIME = /^\d{4}-\d\d-\d\d[T ]([01]\d|2[0-3]):[0-5]\d:[0-5]\d$/;
const [HYPHEN, COLON, LETTER_T, SPACE] = Array.from('-:T ', (character) => character.charCodeAt(0));
const CLOCK =
  /(?:^|[\sT_,]+)(?:([ap])\.? ?m\.? )?(\d{1,2})[:h](\d\d)(?::(\d\d)(?:[.,]\d+)?)?(?: ?([ap])\.? ?m\b\.?)?(?: ?(?:(Z|UTC|GMT)?([-+]\d\d?(?::?\d\d)?)?)| Uhr| [A-Z]{2,5})(?: \(.*\))?(?= \d{4}$|$)/i;
const DOTTED_CLOCK = /(?<=\d{2} )(\d{1,2})\.(\d\d)(?:\.(\d\d))?$/;
/** SAS joins the date and the time with a colon. */
const SAS_DATE = /^(\d\d[a-z]{3}\d{2,4}):/i;
/** Cameras write `2015:05:18 07:12:09`. */
const EXIF_DATE = /^(\d{4}):(\d\d):(\d\d)(?= )/;
/** .NET writes milliseconds of UTC, and perhaps the local offset: `/Date(1757966504000-0500)/`. */
const DOTNET_DATE = /^\\?\/?Date\((\d{11,13})([-+]\d{4})?\)\\?\/?$/;
const CLOCK_FIRST = /^(\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?),? (\d+[-/.]\d+[-/.]\d+)$/i;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:[T _-]?(\d\d):?(\d\d):?(\d\d)?)?(Z?)$/;
const NUMERIC_DATE = /^(?:\p{L}{2,10}\.?,? )?(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{1,4})\.?$/u;
const MONTHS = [
  /^(jan|ene|gen)/,
  /^(feb|fev)/,
  /^(mar|mrz|mrt|maa)/,
  /^(apr|avr|abr)/,
  /^(ma[yij]|mei|mag)/,
  /^(jun|juin|giu)/,
  /^(jul|juil|lug)/,
  /^(aug|aou|ago)/,
  /^(sep|set)/,
  /^(o[ck]t|ott|out)/,
  /^nov/,
  /^(de[cz]|dic)/,
];

/** Years outside these are dummies, such as the 0001 of LibreView. Studies that shift dates stay within them. */
const YEARS = { first: 1900, last: 2200 };
/** Looking a month up is many times faster than `Date.UTC`. */
const MONTH_STARTS = Float64Array.from(
  { length: 12 * (YEARS.last - YEARS.first + 1) + 1 },
  (_, month) => Date.UTC(YEARS.first, month) / MILLISECONDS_PER_MINUTE,
);
const SERIAL_DATE_OF_1970 = 25_569;

export function parseTimestamp(written: string): Timestamp | undefined {
  if (written.length < 4 || written.length > 80) return undefined;
  if (ISO_TIME.test(written)) return parseIsoTimestamp(written);
  const dotnet = DOTNET_DATE.exec(written);
  if (dotnet) return fromEpoch(Number(dotnet[1]), parseOffset(dotnet.at(2) ?? '') ?? 0);
  const text = written
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .replace(/(\d+) ?[年년] ?(\d+) ?[月월] ?(\d+) ?[日일] ?/, '$1-$2-$3 ')
    .trim()
    .replace(COMPACT, (_, ...[y, m, d, hour, minute, second = '00', zone]: (string | undefined)[]) =>
      [[y, m, d].join('-'), hour && [hour, minute, second].join(':'), zone].filter(Boolean).join(' '),
    )
    .replace(EXIF_DATE, '$1-$2-$3')
    .replace(SAS_DATE, '$1 ')
    .replace(CLOCK_FIRST, '$2 $1')
    .replace(DOTTED_CLOCK, (clock) => clock.replaceAll('.', ':'));

  const clock = CLOCK.exec(text);
  if (!clock) return parseDate(text);
  const [whole, before, hours, minutes, seconds = '0', after, utc, shift] = clock as (string | undefined)[];
  const half = (before ?? after)?.toLowerCase();
  const hour = half && Number(hours) <= 12 ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  const secondOfDay = 3600 * hour + 60 * Number(minutes) + Number(seconds);
  if (Number(minutes) > 59 || Number(seconds) > 60 || secondOfDay > 60 * MINUTES_PER_DAY) return undefined;

  const rest = text.replace(whole ?? '', '').trim();
  const day = rest === '' ? { isOrdered: true } : parseDate(rest);
  return day && { ...day, secondOfDay, offset: shift ? parseOffset(shift) : utc ? 0 : undefined };
}

function fromEpoch(milliseconds: number, offset: number): Timestamp {
  const local = new Date(milliseconds + offset * MILLISECONDS_PER_MINUTE);
  return { ...parseIsoTimestamp(local.toISOString()), offset };
}

function parseIsoTimestamp(text: string): Timestamp {
  const [year, month, day, hour, minute, second] = text.split(/\D/).map(Number);
  return { date: [year, month, day], isOrdered: true, secondOfDay: 3600 * hour + 60 * minute + second };
}

function parseDate(text: string): Timestamp | undefined {
  const numeric = NUMERIC_DATE.exec(text);
  if (numeric) {
    const [, first, , second, third] = numeric;
    const date = [Number(first), Number(second), Number(third)] as const;
    if (first.length === 4) return { date, isOrdered: true };
    return third.length === 2 || date[2] >= YEARS.first ? { date, isOrdered: false } : undefined;
  }

  const numbers = text.match(/\d+/g);
  // The month is sought from the end, since a weekday before it can look like one: "mar." is a French Tuesday.
  const months = (text.match(/\p{L}{3,}/gu) ?? []).map(
    (word) => MONTHS.findIndex((name) => name.test(toKey(word))) + 1,
  );
  const month = months.findLast((found) => found > 0);
  if (numbers?.length !== 2 || month === undefined || months.length > 2) return undefined;
  const [day, year] = (numbers[0].length === 4 ? numbers.toReversed() : numbers).map(Number);
  return { date: [fullYear(year), month, day], isOrdered: true };
}

/** `+01:00`, `-0700` or `+2`, in minutes. */
export function parseOffset(text: string): number | undefined {
  const match = /^([-+])(\d\d?)(?::?([0-5]\d))?$/.exec(text);
  if (!match || Number(match[2]) > 14) return undefined;
  const minutes = MINUTES_PER_HOUR * Number(match[2]) + Number(match.at(3) ?? 0);
  return match[1] === '-' ? 0 - minutes : minutes;
}

/** The time on the clock that wrote the timestamp, or NaN if it names no day that exists. A bare date is midnight. */
export function toTime({ date, isOrdered, secondOfDay = 0 }: Timestamp, order: DateOrder): Time {
  if (!date) return NaN;
  if (isOrdered) return calendarTime(...date, secondOfDay);
  const [year, month, day] = ['y', 'm', 'd'].map((field) => date[order.indexOf(field)]);
  return calendarTime(fullYear(year), month, day, secondOfDay);
}

/** NaN for any spelling but the usual one, `YYYY-MM-DDTHH:mm:ss`, which may have a space for its T. */
export function parseIsoTime(text: string, start = 0, end = text.length): Time {
  if (end - start !== 19) return NaN;
  const middle = text.charCodeAt(start + 10);
  const isDate = text.charCodeAt(start + 4) === HYPHEN && text.charCodeAt(start + 7) === HYPHEN;
  const isTime = text.charCodeAt(start + 13) === COLON && text.charCodeAt(start + 16) === COLON;
  if (!isDate || !isTime || (middle !== LETTER_T && middle !== SPACE)) return NaN;
  const hour = twoDigits(text, start + 11);
  const minute = twoDigits(text, start + 14);
  const second = twoDigits(text, start + 17);
  if (hour > 23 || minute > 59 || second > 59) return NaN;
  const year = 100 * twoDigits(text, start) + twoDigits(text, start + 2);
  return calendarTime(year, twoDigits(text, start + 5), twoDigits(text, start + 8), 3600 * hour + 60 * minute + second);
}

/** Any other characters give a number that is too large for every part of a time. */
function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const units = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && units >= 0 && units <= 9 ? 10 * tens + units : 9999;
}

/** From a spreadsheet's count of days. */
export function fromSerialDate(days: number): Time {
  return toWholeSecond((days - SERIAL_DATE_OF_1970) * MINUTES_PER_DAY);
}

/** Arithmetic on times goes through this, so that equal times stay equal as numbers. */
export function toWholeSecond(time: Time): Time {
  return Math.round(time * 60) / 60;
}

export function isInCalendar(time: Time): boolean {
  const year = 1970 + time / MINUTES_PER_DAY / 365.2425;
  return year >= YEARS.first && year <= YEARS.last + 1;
}

function calendarTime(year: number, month: number, day: number, secondOfDay: number): Time {
  if (year < YEARS.first || year > YEARS.last || month < 1 || month > 12 || day < 1) return NaN;
  const monthIndex = 12 * (year - YEARS.first) + month - 1;
  const midnight = MONTH_STARTS[monthIndex] + (day - 1) * MINUTES_PER_DAY;
  return midnight < MONTH_STARTS[monthIndex + 1] ? (60 * midnight + secondOfDay) / 60 : NaN;
}

function fullYear(year: number): number {
  return year >= 100 ? year : year + (year < 70 ? 2000 : 1900);
}
