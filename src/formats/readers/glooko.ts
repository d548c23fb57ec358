import { MG_PER_DL } from '../../recording/units';
import { foodIn, noteColumns } from '../cells/food';
import { parseNumber } from '../cells/number';
import { CARBOHYDRATE, SERIAL_NUMBER, says, saysOnly, toKey, toWords, unitIn } from '../cells/words';
import type { TableImport } from '../table-import';
import { cellsOf, type Row } from '../tables/row';
import { ABSENT, type Header } from './header';
import { basalColumn, carbsColumn } from './labelled-units';
import type { Reader } from './reader';
import { NOT_NEEDED } from './reasons';
import { recordRoles } from './record-roles';
import type { Section } from './section';
import { IGNORED, type TimedRow } from './timed-row';
import { readUnknownTable } from './unknown-table';
import { containing, exactly } from './vendor-words';

const TIMESTAMP = /^(timestamp|zeitstempel|tidss?tampel|tidstampel|horodatage|tijdstempel)$/;
const SENSOR = /^(cgm|mcg|mgc).*(mgdl|mmol)|(cgm|mcg|mgc)(mgdl|mmol)/;
const INSULIN_TYPE = /^insulintype?$/;
const CARBS = new RegExp(`^(?!.*(ratio|verhaltnis|kvot)).*(${CARBOHYDRATE.source})|^khg$`);
const DELIVERED = /^insulindelivered|^abgegebenesinsulin|^insulintillfort/;
const EXPORT_FILE_NAME = /(^|\/)((cgm|manual)_)?[a-z]+_data(_\d+)?\.\w+$/i;
/** Low is written 0.1 mmol/L and High 111.1. These bounds hold them in either unit. */
const SENTINELS = { low: 2, high: 2000 };

/** How to read one kind of Glooko's tables. */
interface TableKind {
  readonly roles: Parameters<typeof recordRoles>[2];
  readonly visit: (row: TimedRow) => void;
}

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
  const content = /([a-z_]*)_data(_\d+)?\.\w+$/i.exec(tableImport.name)?.[1].toLowerCase() ?? '';
  const kind =
    (content === 'bg' ? undefined : sensor(section)) ??
    bolus(header) ??
    basal(header) ??
    food(header) ??
    injections(header);
  if (!kind) {
    const reason = reasonToIgnore(header, content);
    if (reason) section.ignoreAll(reason);
    else readUnknownTable(section, tableImport);
    return;
  }
  const [time, serial] = [header.columnOr(0, TIMESTAMP), header.column(SERIAL_NUMBER)];
  recordRoles(section, tableImport, { time, device: serial, ...kind.roles });
  section.forEach(section.clock(time, { dateOrder: section.preambleDateOrder() }), (row) => {
    row.device = row.text(serial);
    kind.visit(row);
  });
}

/** For the tables that are known to hold nothing of use. `content` is from the file's name, which is never translated. */
function reasonToIgnore(header: Header, content: string): string | undefined {
  const { labels, keys } = header;
  if (labels.some((label) => unitIn(label))) {
    const hasMeterLayout = keys.length === 4 && SERIAL_NUMBER.test(keys[3]) && content !== 'cgm';
    return content === 'bg' || hasMeterLayout || header.has(/^manu[ae]l/) ? IGNORED.fingerstick : undefined;
  }
  const hasTotalsLayout = keys.length === 5 && labels.slice(1, 4).every((label) => label.endsWith(')'));
  if (hasTotalsLayout || header.words.filter((words) => says(words, 'total')).length > 1) return IGNORED.dailyTotal;
  const isOther = /alarms|notes|exercise|medication/.test(content) || header.has(containing('alarms'));
  return isOther ? 'alarms, notes, exercise or medication' : undefined;
}

function sensor(section: Section): TableKind | undefined {
  const { header } = section;
  // The meter's file has a fourth column, which says whether the value was typed in.
  const column = header.columnOr(header.keys.length === 3 && unitIn(header.label(1)) !== undefined && 1, SENSOR);
  if (column === ABSENT) return undefined;
  const glucose = section.where((row) => !/^(0|111)[.,]1$/.test(row.text(column))).glucose(column);
  const visit = (row: TimedRow): void => {
    const value = (parseNumber(row.text(column)) ?? NaN) * MG_PER_DL[glucose.unit];
    if (value > 0 && value <= SENTINELS.low) row.addOutOfRange(-1);
    else if (value >= SENTINELS.high && value < SENTINELS.high + 10) row.addOutOfRange(1);
    else row.addGlucose('reading', glucose);
  };
  return { roles: { glucose }, visit };
}

function bolus(header: Header): TableKind | undefined {
  const glucoseInput = header.labels.findIndex((label) => unitIn(label));
  // The insulin is three columns after the glucose, in every language.
  const hasInsulin = header.has(DELIVERED) || /\(\p{L}{1,7}\.?\)$/u.test(header.label(glucoseInput + 3));
  if (glucoseInput === ABSENT || header.keys.length < 6 || !hasInsulin) return undefined;
  const carbs = carbsColumn(header, header.columnOr(glucoseInput + 1, CARBS));
  const type = header.columnOr(glucoseInput === 2 && 1, INSULIN_TYPE);
  const delivered = header.columnOr(glucoseInput + 3, DELIVERED);
  const notes = noteColumns(header);
  const visit = (row: TimedRow): void => {
    carbs.add(row, { food: foodIn(row, ...notes) });
    if (says(toWords(row.text(type)), 'priming')) row.ignore(NOT_NEEDED.priming);
    else if (saysOnly(toWords(row.text(type)), 'longActing', 'insulin')) row.ignore(IGNORED.longActing);
    else row.add('bolus', row.number(delivered));
  };
  return { roles: { carbs, bolus: delivered, food: notes }, visit };
}

function basal(header: Header): TableKind | undefined {
  const percentage = header.column(/%/);
  if (percentage === ABSENT || header.keys.length < 5) return undefined;
  const [type, duration] = [header.columnOr(1, INSULIN_TYPE), header.columnOr(percentage - 1, /minut/)];
  const rate = basalColumn(header, header.columnOr(percentage + 1, 'rate'));
  const visit = (row: TimedRow): void => {
    const unitsPerHour = rate.unitsPerHour(row) ?? (says(toWords(row.text(type)), 'suspended') ? 0 : undefined);
    row.add('basal', unitsPerHour, { minutes: row.number(duration) });
  };
  return { roles: { basal: rate }, visit };
}

function food(header: Header): TableKind | undefined {
  const carbs = carbsColumn(header, header.columnOr(header.label(1).includes('(g)') && 1, CARBS));
  const holdsMore = header.has(/bol(us|o)|in[sz]ulin|dos(e|is)/) || header.labels.some((label) => unitIn(label));
  if (carbs.column === ABSENT || holdsMore) return undefined;
  const name = header.column(exactly('name'));
  const visit = (row: TimedRow): void => {
    const detail = { identity: row.text(name), food: foodIn(row, name) };
    if (row.text(carbs.column) === '' && row.text(name) !== '') row.addMealOfUnknownSize(detail);
    else carbs.add(row, detail);
  };
  return { roles: { carbs, meal: name }, visit };
}

/** Insulin that was logged by hand, where only a name tells a bolus from a long-acting dose. */
function injections(header: Header): TableKind | undefined {
  const amount = header.column(exactly('value'));
  if (amount === ABSENT || !header.has(/insulin/)) return undefined;
  return {
    roles: { bolus: amount, kind: header.column(/insulin/) },
    visit: (row) => row.addInjection(row.number(amount), toKey(cellsOf(row).join(' '))),
  };
}
