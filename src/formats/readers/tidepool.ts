import { sum } from 'simple-statistics';
import { MILLISECONDS_PER_MINUTE } from '../../recording/time';
import { localClockTime, utcClockTime, type Clock } from '../cells/clock';
import { foodIn } from '../cells/food';
import { parseNumber } from '../cells/number';
import { EXCHANGES, toKey, unitIn } from '../cells/words';
import { upperMedian } from '../collections';
import type { TableImport } from '../table-import';
import { ABSENT, type Header } from './header';
import type { Reader } from './reader';
import { NOT_NEEDED } from './reasons';
import { recordRoles } from './record-roles';
import { firstFilled, type Section } from './section';
import { IGNORED, type TimedRow } from './timed-row';

const PARTS = ['normal', 'extended'];
/** The sheet `Bolus Calculator` has its own name for the column of types. */
const EXCEL_TYPE = /^tidepool(data|wizard)type$/;
const TYPES_READ = /^(cbg|smbg|deviceevent|wizard|food|bolus|insulin|basal)$/;
/** Tidepool's uploader converts the exchanges of these pumps to grams, and still calls them exchanges. */
const MEDTRONIC_ID = 'MedT-';

/** Tidepool's records of mixed type: JSON, the flat CSV, and the Excel export with a sheet for each type. */
export const tidepool: Reader = {
  format: 'Tidepool',
  isHeader: (header) =>
    header.has(EXCEL_TYPE) ||
    header.has('time', 'type', /^(uploadid|timezoneoffset|devicetime|carbinput|nutrition|deliverytype)$/) ||
    header.has('time', 'type', 'units', 'value', /^(deviceid|origin|guid)$/),
  read,
};

function read(all: Section, tableImport: TableImport): void {
  const { header } = all;
  tableImport.isPartOfExport = header.has(EXCEL_TYPE) && !tableImport.isDelimited;
  const type = header.column(EXCEL_TYPE, 'type');
  const removal = header.columns('deletedtime', 'archivedtime');
  const active = header.column('active');
  const section = all
    .only((row) => TYPES_READ.test(toKey(row.text(type))), 'settings, an upload or another kind of record')
    .only((row) => firstFilled(row, removal) === '' && toKey(row.text(active)) !== 'false', NOT_NEEDED.deleted);
  const [subtype, value, units, annotations] = header.columns('subtype', 'value', 'units', 'annotations');
  const [device, interval] = header.columns('deviceid', 'sampleinterval');
  const [normal, extended, rate, delivery] = header.columns('normal', 'extended', 'rate', 'deliverytype');
  const [carbInput, carbUnits, name] = header.columns(/^carbinput/, 'carbunits', 'name');
  const [nutrition, netCarbs] = header.columns('nutrition', /carbohydrates?net|^netcarb/);
  const [bolus, dose, formulation] = header.columns('bolus', 'dose', 'formulation');
  const [totalDose, actingType] = header.columns('dosetotal', /actingtype$/);
  // A calculator record may hold a copy of its bolus, which counts only where boluses have no records of their own.
  const hasBolusRecords = section.rows.some((row) => row.text(type) === 'bolus');
  const minutesOf = durationReader(header);
  // Values are stored in mmol/L, which a record need not repeat.
  const usualUnit = upperMedian(section.numbers(value)) > 35 ? 'mg/dL' : 'mmol/L';

  const time = header.column('localtime', 'devicetime', 'zulutime', 'time');
  recordRoles(section, tableImport, {
    time,
    kind: type,
    value,
    unit: units,
    device,
    carbs: [carbInput, netCarbs],
    food: name,
    bolus: [normal, extended],
    basal: rate,
  });

  section.forEach(deviceClock(section), (row) => {
    const glucose = { column: value, unit: unitIn(row.text(units)) ?? usualUnit };
    row.device = `${row.text(device)} ${row.text(interval)}`;
    switch (row.key(type)) {
      case 'cbg':
        row.addGlucose('reading', glucose, { outOfRange: annotatedSide(row.text(annotations)) });
        if (!row.isHandled) row.skip('a reading with no value');
        break;
      case 'smbg':
        row.ignore(IGNORED.fingerstick);
        break;
      case 'deviceevent':
        if (row.key(subtype) === 'calibration') row.addGlucose('calibration', glucose);
        else row.ignore(row.key(subtype) === 'prime' ? NOT_NEEDED.priming : 'an alarm or another event of the device');
        break;
      case 'wizard':
        if (!hasBolusRecords) row.add('bolus', sum(PARTS.map((part) => row.parse(nested(row.text(bolus), part)) ?? 0)));
        if (EXCHANGES.test(row.key(carbUnits)) && !row.text(device).startsWith(MEDTRONIC_ID))
          row.addExchanges(row.number(carbInput));
        else row.add('carbs', row.number(carbInput));
        break;
      case 'food':
        row.addMeal(row.text(netCarbs) || nested(row.text(nutrition), 'net'), {
          identity: row.text(name),
          food: foodIn(row, name),
        });
        break;
      case 'bolus':
        if (firstFilled(row, [normal, extended]) === '') row.skip('a bolus with no amount');
        else row.add('bolus', (row.number(normal) ?? 0) + (row.number(extended) ?? 0));
        break;
      case 'insulin':
        row.addInjection(
          row.parse(row.text(totalDose) || nested(row.text(dose), 'total')),
          toKey(firstFilled(row, [actingType, formulation])),
        );
        break;
      case 'basal':
        row.add('basal', row.key(delivery) === 'suspend' ? 0 : row.number(rate), { minutes: minutesOf(row) });
    }
  });
}

/** `time` is UTC. Local time is given by an offset, by a second time, or not at all. */
function deviceClock(section: Section): Clock {
  const { header, rows } = section;
  const [offset, local, onDevice] = header.columns('timezoneoffset', 'localtime', 'devicetime');
  const zulu = header.column('zulutime', 'time');
  const utcClock = section.clock(zulu, { isUtc: true });
  const [localClock, shownClock] = [local, onDevice].map((column) => section.clock(column));
  return (index) => {
    const [utc, localTime] = [utcClock(index), localClock(index)?.time];
    // Where a record has no offset, the Excel export repeats UTC as its `Local Time`.
    const shown = (localTime === utc?.monotonicTime ? undefined : localTime) ?? shownClock(index)?.time;
    if (utc?.monotonicTime === undefined) return localClockTime(shown ?? NaN);
    const implied = shown === undefined ? undefined : 15 * Math.round((shown - utc.monotonicTime) / 15);
    const stated = parseNumber(rows[index].text(offset)) ?? implied;
    return stated === undefined ? utc : utcClockTime(utc.monotonicTime, stated);
  };
}

function durationReader(header: Header): (row: TimedRow) => number | undefined {
  const column = header.column(/^duration/);
  const perMinute = header.has(EXCEL_TYPE) ? 1 : MILLISECONDS_PER_MINUTE;
  return (row) => (column === ABSENT ? undefined : (row.number(column) ?? 0) / perMinute || undefined);
}

/** A number from a nested object, which the flat CSV writes in Python's spelling. */
function nested(text: string, key: string): string {
  return new RegExp(`["']${key}["']: ?"?([\\d.]+)`).exec(text)?.[1] ?? '';
}

function annotatedSide(annotations: string): -1 | 1 | undefined {
  if (!annotations.includes('out-of-range')) return undefined;
  return /["']low["']/.test(annotations) ? -1 : 1;
}
