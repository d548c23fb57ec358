import { foodIn } from '../../cells/food';
import { parseTimestamp, toTime } from '../../cells/timestamp';
import { groupBy, medianStep } from '../../collections';
import type { TableImport } from '../../table-import';
import type { Row } from '../../tables/row';
import type { Reader } from '../reader';
import type { Section } from '../section';
import { IGNORED, type TimedRow } from '../timed-row';
import { glucoseAdder } from './quantity';

/** The values of HKInsulinDeliveryReason. */
const DELIVERY = { basal: '1', bolus: '2' };
/** A sensor reads at least every 15 minutes. */
const LONGEST_SENSOR_STEP_MINUTES = 30;

/** The records of export.xml. */
export const appleHealth: Reader = {
  format: 'Apple Health',
  isHeader: (header) => header.has('type', 'sourcename', 'unit', 'startdate', 'value'),
  read,
};

function read(all: Section, tableImport: TableImport): void {
  const { header } = all;
  const [type, source, unit, value] = header.columns('type', 'sourcename', 'unit', 'value');
  const [start, end, typed, reason] = header.columns(
    'startdate',
    'enddate',
    'hkwasuserentered',
    'hkinsulindeliveryreason',
  );
  const food = header.column('hkfoodtype');
  tableImport.assignRole(header, food, { role: 'food' });
  tableImport.assignRole(header, type, { role: 'kind' });
  tableImport.assignRole(header, value, { role: 'value' });
  tableImport.assignRole(header, unit, { role: 'unit' });
  tableImport.assignRole(header, source, { role: 'device' });

  const is = (row: Row, name: string): boolean => row.text(type).endsWith(name);
  const section = all.only(
    (row) => is(row, 'BloodGlucose') || is(row, 'DietaryCarbohydrates') || is(row, 'InsulinDelivery'),
    'another kind of health data',
  );
  const measured = section.where((row) => is(row, 'BloodGlucose') && !/^(1|true|yes)/i.test(row.text(typed)));
  const addGlucose = glucoseAdder(measured, value, (row) => row.text(unit));
  const meters = findMeters(measured.rows, source, start);
  const isReading = new Set(measured.rows.filter((row) => !meters.has(row.text(source))));

  const addInsulin = (row: TimedRow): void => {
    const minutes = utcOf(row.text(end)) - utcOf(row.text(start));
    if (row.text(reason).startsWith(DELIVERY.bolus)) row.add('bolus', row.number(value));
    else if (!row.text(reason).startsWith(DELIVERY.basal))
      row.skip('insulin that is marked neither as bolus nor as basal');
    else if (minutes > 0) row.addBasalDose(row.number(value), minutes);
    else row.ignore(IGNORED.longActing);
  };
  section.forEach(section.clock(start), (row, index) => {
    row.device = row.text(source);
    if (isReading.has(section.rows[index])) addGlucose(row, 'reading');
    else if (is(row, 'BloodGlucose')) row.ignore('glucose that was typed in, or came from a meter');
    else if (is(row, 'InsulinDelivery')) addInsulin(row);
    else if (row.text(unit) === 'g') row.add('carbs', row.number(value), { food: foodIn(row, food) });
    else row.skip('carbohydrate in a unit other than g');
  });
}

/** The app of a meter writes the same records as that of a sensor. Beside a sensor, it shows by its long intervals. */
function findMeters(rows: readonly Row[], source: number, start: number): Set<string> {
  const sources = [...groupBy(rows, (row) => row.text(source))];
  const meters = sources.filter(([, own]) => {
    const middle = own.slice(Math.max(0, own.length / 2 - 250), own.length / 2 + 250);
    const times = middle.map((row) => utcOf(row.text(start))).sort((a, b) => a - b);
    return !(medianStep(times) <= LONGEST_SENSOR_STEP_MINUTES);
  });
  return new Set(meters.length < sources.length ? meters.map(([name]) => name) : []);
}

function utcOf(text: string): number {
  const timestamp = parseTimestamp(text);
  return timestamp ? toTime(timestamp, 'ymd') - (timestamp.offset ?? 0) : NaN;
}
