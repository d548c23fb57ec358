import { MINUTES_PER_DAY, formatTime } from '../../../recording/time';
import { startOf } from '../../cells/clock';
import { isMissing, parseNumber } from '../../cells/number';
import { parseTimestamp } from '../../cells/timestamp';
import { says } from '../../cells/words';
import type { TableImport } from '../../table-import';
import type { Row } from '../../tables/row';
import { ABSENT } from '../header';
import { type Section, type TimeSource } from '../section';
import type { PlainColumns } from './columns';
import { filledDown } from './repairs';
import { ROLES, namesGlucose, rankColumns } from './roles';

export interface Timing {
  /** The table, with times that were split over columns or typed freely rewritten in a standard form. */
  readonly section: Section;
  readonly source: TimeSource;
  /** Where meals are listed beside the readings, the column of their own times. */
  readonly mealTime: number;
}

/** The date or the time of day, where the two are apart. `format` writes it into the first of its columns. */
interface DateOrClockColumns {
  readonly columns: readonly number[];
  readonly format?: (row: Row) => string;
}

type TimeKind = 'full' | 'date' | 'clock' | 'fraction' | 'number' | 'none';

/** What spreadsheets, R and pandas put before a time of day. */
const DUMMY_DATE = /^(1899-12-3[01]|1900-01-0[01]|1904-01-01|1970-01-01)[T ]/;
const TYPED_CLOCK = /^(\d\d?)(?:[.h]([0-5]\d)|h|(?= ?[ap]))( ?[ap]\.? ?m\.?)?$/i;
/** In a label that is all in one case, such as `DAYSFROMENROLL`, the words run together. */
const DAY_NUMBER =
  /^(study ?)?(day|tag|jour|dia|giorno|dag)( (no|nr|number|index))?$|days? ?(from|since|after|of ?study)|\b(relative|elapsed) ?days?$/;
/** A device's own count of time, which it keeps beside the wearer's clock. */
const INTERNAL_CLOCK = /internal|\bsystem/;

export function findTime(section: Section, columns: PlainColumns, tableImport: TableImport): Timing | undefined {
  const { header } = section;
  const kinds = header.words.map((words, column) =>
    columns.isFree(column) ? timeKind(section.sample(column), words) : 'none',
  );
  const [givenDate, givenTime] = [columns.given('date').at(0), columns.given('time').at(0)];
  // Of two columns of times, the second is that of the meals.
  const mealTime = columns.given('time').at(1) ?? findMealTime(section, kinds);
  columns.take(mealTime);
  const first = (kind: TimeKind): number =>
    kinds.findIndex(
      (found, column) =>
        found === kind &&
        column !== mealTime &&
        !ROLES.time.exclude.test(header.words[column]) &&
        !(INTERNAL_CLOCK.test(header.words[column]) && kinds.indexOf(kind) !== kinds.lastIndexOf(kind)),
    );
  const chosen = givenTime ?? givenDate ?? columns.chosen('timeColumn');

  const date = findDate(section, givenDate ?? first('date'), columns, tableImport);
  const isGivenClock = givenTime !== undefined && (givenDate !== undefined || isClock(section, givenTime));
  const known = isGivenClock ? givenTime : first('clock') === ABSENT ? first('fraction') : first('clock');
  const clock = date && findClock(section, known, columns);
  if (date && clock) {
    const used = [...date.columns, ...clock.columns];
    if (chosen === undefined ? first('full') === ABSENT : used.includes(chosen)) {
      for (const column of used) columns.assign(column, date.columns.includes(column) ? 'date' : 'time');
      const source = [date.columns[0], clock.columns[0]] as const;
      return {
        section: reformatted(reformatted(filledDown(section, source[0], tableImport), date), clock),
        source,
        mealTime,
      };
    }
  }

  let source = chosen ?? findDotnetTime(section, columns);
  for (const kind of ['full', 'number', 'clock', 'fraction', 'date'] as const) {
    if (source === ABSENT) source = columns.pick(ROLES.time, 'timeColumn', (column) => kinds[column] === kind);
  }
  // With nothing readable in it, the column is still the one that a message should name.
  if (source === ABSENT)
    source = header.words.findIndex((words, column) => columns.isFree(column) && says(words, 'time'));
  columns.assign(source, 'time');
  return source === ABSENT ? undefined : { section, source, mealTime };
}

