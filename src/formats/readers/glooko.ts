import { MG_PER_DL } from '../../recording/units';
import { parseNumber } from '../cells/number';
import { CARBOHYDRATE, SERIAL_NUMBER, toKey, unitIn } from '../cells/words';
import type { TableImport } from '../table-import';
import { cellsOf, type Row } from '../tables/row';
import { ABSENT, type Header } from './header';
import type { Reader } from './reader';
import type { Section } from './section';
import { IGNORED, type TimedRow } from './timed-row';

const TIMESTAMP = /^(timestamp|zeitstempel|tidss?tampel|tidstampel|horodatage|tijdstempel)$/;
const SENSOR = /^(cgm|mcg|mgc).*(mgdl|mmol)|(cgm|mcg|mgc)(mgdl|mmol)/;
const INSULIN_TYPE = /^insulintype?$/;
const CARBS = new RegExp(`^(?!.*(ratio|verhaltnis|kvot)).*(${CARBOHYDRATE.source})|^khg$`);
const EXPORT_FILE_NAME = /(^|\/)((cgm|manual)_)?[a-z]+_data(_\d+)?\.\w+$/i;
/** Low is written 0.1 mmol/L and High 111.1. These bounds hold them in either unit. */
const SENTINELS = { low: 2, high: 2000 };

type Visit = (row: TimedRow) => void;

/** Glooko: an archive with a file for each kind of data. In any language, the header's shape tells the kind. */
export const glooko: Reader = {
  format: 'Glooko',
  isHeader: (header, above) =>
    (above !== undefined && isTitle(above) && header.keys.length > 1 && fitsLayout(header)) ||
    (header.has(TIMESTAMP, SERIAL_NUMBER) &&
      (header.has(SENSOR) || header.has(INSULIN_TYPE) || header.has(/total|gesamt/))),
  read,
};

/** `Name:<name>,Date Range:<from> - <to>`. */
function isTitle(row: Row): boolean {
  return /^[^:\d]+:/.test(row.text(0)) && cellsOf(row).some((text) => /^[^:\d]+: ?[\d./-]{8,10} - \d/.test(text));
}

/** Prevents a table of the user's own, under a title that happens to fit, from being taken for one of Glooko's. */
function fitsLayout(header: Header): boolean {
  return !header.has(/^(time|date|glucose|id)$/);
}

function read(section: Section, tableImport: TableImport): void {
  const { header } = section;
  tableImport.patientLabel = section.preamble.find(isTitle)?.text(0);
  tableImport.isPartOfExport = EXPORT_FILE_NAME.test(tableImport.name);
  const visit = sensor(section) ?? bolus(header) ?? basal(header) ?? food(header) ?? injections(header);
  if (!visit) {
    const isMeter = header.labels.some((label) => unitIn(label));
    section.ignoreAll(isMeter ? IGNORED.fingerstick : 'totals, alarms or notes');
    return;
  }
  const serial = header.column(SERIAL_NUMBER);
  section.forEach(section.clock(header.columnOr(0, TIMESTAMP), { dateOrder: section.preambleDateOrder() }), (row) => {
    row.device = row.text(serial);
    visit(row);
  });
}

function sensor(section: Section): Visit | undefined {
  const { header } = section;
  // The meter's file has a fourth column, which says whether the value was typed in.
  const column = header.columnOr(header.keys.length === 3 && unitIn(header.label(1)) !== undefined && 1, SENSOR);
  if (column === ABSENT) return undefined;
  const glucose = section.where((row) => !/^(0|111)[.,]1$/.test(row.text(column))).glucose(column);
  return (row) => {
    const value = (parseNumber(row.text(column)) ?? NaN) * MG_PER_DL[glucose.unit];
    if (value > 0 && value <= SENTINELS.low) row.addOutOfRange(-1);
    else if (value >= SENTINELS.high && value < SENTINELS.high + 10) row.addOutOfRange(1);
    else row.addGlucose('reading', glucose);
  };
}

function bolus(header: Header): Visit | undefined {
  const glucoseInput = header.labels.findIndex((label) => unitIn(label));
  if (glucoseInput === ABSENT || header.keys.length < 6) return undefined;
  const carbs = header.columnOr(glucoseInput + 1, CARBS);
  const delivered = header.columnOr(glucoseInput + 3, /^insulindelivered|^abgegebenesinsulin|^insulintillfort/);
  return (row) => {
    row.add('carbs', row.number(carbs));
    row.add('bolus', row.number(delivered));
  };
}

function basal(header: Header): Visit | undefined {
  const percentage = header.column(/%/);
  if (percentage === ABSENT || header.keys.length < 5) return undefined;
  const [duration, rate] = [header.columnOr(percentage - 1, /minut/), header.columnOr(percentage + 1, 'rate')];
  return (row) => row.add('basal', row.number(rate), { minutes: row.number(duration) });
}

function food(header: Header): Visit | undefined {
  const carbs = header.columnOr(header.label(1).includes('(g)') && 1, CARBS);
  if (carbs === ABSENT) return undefined;
  const name = header.column('name');
  return (row) => {
    if (row.text(carbs) === '' && row.text(name) !== '') row.addMealOfUnknownSize();
    else row.add('carbs', row.number(carbs), { identity: row.text(name) });
  };
}

/** Insulin that was logged by hand, where only a name tells a bolus from a long-acting dose. */
function injections(header: Header): Visit | undefined {
  const amount = header.column(/^(value|wert|varde|valeur|valore?|waarde)$/);
  if (amount === ABSENT || !header.has(/insulin/)) return undefined;
  return (row) => {
    row.addInjection(row.number(amount), toKey(cellsOf(row).join(' ')));
  };
}
