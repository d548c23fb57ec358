import { isMissing } from '../cells/number';
import { CARBOHYDRATE, EXCHANGES, LONG_ACTING, toKey, unitIn } from '../cells/words';
import { middle } from '../collections';
import type { Detail } from '../entry';
import type { Intake } from '../intake';
import { howToSet } from '../options';
import { NotDataError, type Row } from '../tables/table';
import { TIDY, TIDY_COLUMNS, unescapeId, type TidyFlag } from '../tidy';
import { PlainColumns, ROLES, namesTimeAndQuantity } from './plain-columns';
import { ABSENT, type Header, type Reader } from './reader';
import { cell, type Section } from './section';
import { IGNORED, type GlucoseColumn, type TimedRow } from './timed-row';

const PLAIN = 'plain table';

/** The tidy CSV, iglu, meal diaries and any other table with a time and a quantity. */
export const plain: Reader = { format: PLAIN, isHeader: namesTimeAndQuantity, read };

type Layout = Record<'carbs' | 'bolus' | 'basal' | 'meal' | 'type' | 'value' | 'unit' | 'flags', number> & {
  readonly glucose: GlucoseColumn;
  readonly calibration: GlucoseColumn;
  readonly inExchanges: boolean;
};

function read(all: Section, intake: Intake): void {
  if (all.header.has('detector', 'mealtime')) {
    // Saved beside the data, they would otherwise pass for logged meals.
    throw new NotDataError('These are detections, not CGM data.', { file: intake.name });
  }
  if (all.header.has('change', 'loggedtime') && !intake.wasNamed) {
    // Merged with the diary that it corrects, each moved meal would count twice.
    throw new NotDataError("This is an audit's corrected diary. Name it to have it read.", { file: intake.name });
  }
  const section = withoutOverlongRows(all, intake);
  const { header } = section;
  const columns = new PlainColumns(section, intake);
  const time = columns.time();
  const layout = findLayout(section, columns, intake);
  if (time === undefined) {
    const problem = `No readable time: no time column among ${listed(header)}. Name it with ${howToSet('timeColumn')}.`;
    throw new NotDataError(problem, { file: intake.name, line: header.line });
  }
  const id = columns.person(layout.glucose.column !== ABSENT || layout.value !== ABSENT);
  const device = header.column('device', 'deviceid', 'sensorid', 'serial', 'serialnumber');
  // A file of one person may give the id only once.
  const ids = new Set(section.sample(id));
  const soleId = ids.size === 1 ? [...ids][0] : '';

  intake.format = formatOf(header);
  if (intake.format === PLAIN) noteColumns(header, layout, intake);
  section.forEach(section.clock(time), (row) => {
    // A space that only looks like the others must not make a second person.
    row.person = unescapeId(row.text(id) || soleId).replace(/[^\S ]/g, ' ');
    if (row.person === '' && ids.size > 1) {
      row.skip('no id in a file of several people');
      return;
    }
    row.device = row.text(device);
    if (layout.value === ABSENT) readWideRow(row, layout);
    else readLongRow(row, layout);
  });
}

function formatOf(header: Header): string {
  if (header.has('time', 'gl') || header.has('id', 'meal', 'mealtime')) return 'iglu';
  const hasOnlyTidyColumns = header.keys.every((key) => TIDY_COLUMNS.some((name) => name === key));
  return header.has('time', 'glucose') || hasOnlyTidyColumns ? TIDY : PLAIN;
}

