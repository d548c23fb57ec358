import { parseDuration } from '../cells/clock';
import { toWholeSecond } from '../cells/timestamp';
import { EXCHANGES, toKey } from '../cells/words';
import type { TableImport } from '../table-import';
import { cellsOf, type Row } from '../tables/row';
import type { Header } from './header';
import { basalColumn, carbsColumn, type BasalColumn } from './labelled-units';
import type { Reader } from './reader';
import { NOT_NEEDED } from './reasons';
import { recordRoles } from './record-roles';
import type { Section } from './section';
import { IGNORED, type TimedRow } from './timed-row';

const AUTOMATIC_BASAL = /^closedloop(microbolus|autobasal)$/;
const DAILY_TOTAL = 'closedloopautoinsulin';
const MICRO_BOLUS_MINUTES = 5;
/** The layout of 2015 was translated, so its columns are found by place if their names are unknown. */
const LEGACY = { width: 39, delivered: 12, carbs: 23, calibration: 29, glucose: 30 };

/** Medtronic CareLink: a pump section and a sensor section for each device, newest row first. */
export const carelink: Reader = {
  format: 'Medtronic CareLink',
  isHeader: (header) => header.has(/^(index|indice)$/, /isig|^bwz|bolusvolume/),
  read,
};

function read(all: Section, tableImport: TableImport): void {
  const { header } = all;
  const place = (name: keyof typeof LEGACY): number | false => header.keys.length === LEGACY.width && LEGACY[name];
  const totals = aggregatedRows(all.rows);
  const section = all
    .only((row) => !isDivider(row), 'a section divider')
    .only((row) => !totals.has(row), IGNORED.dailyTotal);
  tableImport.patientLabel = all.preamble.map(cellsOf).at(1)?.slice(0, 3).join(' ');

  const index = header.column(/^(index|indice)$/);
  const time = [header.columnOr(index + 1, 'date'), header.columnOr(index + 2, 'time')] as const;
  const glucose = section.glucose(header.columnOr(place('glucose'), /^sensor(glu[ck]ose|glucosewaarde).*(mgdl|mmol)/));
  const calibration = section.glucose(header.columnOr(place('calibration'), /^sensorcalibrationbg/));
  const carbs = carbsColumn(header, header.columnOr(place('carbs'), /^bwzcarbinput/));
  const [meter, primed, exception, marker] = header.columns(
    /^bgreading/,
    /^primevolume/,
    'sensorexception',
    'eventmarker',
  );
  const bolus = header.columnOr(place('delivered'), /^bolusvolumedelivered|^afgegevenbolus/);
  const basal = basalColumn(header, header.column(/^basalrate/));
  const [addBolus, addBasal] = [bolusReader(header, bolus), basalReader(header, basal)];
  recordRoles(section, tableImport, { date: time[0], time: time[1], glucose, calibration, carbs, bolus, basal });

  section.forEach(section.clock(time), (row) => {
    const identity = row.text(index);
    row.addGlucose('reading', glucose);
    row.addGlucose('calibration', calibration);
    carbs.add(row, { identity });
    addBolus(row, identity);
    addBasal(row);
    addMarker(row, row.text(marker), identity);
    if (!row.isHandled && row.text(meter) !== '') row.ignore(IGNORED.fingerstick);
    if (!row.isHandled && row.text(primed) !== '') row.ignore(NOT_NEEDED.priming);
    if (!row.isHandled && row.text(exception) !== '') row.ignore('a sensor status in place of a reading');
  });
}

function isDivider(row: Row): boolean {
  return cellsOf(row).some((text) => text.startsWith('-----'));
}

function aggregatedRows(rows: readonly Row[]): Set<Row> {
  let isAggregated = false;
  return new Set(
    rows.filter((row) => {
      if (isDivider(row)) isAggregated = cellsOf(row).some((text) => /aggregated/i.test(text));
      return isAggregated;
    }),
  );
}

function bolusReader(header: Header, delivered: number): (row: TimedRow, identity: string) => void {
  const [source, type, duration] = header.columns('bolussource', 'bolustype', /^bolusduration/);
  return (row, identity) => {
    const units = row.number(delivered);
    if (units === undefined) return;
    if (row.key(source) === DAILY_TOTAL) row.ignore(IGNORED.dailyTotal);
    else if (AUTOMATIC_BASAL.test(row.key(source))) row.addBasalDose(units, MICRO_BOLUS_MINUTES);
    else {
      // The delivery of an extended bolus is logged at its end.
      const minutes = row.key(type).includes('square') ? parseDuration(row.text(duration)) : 0;
      if (minutes) row.clockTime = { ...row.clockTime, time: toWholeSecond(row.clockTime.time - minutes) };
      row.add('bolus', units, { identity });
    }
  };
}

function basalReader(header: Header, rate: BasalColumn): (row: TimedRow) => void {
  const [amount, type, duration] = header.columns(/^tempbasalamount/, 'tempbasaltype', /^tempbasalduration/);
  return (row) => {
    row.add('basal', rate.unitsPerHour(row));
    if (row.text(amount) === '') return;
    const basal = row.key(type).includes('percent') ? 'percent' : undefined;
    row.add('basal', row.number(amount), { minutes: parseDuration(row.text(duration)) ?? 0, basal });
  };
}

/** Guardian Connect has no pump, and logs events as text such as `Meal: 60,00grams`. */
function addMarker(row: TimedRow, marker: string, identity: string): void {
  const match = /^(meal|insulin)\b:? ?([\d.,]*) ?(.*)/i.exec(marker);
  if (!match) return;
  const [, event, digits, unit] = match;
  if (event.toLowerCase() === 'insulin') row.addInjection(row.parse(digits), toKey(unit), { identity });
  else if (EXCHANGES.test(toKey(unit))) row.addExchanges(row.parse(digits), undefined, { identity });
  else row.addMeal(digits, { identity });
}
