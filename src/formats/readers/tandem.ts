import { SERIAL_NUMBER, unitIn } from '../cells/words';
import type { TableImport } from '../table-import';
import { cellsOf } from '../tables/row';
import { ABSENT, type Header } from './header';
import { basalColumn, carbsColumn } from './labelled-units';
import type { Reader } from './reader';
import { recordRoles } from './record-roles';
import { firstFilled, type Section } from './section';
import { IGNORED } from './timed-row';
import { readUnknownTable } from './unknown-table';

/** Where Tandem Source keeps things, for headers that were translated. */
const GLUCOSE_TABLE = { width: 5, serial: 1, description: 2, time: 3, value: 4 };
const BOLUS_TABLE = { width: 20, glucose: 3, completed: 5, delivered: 6, extendedStart: 10, carbs: 16, target: 17 };
const BASAL_DOSE_MINUTES = 5;

/** Tandem Source and t:connect: tables of readings, meter values, boluses and basal, in one file or several. */
export const tandem: Reader = {
  format: 'Tandem Source',
  isHeader: (header) =>
    header.has('eventdatetime', /^(serialnumber|devicetype|type|iob|basalrate)$/) ||
    header.has('completiondatetime', 'insulindelivered') ||
    hasGlucoseLayout(header) ||
    hasBolusLayout(header),
  read,
};

/** The meter's table has the same layout, and a note after it. */
function hasGlucoseLayout({ keys, labels }: Header): boolean {
  const { width, serial, value } = GLUCOSE_TABLE;
  const fits = (keys.length === width || keys.length === width + 1) && SERIAL_NUMBER.test(keys[serial]);
  return fits && /^typ|^tipo|typ$|type$/.test(keys[0]) && labels.findIndex((label) => unitIn(label)) === value;
}

function hasBolusLayout({ labels }: Header): boolean {
  const { width, glucose, target } = BOLUS_TABLE;
  return labels.length === width && [glucose, target].every((column) => unitIn(labels[column]));
}

function read(section: Section, tableImport: TableImport): void {
  const { header, preamble } = section;
  if (preamble.some((row) => /t:connect/i.test(row.text(0)))) tableImport.format = 'Tandem t:connect';
  tableImport.patientLabel = preamble
    .map(cellsOf)
    .find(([label]) => /^patient name/i.test(label))
    ?.join(' ');

  if (header.has('insulindelivered') || hasBolusLayout(header)) readBoluses(section, tableImport);
  else if (header.has(/^readings/) || (hasGlucoseLayout(header) && header.keys.length === GLUCOSE_TABLE.width)) {
    readSensor(section, tableImport);
  } else if (header.has(/basalrate|basaldose/)) readBasal(section, tableImport);
  else if (header.has(/^bg/) || hasGlucoseLayout(header)) section.ignoreAll(IGNORED.fingerstick);
  else if (header.has('iob')) section.ignoreAll('insulin on board');
  else if (header.has(/total|hourly|basal/)) section.ignoreAll(IGNORED.dailyTotal);
  else readUnknownTable(section, tableImport);
}

function readSensor(section: Section, tableImport: TableImport): void {
  const { header } = section;
  const place = (name: keyof typeof GLUCOSE_TABLE): number | false => hasGlucoseLayout(header) && GLUCOSE_TABLE[name];
  const glucose = section.glucose(header.columnOr(place('value'), /^readings/));
  const [serial, description] = [header.column(SERIAL_NUMBER), header.columnOr(place('description'), 'description')];
  const time = header.columnOr(place('time'), 'eventdatetime');
  recordRoles(section, tableImport, { time, glucose, kind: description, device: serial });
  section.forEach(section.clock(time), (row) => {
    row.device = row.text(serial);
    if (/^bgm?$|meter/.test(row.key(description))) row.ignore(IGNORED.fingerstick);
    else row.addGlucose(/[ck]alibr/.test(row.key(description)) ? 'calibration' : 'reading', glucose);
  });
}

function readBoluses(section: Section, tableImport: TableImport): void {
  const { header } = section;
  const place = (name: keyof typeof BOLUS_TABLE): number | false => hasBolusLayout(header) && BOLUS_TABLE[name];
  // An extended bolus is completed hours after its meal.
  const times = [
    header.column('requestdatetime'),
    header.columnOr(place('extendedStart'), 'bolexstartdatetime'),
    header.columnOr(place('completed'), 'completiondatetime'),
  ];
  const delivered = header.columnOr(place('delivered'), 'insulindelivered');
  const carbs = carbsColumn(header, header.columnOr(place('carbs'), /^carbsize/));
  recordRoles(section, tableImport, { time: times[0] === ABSENT ? times[2] : times[0], carbs, bolus: delivered });
  section.forEach(
    section.clock((row) => firstFilled(row, times)),
    (row) => {
      carbs.add(row);
      row.add('bolus', row.number(delivered));
    },
  );
}

function readBasal(section: Section, tableImport: TableImport): void {
  const { header } = section;
  const [time, dose] = header.columns('eventdatetime', /basaldose/);
  const rate = basalColumn(header, header.column(/basalrate/));
  recordRoles(section, tableImport, { time, basal: rate.column === ABSENT ? { column: dose, unit: 'U/5min' } : rate });
  section.forEach(section.clock(time), (row) => {
    if (rate.column === ABSENT) row.addBasalDose(row.number(dose), BASAL_DOSE_MINUTES);
    else row.add('basal', rate.unitsPerHour(row));
  });
}
