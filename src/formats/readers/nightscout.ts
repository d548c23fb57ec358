import { utcClockTime, type Clock } from '../cells/clock';
import { foodIn } from '../cells/food';
import { parseNumber } from '../cells/number';
import { parseTimestamp, toTime, toWholeSecond } from '../cells/timestamp';
import { LONG_ACTING, saysOnly, toWords } from '../cells/words';
import type { TableImport } from '../table-import';
import type { Row } from '../tables/row';
import { ErrorValueFilter } from './error-values';
import type { Header } from './header';
import type { Reader } from './reader';
import { NOT_NEEDED } from './reasons';
import { recordRoles } from './record-roles';
import { firstFilled, type Section } from './section';
import { IGNORED, type TimedRow } from './timed-row';

/** Uploaders write these for a sensor's Low and High. */
const SGV = { low: 39, high: 401 };

const CARBS = ['carbs', 'carbsg'];
const INSULIN = ['insulin', 'insulinu'];

/** The columns of the API's CSV, which has no header. */
export const API_COLUMNS = ['dateString', 'date', 'sgv', 'direction', 'device'];

/** Nightscout's entries, treatments and profile, as JSON or as tables. */
export const nightscout: Reader = {
  format: 'Nightscout',
  isHeader: (header) =>
    header.has(/^(sgv|mbg)$/, 'datestring') ||
    (header.has(/^(sgv|mbg)$/, 'date', /^(type|direction|device|utcoffset)$/) && !header.has('time')) ||
    header.has('createdat', /^(eventtype|enteredby)$/) ||
    (header.has('createdat', 'carbs', 'insulin') && !header.has(/time$/)) ||
    isProfile(header) ||
    isReport(header),
  read,
};

export function isApiRow(row: Row): boolean {
  // AndroidAPS writes no `dateString`, so the value and the direction must show what the row is.
  const startsRight =
    row.text(0) === ''
      ? row.width >= 4 && /^\d*$/.test(row.text(2)) && !/\d/.test(row.text(3))
      : parseTimestamp(row.text(0))?.date !== undefined;
  return startsRight && /^\d{13}([.,]\d+)?$/.test(row.text(1));
}

function isProfile(header: Header): boolean {
  return header.has('defaultprofile', 'store');
}

/** A third-party export, with a block of entries and a block of treatments in local time. */
function isReport(header: Header): boolean {
  return (
    header.has('date', 'time', 'id') &&
    (header.has(/^glucose/, 'type', 'device', 'trend') || header.has('eventtype', 'insulinu', 'carbsg'))
  );
}

function read(section: Section, tableImport: TableImport): void {
  const { header } = section;
  if (isProfile(header)) {
    tableImport.timeZone = /"timezone":"([^"]+)"/.exec(section.sample(header.column('store')).join())?.[1];
    section.ignoreAll('a profile, of which only the time zone is used');
    return;
  }

  const [type, valid, deleted, sgv, mbg] = header.columns('type', 'isvalid', /^(is)?deleted$/, 'sgv', 'mbg');
  const errorValues = new ErrorValueFilter();
  const reported = isReport(header) ? section.glucose(header.column(/^glucose/)) : undefined;
  const devices = header.columns('device', 'enteredby');
  const addTreatment = treatmentReader(header);
  const clock = reported
    ? section.clock([header.column('date'), header.column('time')])
    : serverClock(section, devices);

  recordRoles(section, tableImport, {
    ...(reported
      ? { date: header.column('date'), time: header.column('time') }
      : { time: header.column('createdat', 'date', 'datestring') }),
    glucose: reported ?? { column: sgv, unit: 'mg/dL' },
    calibration: { column: mbg, unit: 'mg/dL' },
    carbs: header.column(...CARBS),
    food: header.columns('foodtype', 'notes'),
    bolus: header.column(...INSULIN),
    kind: type,
    device: header.column('device', 'enteredby'),
  });

  section.forEach(clock, (row) => {
    if (/^(false|0)$/.test(row.key(valid)) || /^(true|1)$/.test(row.key(deleted))) {
      row.ignore(NOT_NEEDED.deleted);
      return;
    }
    row.device = firstFilled(row, devices);
    const isMeter = row.key(type) === 'mbg';
    if (reported) row.addGlucose(isMeter ? 'calibration' : 'reading', reported);
    row.addGlucose('calibration', { column: mbg, unit: 'mg/dL' });
    if (!isMeter && row.key(type) !== 'cal') addSensorValue(row, sgv, errorValues);
    addTreatment(row);
  });
}