/** Dexcom Share gives each moment three times, and only one of them with the wearer's offset. */
function findDotnetTime(section: Section, columns: PlainColumns): number {
  const holding = (pattern: RegExp): number | undefined =>
    [...section.header.keys.keys()].find(
      (column) => columns.isFree(column) && holdsOnly(section.sample(column), pattern),
    );
  return holding(/Date\(\d+[-+]/) ?? holding(/Date\(\d/) ?? ABSENT;
}

function isClock(section: Section, column: number): boolean {
  const texts = section.sample(column);
  return ['clock', 'fraction'].includes(timeKind(texts, 'time')) || isDigitClock(texts);
}

function reformatted(section: Section, { columns, format }: DateOrClockColumns): Section {
  return format ? section.rewritten(columns[0], format) : section;
}

/** A second column of times, right of the glucose, that is named for meals or is far shorter than the first. */
function findMealTime(section: Section, kinds: readonly TimeKind[]): number {
  const { header } = section;
  const glucose = rankColumns(header, ROLES.glucose).at(0)?.[0] ?? Infinity;
  const meals = [ROLES.carbs, ROLES.meal].flatMap((role) => rankColumns(header, role).flat());
  const main = kinds.findIndex((kind) => kind === 'full' || kind === 'date');
  const isShort = (column: number): boolean => section.sample(column).length < section.sample(main).length / 2;
  return kinds.findIndex(
    (kind, column) =>
      kind === 'full' &&
      column > Math.max(main, glucose) &&
      (says(header.words[column].replace(/time$/, ''), 'meal', 'carbs') ||
        (meals.includes(column + 1) && isShort(column))),
  );
}

function findDate(
  section: Section,
  known: number,
  columns: PlainColumns,
  tableImport: TableImport,
): DateOrClockColumns | undefined {
  const { header } = section;
  const isCount = (text: string): boolean => /^-?\d{1,4}(\.0+)?$/.test(text);
  const holdsCounts = (column: number): boolean =>
    section.sample(column).length > 0 && section.sample(column).every((text) => isCount(text) || isMissing(text));
  if (known !== ABSENT && !holdsCounts(known)) return { columns: [known] };
  const fields = header.columns('year', 'month', 'day');
  if (
    !fields.includes(ABSENT) &&
    fields.every((field) => columns.isFree(field) || columns.given('date').includes(field))
  ) {
    return { columns: fields, format: (row) => fields.map((field) => row.text(field)).join('-') };
  }

  const isDayNumber = (words: string, column: number): boolean =>
    columns.isFree(column) && DAY_NUMBER.test(words) && !INTERNAL_CLOCK.test(words) && holdsCounts(column);
  const day = known === ABSENT ? header.words.findIndex(isDayNumber) : known;
  if (day === ABSENT) return undefined;
  let start: number | undefined;
  const format = (row: Row): string => {
    start ??= startOf(tableImport, 'Day numbers were read as elapsed days');
    return isCount(row.text(day)) ? formatTime(start + MINUTES_PER_DAY * Number(row.text(day))).slice(0, 10) : '';
  };
  return { columns: [day], format };
}

function findClock(section: Section, known: number, plainColumns: PlainColumns): DateOrClockColumns | undefined {
  const { header } = section;
  const isUsable = (column: number): boolean =>
    plainColumns.isFree(column) || plainColumns.given('time').includes(column);
  const fields = header.columns(/^(hours?|hh)$/, /^(minutes?|min)$/, /^(seconds?|sec)$/);
  if (known === ABSENT && fields[0] !== ABSENT && fields[1] !== ABSENT && fields.slice(0, 2).every(isUsable)) {
    const columns = fields.filter((field) => field !== ABSENT);
    const twoDigits = (text: string): string => text.replace(/^\d$/, '0$&');
    return { columns, format: (row) => columns.map((field) => twoDigits(row.text(field))).join(':') };
  }

  const inDigits = header.keys.findIndex(
    (key, at) =>
      (known === ABSENT ? isUsable(at) && /^(time|hhmm)+$/.test(key) : at === known) &&
      isDigitClock(section.sample(at)),
  );
  if (inDigits !== ABSENT) {
    const format = (row: Row): string =>
      row.text(inDigits).replace(/^\d{1,4}$/, (digits) => digits.padStart(4, '0').replace(/..$/, ':$&'));
    return { columns: [inDigits], format };
  }
  if (known === ABSENT) return undefined;

  const halfOfDay = header.keys.findIndex((_, at) => holdsOnly(section.sample(at), /^[ap]\.?m\.?$/i));
  if (halfOfDay !== ABSENT) {
    return { columns: [known, halfOfDay], format: (row) => `${row.text(known)} ${row.text(halfOfDay)}`.trim() };
  }
  const texts = section.sample(known);
  const isTyped = texts.some((text) => TYPED_CLOCK.test(text) && !text.startsWith('0.'));
  return { columns: [known], format: isTyped ? (row) => fromTypedClock(row.text(known)) : undefined };
}

/** Times such as 0830. Elapsed minutes would soon come to a number that is no time of day, such as 60. */
function isDigitClock(texts: readonly string[]): boolean {
  return holdsOnly(texts, /^(\d|([01]?\d|2[0-3])?[0-5]\d)$/) && texts.some((text) => text.length === 4 || +text >= 600);
}

/** `8am`, `7.15` and `19h`, as people type them in a diary. */
function fromTypedClock(text: string): string {
  return text.replace(
    TYPED_CLOCK,
    (_, hour: string, minute?: string, half?: string) => `${hour}:${minute ?? '00'}${half ?? ''}`,
  );
}

function holdsOnly(texts: readonly string[], pattern: RegExp): boolean {
  return texts.length > 0 && texts.every((text) => pattern.test(text));
}

function timeKind(texts: readonly string[], words: string): TimeKind {
  if (holdsOnly(texts, DUMMY_DATE)) return 'clock';
  const some = texts.slice(0, 60);
  const timestamps = some.map(parseTimestamp);
  const most = (count: number): boolean => count > some.length / 2;
  if (most(timestamps.filter((timestamp) => timestamp?.date).length))
    return timestamps.some((timestamp) => timestamp?.secondOfDay) ? 'full' : 'date';
  const clocks = some.filter((text, index) => timestamps[index] ?? /^\d+:\d\d/.test(text));
  if (most(clocks.length)) return 'clock';
  if (!says(words, 'time') || namesGlucose(words)) return 'none';

  const numbers = texts.flatMap((text) => parseNumber(text) ?? []);
  const isNumeric = numbers.length > texts.length / 2;
  // A spreadsheet that has lost its formats shows a date as whole days, and a time as a part of one.
  if (isNumeric && numbers.every((value) => value >= 0 && value < 1) && numbers.some(Boolean)) return 'fraction';
  const isElapsed = /\b(h|hrs?|hours?|mins?|minutes?)\b/.test(words);
  if (!isElapsed && holdsOnly(texts.map(fromTypedClock), /^\d\d?:\d\d/)) return 'clock';
  if (!isNumeric) return 'none';
  const isSerialDate = (value: number): boolean => Number.isInteger(value) && value > 30_000 && value < 80_000;
  return /date|dat(um|a)|fecha/.test(words) && numbers.every(isSerialDate) ? 'date' : 'number';
}
