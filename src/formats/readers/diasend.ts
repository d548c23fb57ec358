import { MINUTES_PER_HOUR } from '../../recording/time';
import { foodIn, noteColumns } from '../cells/food';
import { parseUnit } from '../cells/unit';
import { CARBOHYDRATE, SERIAL_NUMBER, says, toKey, toWords, unitIn } from '../cells/words';
import { medianStep } from '../collections';
import type { TableImport } from '../table-import';
import { cellsOf, type Row } from '../tables/row';
import type { Header } from './header';
import { basalColumn, carbsColumn } from './labelled-units';
import type { Reader } from './reader';
import { NOT_NEEDED } from './reasons';
import { recordRoles } from './record-roles';
import type { Section } from './section';
import { IGNORED } from './timed-row';
import { containing, exactly } from './vendor-words';

/** The sheet of insulin and carbs has this order in every language. */
const PUMP_SHEET = { time: 0, basal: 1, type: 2, bolus: 3, immediate: 4, extended: 5, duration: 6, carbs: 7 };
/** `17/06/2022 to 30/06/2022`, with any word between the dates. */
const PERIOD = /^\d[\d./-]{7,9}\D{1,10}\d[\d./-]{7,9}$/;
const LONGEST_SENSOR_STEP_MINUTES = MINUTES_PER_HOUR / 3;
const [TIME, SENSOR, NAME] = [exactly('time'), containing('sensor'), containing('name')];

/** Diasend: a workbook of one person, with sheets of meter values, sensor readings, and insulin and carbs. */
export const diasend: Reader = {
  format: 'Diasend',
  isHeader: (header, above) => isPumpSheet(header) || isGlucoseSheet(header, above),
  read(section, tableImport) {
    tableImport.isPartOfExport = !tableImport.isDelimited;
    if (isPumpSheet(section.header)) readPump(section, tableImport);
    else readGlucose(section, tableImport);
  },
};

/** A time and a bare unit, under the period of the export or beside a serial number. */
function isGlucoseSheet({ keys }: Header, above?: Row): boolean {
  if (!/^(mgdl|mmoll)$/.test(keys[1] ?? '')) return false;
  const hasSerial = keys.length === 4 && keys[2] === '' && SERIAL_NUMBER.test(keys[3]);
  const isUnderPeriod = above !== undefined && cellsOf(above).some((text) => PERIOD.test(text));
  return hasSerial || (keys.length === 2 && isUnderPeriod);
}

function isPumpSheet(header: Header): boolean {
  const { basal, bolus, immediate, extended, duration, carbs } = PUMP_SHEET;
  const unitOf = (column: number): string | undefined => /\(([^()/]+)\)$/.exec(header.label(column))?.[1];
  return (
    header.has(TIME, /^basalamount/, /^bolusvolume/) ||
    (parseUnit(header.label(basal))?.dimension === 'insulinRate' &&
      unitOf(bolus) !== undefined &&
      [immediate, extended].every((column) => unitOf(column) === unitOf(bolus)) &&
      /min/i.test(header.label(duration)) &&
      unitOf(carbs) !== undefined)
  );
}

/** The sheets of the meter and of the sensor have the same columns. Their names tell them apart, or else their times. */
function readGlucose(section: Section, tableImport: TableImport): void {
  const sheet = tableImport.isDelimited ? '' : toKey(tableImport.name.split('/').at(-1) ?? '');
  const clock = section.clock(0, { dateOrder: section.preambleDateOrder() ?? 'dmy' });
  const times = section.rows.flatMap((_, index) => clock(index)?.time ?? []).sort((a, b) => a - b);
  const isSensor = SENSOR.test(sheet) || (!NAME.test(sheet) && medianStep(times) <= LONGEST_SENSOR_STEP_MINUTES);
  if (!isSensor) {
    tableImport.note('This table holds the values of a blood glucose meter, so it is not part of the sensor trace.');
    section.ignoreAll(IGNORED.fingerstick);
    return;
  }
  const glucose = section.glucose(section.header.labels.findIndex((label) => unitIn(label)));
  const serial = section.header.column(SERIAL_NUMBER);
  recordRoles(section, tableImport, { time: 0, glucose, device: serial });
  section.forEach(clock, (row) => {
    row.device = row.text(serial);
    row.addGlucose('reading', glucose);
  });
}

function readPump(section: Section, tableImport: TableImport): void {
  const { header } = section;
  const place = (name: keyof typeof PUMP_SHEET): number | false => !header.has(/^basalamount/) && PUMP_SHEET[name];
  const time = header.columnOr(place('time'), TIME);
  const type = header.columnOr(place('type'), 'bolustype');
  const bolus = header.columnOr(place('bolus'), /^bolusvolume/);
  const parts = [header.columnOr(place('immediate'), /^immediate/), header.columnOr(place('extended'), /^extended/)];
  const basal = basalColumn(header, header.columnOr(place('basal'), /^basalamount/));
  const carbs = carbsColumn(header, header.columnOr(place('carbs'), CARBOHYDRATE));
  const total = header.words.findIndex((words) => says(words, 'total', 'daily'));
  const serial = header.column(SERIAL_NUMBER);
  const notes = noteColumns(header);
  recordRoles(section, tableImport, { time, basal, bolus, carbs, food: notes, device: serial });

  section.forEach(section.clock(time, { dateOrder: 'dmy' }), (row) => {
    row.device = row.text(serial);
    row.add('basal', basal.unitsPerHour(row));
    carbs.add(row, { food: foodIn(row, ...notes) });
    if (says(toWords(row.text(type)), 'priming')) row.ignore(NOT_NEEDED.priming);
    else row.add('bolus', row.number(bolus) ?? (row.number(parts[0]) ?? 0) + (row.number(parts[1]) ?? 0));
    if (!row.isHandled && row.text(total) !== '') row.ignore(IGNORED.dailyTotal);
  });
}