function findLayout(section: Section, columns: PlainColumns, intake: Intake): Layout {
  const { header } = section;
  let glucose = columns.quantity(ROLES.glucose, 'glucoseColumn');
  let carbs = columns.quantity(ROLES.carbs, 'carbsColumn');
  let bolus = columns.quantity(ROLES.bolus, 'bolusColumn');
  const [basal, calibration] = [ROLES.basal, ROLES.calibration].map((role) => columns.quantity(role));
  let [meal, value] = [columns.label(ROLES.meal), ABSENT];
  const type = columns.label(ROLES.type);

  // A column of meals holds their names, a mark or their grams.
  if (carbs === ABSENT && middle(section.numbers(meal).filter(Boolean)) >= 10) [carbs, meal] = [meal, ABSENT];
  if (glucose !== ABSENT && isMostlyFilled(section, meal)) meal = ABSENT;
  if (
    glucose !== ABSENT &&
    !intake.options.bolusColumn &&
    header.keys[bolus] !== 'bolus' &&
    isMostlyFilled(section, bolus)
  ) {
    const cure = `If it holds boluses, name it with ${howToSet('bolusColumn')}.`;
    intake.warn(`"${header.label(bolus)}" has insulin in most rows, as a rate would, and was left out. ${cure}`);
    bolus = ABSENT;
  }

  if (glucose === ABSENT) {
    const unnamed = columns.quantity(ROLES.value, 'glucoseColumn');
    if (unnamed !== ABSENT && section.sample(type).some((text) => quantityOf(toKey(text)))) value = unnamed;
    else if ([carbs, bolus, basal, meal].every((column) => column === ABSENT) || unnamed !== ABSENT) {
      glucose = guessGlucose(section, columns, intake, unnamed);
    }
  }

  const carbWords = header.words[carbs] ?? '';
  const inExchanges = EXCHANGES.test(carbWords) || /\b(be|ke|khe|units?)\b/.test(carbWords);
  const amounts = section.numbers(carbs).filter(Boolean);
  if (!inExchanges && amounts.length >= 5 && Math.max(...amounts) < 10) {
    intake.warn(`Every value of "${header.label(carbs)}" is under 10. They were read as grams, but may be exchanges.`);
  }
  const readings =
    value === ABSENT ? section : section.where((row) => quantityOf(toKey(cell(row, type))) === 'reading');
  const measured = value === ABSENT ? glucose : value;
  return {
    ...{ carbs, bolus, basal, meal, type, value, inExchanges },
    glucose: readings.glucose(measured, columns.unitOf(measured)),
    calibration: section.glucose(calibration),
    unit: header.column(/^(glucose)?units?$/, 'einheit'),
    flags: header.column('flags'),
  };
}

/** Numbers under no telling name are taken for glucose only where the name is `value` or there is no header. */
function guessGlucose({ header }: Section, columns: PlainColumns, intake: Intake, unnamed: number): number {
  const hasNoHeader = header.words.every((words) => /^column \d+$/.test(words));
  const candidates = unnamed === ABSENT ? columns.glucoseLike() : [unnamed];
  if (candidates.length === 0 || (unnamed === ABSENT && !hasNoHeader)) {
    const problem = `No glucose column among ${listed(header)}. Name it with ${howToSet('glucoseColumn')}.`;
    throw new NotDataError(problem, { file: intake.name, line: header.line });
  }
  if (candidates.length > 1) columns.ask('glucoseColumn', candidates);
  intake.warn(`No column is named as glucose, so "${header.label(candidates[0])}" was taken for it.`);
  return candidates[0];
}

function readWideRow(row: TimedRow, layout: Layout): void {
  const { carbs, bolus, basal, meal, type } = layout;
  const flags =
    row.text(layout.flags) === '' ? undefined : (row.text(layout.flags).toLowerCase().split(' ') as TidyFlag[]);
  const detail = flags || meal !== ABSENT ? detailOf(row, meal, flags ?? []) : undefined;
  const kind = type === ABSENT ? '' : row.key(type);

  if (kind === '' || row.text(layout.glucose.column) === '') row.addGlucose('reading', glucoseIn(row, layout), detail);
  else addTypedGlucose(row, kind, layout, detail);
  row.addGlucose('calibration', layout.calibration);

  const amount = row.number(carbs);
  if (layout.inExchanges) row.addExchanges(amount, undefined, detail);
  else row.add('carbs', amount, detail);
  const isMarked = flags?.includes('meal') === true || (meal !== ABSENT && isMark(row.text(meal)));
  if (isMarked && isMissing(row.text(carbs))) row.addMealOfUnknownSize(detail);

  const units = row.number(bolus);
  if (units && LONG_ACTING.test(kind)) row.ignore(IGNORED.longActing);
  else row.add('bolus', units, detail);
  row.add('basal', row.number(basal));
  if (flags?.includes('break')) row.add('break', 0);
}

