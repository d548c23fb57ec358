import { MG_PER_DL } from '../../recording/units';
import { parseNumber } from '../cells/number';
import { saysOnly, toWords, unitIn } from '../cells/words';
import { maxBy, groupBy } from '../collections';
import type { TableImport } from '../table-import';
import { ABSENT, type Header } from './header';
import { carbsColumn } from './labelled-units';
import type { Reader } from './reader';
import { recordRoles } from './record-roles';
import type { Section } from './section';
import { IGNORED, sideOf, type GlucoseColumn, type TimedRow } from './timed-row';

/** Every language ends the time's label with its pattern. */
const TIMESTAMP = /thhmmss$/;
const READING = /^egv$|estim|odhad|stimat/;
const CALIBRATION = /[ck]alibr|etalon/;

/** Dexcom Clarity. Its columns have the same order in every language. */
export const clarity: Reader = {
  format: 'Dexcom Clarity',
  isHeader: (header) =>
    header.has(TIMESTAMP) &&
    glucoseIn(header) !== ABSENT &&
    (header.has(/subtype|unterart|soustype|transmitter/) || glucoseIn(header) - header.column(TIMESTAMP) === 6),
  read,
};

function glucoseIn(header: Header): number {
  return header.labels.findIndex((label) => unitIn(label));
}

type Column =
  'time' | 'index' | 'type' | 'subtype' | 'patient' | 'device' | 'insulin' | 'carbs' | 'ticks' | 'transmitter';

function findColumns(header: Header): Record<Column, number> {
  const time = header.column(TIMESTAMP);
  const place = (offset: number): number | false => glucoseIn(header) === time + 6 && time + offset;
  return {
    time,
    index: header.columnOr(time > 0 && place(-1), 'index'),
    type: header.columnOr(place(1), 'eventtype', 'ereignisart', 'typedevenement'),
    subtype: header.columnOr(place(2), /subtype|unterart|soustype/),
    patient: header.columnOr(place(3), /patient/),
    device: header.columnOr(place(5), /source|quellen/),
    insulin: header.columnOr(place(7), /in[sz]ulin/),
    carbs: header.columnOr(place(8), /gram/),
    ticks: header.columnOr(place(11), /transmittertime|transmitterzeit|entierlong/),
    transmitter: header.columnOr(place(12), /transmitterid|iddutransmetteur/),
  };
}

function read(all: Section, tableImport: TableImport): void {
  const columns = findColumns(all.header);
  tableImport.patientLabel = all.sample(columns.patient).join(' ');
  // Alert settings have no time, and keep their threshold in the glucose column.
  const section = all.only(
    (row) => row.text(columns.time) !== '' || row.text(columns.ticks) !== '' || row.text(columns.type) === 'EGV',
    'patient, device or alert settings',
  );
  const glucose = section.glucose(glucoseIn(all.header));
  const readingType = commonestType(section, columns.type, glucose.column);
  const carbs = carbsColumn(all.header, columns.carbs);
  const { time, insulin: bolus, transmitter: device } = columns;
  recordRoles(section, tableImport, { time, kind: [columns.type, columns.subtype], glucose, carbs, bolus, device });
  let lastValue = NaN;

  section.forEach(section.clock(columns.time), (row) => {
    const identity = row.text(columns.index);
    row.device = `${row.text(columns.device)} ${row.text(columns.transmitter)}`;
    carbs.add(row, { identity });
    if (row.text(columns.insulin) !== '')
      row.addInjection(row.number(columns.insulin), row.key(columns.subtype), { identity });

    const text = row.text(glucose.column);
    if (text === '') return;
    const type = row.key(columns.type);
    const seconds = tableImport.parseNumber(row.text(columns.ticks), row.line);
    const isReading = seconds !== undefined || row.text(columns.type) === readingType || READING.test(type);
    if (CALIBRATION.test(type)) row.addGlucose('calibration', glucose);
    else if (!isReading || (seconds === undefined && isMeterValue(row.text(columns.type))))
      row.ignore(IGNORED.fingerstick);
    else {
      if (seconds !== undefined && row.clockTime.basis === 'local')
        row.clockTime = { ...row.clockTime, monotonicTime: seconds / 60 };
      addReading(row, glucose, text === row.text(columns.subtype), lastValue);
      lastValue = (parseNumber(text) ?? NaN) * MG_PER_DL[glucose.unit] || lastValue;
    }
  });
}

function isMeterValue(type: string): boolean {
  const words = toWords(type);
  return saysOnly(words, 'bloodGlucose') || saysOnly(words, 'fingerstick', 'glucose');
}

/** In any language, sensor readings far outnumber the other rows with glucose. */
function commonestType({ rows }: Section, type: number, glucose: number): string | undefined {
  const withGlucose = rows.filter((row) => row.text(glucose) !== '');
  const types = [...groupBy(withGlucose, (row) => row.text(type))];
  return types.length > 0 ? maxBy(types, ([, ofType]) => ofType.length)[0] : undefined;
}

/** Low and High stand in the subtype as well. In an unknown language, the trace shows which of them a word is. */
function addReading(row: TimedRow, glucose: GlucoseColumn, isWord: boolean, lastValue: number): void {
  const isUnknownWord = isWord && !sideOf(row.text(glucose.column));
  if (isUnknownWord && lastValue < 80) row.addOutOfRange(-1);
  else if (isUnknownWord && lastValue > 300) row.addOutOfRange(1);
  else row.addGlucose('reading', glucose);
}
