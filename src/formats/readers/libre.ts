import { sum } from 'simple-statistics';
import { MG_PER_DL } from '../../recording/units';
import { describeFood, noteColumns } from '../cells/food';
import { parseNumber } from '../cells/number';
import { CARBOHYDRATE, EXCHANGES, LONG_ACTING, SERIAL_NUMBER, unitIn } from '../cells/words';
import { groupBy } from '../collections';
import type { TableImport } from '../table-import';
import { ABSENT, type Header } from './header';
import type { Reader } from './reader';
import { recordRoles } from './record-roles';
import type { Section } from './section';
import { IGNORED, type GlucoseColumn, type TimedRow } from './timed-row';

const HISTORIC = /(histor|verlauf|storico).*(mgdl|mmol)/;
const RECORD_TYPE = /recordtype|aufzeichnungstyp|typedenregistrement|tipode?i?regist|gegevenstype/;
const TIMESTAMP = /timestamp|zeitstempel|horodatage|sellodetiempo|tijdstempel|^(time|hora|uhrzeit|heure|ora|tijd)$/;
/** Each column of amounts has a matching column of marks, which every language calls "not numeric" in its own way. */
const NUMERIC = '^(?!.*numeri)';
const RAPID = new RegExp(`${NUMERIC}.*(rapid|schnell|snel|snabb)`);
const LONG = new RegExp(`${NUMERIC}.*(${LONG_ACTING.source})`);
const GRAMS = new RegExp(`^(?!.*(${EXCHANGES.source})).*(${CARBOHYDRATE.source}).*gram`);
const SERVINGS = new RegExp(`^(?!.*gram).*(${EXCHANGES.source})`);
const GRAMS_PER_SERVING = new RegExp(`gram.*(${EXCHANGES.source})`);

const RECORD = { insulin: '4', food: '5' };
/** The sensor writes no Low or High. Its values stop at 40 and 500 mg/dL, or 2.2 and 27.8 mmol/L. */
const SENSOR_RANGE = { low: 40, high: 500 };

/** Abbott LibreView, and the text export of the older desktop program, whose first columns are the same. */
export const libre: Reader = {
  format: 'LibreView',
  isHeader: (header) => header.has(HISTORIC, RECORD_TYPE) || placeOfHistoric(header) !== ABSENT,
  read,
};

/** In any language: two glucose columns side by side, and far to the right those of strips and ketones. */
function placeOfHistoric({ labels }: Header): number {
  const [historic, scan, strip, ketone] = labels.flatMap((label, column) => (unitIn(label) ? [column] : []));
  const fits = historic >= 2 && historic <= 4 && scan === historic + 1 && strip >= scan + 7 && ketone === strip + 1;
  return fits ? historic : ABSENT;
}

function read(section: Section, tableImport: TableImport): void {
  const { header } = section;
  const anchor = placeOfHistoric(header);
  const place = (offset: number): number | false => anchor !== ABSENT && anchor + offset;
  const ketone = header.labels.findLastIndex((label) => unitIn(label));
  const isDesktop = header.keys[0] === 'id';
  if (isDesktop) tableImport.format = 'Libre desktop';

  const time = header.columnOr(place(-2), TIMESTAMP);
  const type = header.columnOr(place(-1), RECORD_TYPE);
  const serial = header.columnOr(anchor === 4 && 1, SERIAL_NUMBER);
  const glucose = section.glucose(header.columnOr(place(0), HISTORIC));
  const scan = header.columnOr(place(1), /scan|numerisation/);
  const rapid = header.columnOr(place(3), RAPID);
  const foodMark = header.columnOr(place(4), /^nonnumericfood/);
  const servings = header.columnOr(anchor === 4 && place(6), SERVINGS);
  // The desktop export has one column of carbs, in grams or in servings.
  const grams = header.columnOr(place(5) !== servings && place(5), GRAMS);
  const gramsPerServing = header.column(GRAMS_PER_SERVING);
  const long = header.columnOr(anchor !== ABSENT && ketone - 3, LONG);
  const strip = header.columnOr(anchor !== ABSENT && ketone - 1, /strip|teststreifen|bandelette/);
  const calculated = [/^mealinsulin/, /^correctioninsulin/, /^userchange/].map((name, index) =>
    header.columnOr(anchor !== ABSENT && ketone + 1 + index, name),
  );
  const notes = noteColumns(header).at(0) ?? (anchor === ABSENT ? ABSENT : strip - 1);
  const notesByTime = notesIn(section, time, notes);
  tableImport.patientLabel = section.sample(serial).at(0);
  const carbColumns = grams === ABSENT ? { column: servings, unit: 'exchanges' } : grams;
  recordRoles(section, tableImport, {
    time,
    glucose,
    carbs: carbColumns,
    meal: foodMark,
    food: notes,
    bolus: rapid,
    device: serial,
  });

  section.forEach(section.clock(time, { dateOrder: section.preambleDateOrder() }), (row) => {
    row.device = row.text(serial);
    addReading(row, glucose);
    if (row.text(scan) !== '') row.ignore('a manual scan, or a value viewed in the app');
    if (row.text(strip) !== '') row.ignore(IGNORED.fingerstick);
    if (row.text(long) !== '') row.ignore(IGNORED.longActing);

    // The reader's dose calculator gives a dose in three parts.
    row.add('bolus', row.number(rapid) ?? sum(calculated.map((column) => row.number(column) ?? 0)));
    if (row.text(type) === RECORD.insulin && !row.isHandled) row.ignore('insulin of unknown amount');

    const [carbs, portions] = [row.number(grams), row.number(servings)];
    const isUnsized = row.text(type) === RECORD.food && row.text(grams) === '';
    if (!carbs && !portions && !isUnsized) return;
    const detail = { food: describeFood(notesByTime.get(row.text(time)) ?? []) };
    if (carbs) row.add('carbs', carbs, detail);
    else if (portions) row.addExchanges(portions, row.number(gramsPerServing), detail);
    else row.addMealOfUnknownSize(detail);
  });
}

/** The app writes the note of a meal in a row of its own, with the same time. */
function notesIn(section: Section, time: number, column: number): Map<string, string[]> {
  const noted = section.where((row) => row.text(column) !== '').rows;
  const groups = [...groupBy(noted, (row) => row.text(time))];
  return new Map(groups.map(([when, rows]) => [when, rows.map((row) => row.text(column))]));
}

function addReading(row: TimedRow, glucose: GlucoseColumn): void {
  const value = (parseNumber(row.text(glucose.column)) ?? NaN) * MG_PER_DL[glucose.unit];
  const isAt = (limit: number): boolean => Math.abs(value - limit) < 0.9;
  const outOfRange = isAt(SENSOR_RANGE.low) ? -1 : isAt(SENSOR_RANGE.high) ? 1 : undefined;
  row.addGlucose('reading', glucose, outOfRange && { outOfRange });
}