/** A row of a table with one column of values, and another that says what each is. */
function readLongRow(row: TimedRow, layout: Layout): void {
  const kind = row.key(layout.type);
  const quantity = quantityOf(kind);
  if (quantity === 'reading') addTypedGlucose(row, kind, layout);
  else if (quantity === 'bolus' && LONG_ACTING.test(kind)) row.ignore(IGNORED.longActing);
  else if (quantity) row.add(quantity, row.number(layout.value));
}

function quantityOf(type: string): 'reading' | 'carbs' | 'bolus' | 'basal' | undefined {
  if (/glu[ck]ose|^(cgm|cbg|sgv|egv|bg|sensor|smbg|mbg)$|calibration|fingerstick/.test(type)) return 'reading';
  if (CARBOHYDRATE.test(type) || /^(meal|food)$/.test(type)) return 'carbs';
  if (/^basal(rate)?$/.test(type)) return 'basal';
  return /bolus|insulin/.test(type) ? 'bolus' : undefined;
}

function addTypedGlucose(row: TimedRow, kind: string, layout: Layout, detail?: Detail): void {
  if (/^(smbg|mbg|meter|finger|strip|scan)/.test(kind)) row.ignore('a fingerstick or a scan');
  else row.addGlucose(/^[ck]alibr/.test(kind) ? 'calibration' : 'reading', glucoseIn(row, layout), detail);
}

function glucoseIn(row: TimedRow, { glucose, unit }: Layout): GlucoseColumn {
  return unit === ABSENT ? glucose : { column: glucose.column, unit: unitIn(row.text(unit)) ?? glucose.unit };
}

function detailOf(row: TimedRow, meal: number, flags: readonly TidyFlag[]): Detail {
  return {
    outOfRange: flags.includes('low') ? -1 : flags.includes('high') ? 1 : undefined,
    overlaps: flags.includes('overlap'),
    treatsHypo: flags.includes('hypo') || row.key(meal).includes('hypo'),
    identity: flags.includes('again') ? `${row.line}` : row.text(meal),
  };
}

function isMark(text: string): boolean {
  return !isMissing(text) && !/^(0([.,]0+)?|no?|false)$/i.test(text);
}

function isMostlyFilled({ rows }: Section, column: number): boolean {
  return (
    column !== ABSENT && rows.length > 10 && rows.filter((row) => isMark(cell(row, column))).length > 0.8 * rows.length
  );
}

/** A delimiter that should have been quoted, above all a decimal comma, moves every value after it. */
function withoutOverlongRows(section: Section, intake: Intake): Section {
  const width = section.header.width;
  const spills = ({ cells }: Row): boolean => cells.length > width && cells.slice(width).some(Boolean);
  const first = section.rows.find(spills);
  if (!first || !intake.isDelimited) return section;
  const isFaulty = (row: Row): boolean => row.cells.length > width;
  if (section.rows.filter(isFaulty).length > section.rows.length / 2) {
    intake.fail('The rows have more cells than the header. Name every column, and quote decimal commas.', first.line);
  }
  for (const row of section.rows.filter(isFaulty)) intake.count('skipped', 'more cells than the header', row.line);
  return section.where((row) => !isFaulty(row));
}

function noteColumns(header: Header, { glucose, carbs, bolus, basal }: Layout, intake: Intake): void {
  for (const [quantity, column] of Object.entries({
    Glucose: glucose.column,
    Carbohydrate: carbs,
    Bolus: bolus,
    Basal: basal,
  })) {
    if (column !== ABSENT) intake.note(`${quantity} was read from "${header.label(column)}".`);
  }
}

function listed({ labels }: Header): string {
  const shown = labels.slice(0, 8).map((label) => `"${label.slice(0, 30)}"`);
  return shown.join(', ') + (labels.length > shown.length ? ' and the others' : '');
}