function addSensorValue(row: TimedRow, column: number, errorValues: ErrorValueFilter): void {
  const value = parseNumber(row.text(column));
  if (value !== undefined && !errorValues.accepts(row, value)) return;
  const outOfRange = value === SGV.low ? -1 : value === SGV.high ? 1 : undefined;
  row.addGlucose('reading', { column, unit: 'mg/dL' }, outOfRange && { outOfRange });
}

/** Goes by the numbers, since each app uses the event types in its own way. */
function treatmentReader(header: Header): (row: TimedRow) => void {
  const [carbs, insulin] = [header.column(...CARBS), header.column(...INSULIN)];
  const [event, food, duration] = header.columns('eventtype', 'foodtype', 'duration');
  const [absolute, rate, percent, relative] = header.columns('absolute', 'rate', 'percent', 'relative');
  const [basalInsulin, injections] = header.columns('isbasalinsulin', 'insulininjections');
  const [bolusType, insulinType, notes] = header.columns('type', 'insulintype', 'notes');

  return (row) => {
    const type = row.key(event);
    const minutes = row.number(duration) ?? 0;
    const grams = row.number(carbs);
    if (grams && minutes > 0 && type !== 'combobolus')
      row.flag('carbohydrate with a duration was read as one entry at its start time');
    if (grams) row.add('carbs', grams, { identity: row.text(food), food: foodIn(row, food, notes) });

    // A combo bolus keeps its extended part apart, as a rate.
    const extended = type === 'combobolus' ? ((row.number(relative) ?? 0) * minutes) / 60 : 0;
    const units = (row.number(insulin) ?? 0) + extended;
    const isLongActing =
      row.key(basalInsulin) === 'true' ||
      [injections, insulinType].some((column) => LONG_ACTING.test(row.key(column))) ||
      (!grams && [event, notes].some((column) => namesLongActing(row.text(column))));
    if (units && [row.key(bolusType), type].some((key) => /^prim(e|ing)/.test(key))) row.ignore(NOT_NEEDED.priming);
    else if (units && isLongActing) row.ignore(IGNORED.longActing);
    else row.add('bolus', units);

    if (type !== 'tempbasal') return;
    const [perHour, change] = [row.number(absolute) ?? row.number(rate), row.number(percent)];
    if (perHour !== undefined) row.add('basal', perHour, { minutes });
    else row.add('basal', 100 + (change ?? 0), { minutes, basal: 'percent' });
  };
}

/** A note such as "long walk" or "forgot Lantus" is no reason to drop a bolus, so the text must say nothing else. */
function namesLongActing(text: string): boolean {
  const words = toWords(text.replace(/[\d.,]+ ?(i?u|i?e|units?)?\b/gi, ''));
  const concepts = ['longProduct', 'longActing'] as const;
  return concepts.some((concept) => saysOnly(words, concept, ...concepts, 'insulin', 'injection', 'basal'));
}

interface ServerTime {
  readonly utc: number;
  readonly offset: number;
}

/** Many uploaders write an offset of 0 wherever they are, so 0 counts only from one that also writes others. */
function serverClock({ header, rows }: Section, devices: readonly number[]): Clock {
  const epochs = header.columns('date', 'mills');
  const texts = header.columns('createdat', 'datestring', 'timestamp', 'systime', 'date');
  const offset = header.column('utcoffset');
  const times = rows.map((row) => serverTime(firstFilled(row, epochs), firstFilled(row, texts), row.text(offset)));
  const zoned = new Set(rows.filter((_, index) => times[index].offset).map((row) => firstFilled(row, devices)));
  return (index) => {
    const isKnown = times[index].offset !== 0 || zoned.has(firstFilled(rows[index], devices));
    return utcClockTime(times[index].utc, isKnown ? times[index].offset : undefined);
  };
}

/** The epoch time is the one to trust: some uploaders write local time with a Z. */
function serverTime(epoch: string, text: string, utcOffset: string): ServerTime {
  const timestamp = parseTimestamp(text);
  const written = timestamp?.isOrdered ? toTime(timestamp, 'ymd') : NaN;
  const count = parseNumber(epoch) ?? 0;
  const seconds = Math.floor(count > 1e11 ? count / 1000 : count);
  const stated = [timestamp?.offset, parseNumber(utcOffset)].find(Boolean) ?? 0;
  if (seconds < 1e8) return { utc: toWholeSecond(written - (timestamp?.offset ?? 0)), offset: stated };
  // Beside the epoch time, a text with no offset or a zone's mere name still shows the local time.
  const shown = timestamp?.offset === undefined ? 15 * Math.round((written - seconds / 60) / 15) : 0;
  return { utc: seconds / 60, offset: stated || shown || 0 };
}
