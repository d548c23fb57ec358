import { isMissing } from '../../cells/number';
import { CARBOHYDRATE, EXCHANGES, toKey, toWords } from '../../cells/words';
import type { ColumnRole } from '../../column-roles';
import { upperMedian } from '../../collections';
import type { TableImport } from '../../table-import';
import { howToSet } from '../../options';
import { NotDataError } from '../../tables/table';
import { ABSENT, type Header } from '../header';
import type { Section } from '../section';
import type { PlainColumns } from './columns';
import { ROLES, TIME_WORD } from './roles';

type Column = 'glucose' | 'calibration' | 'carbs' | 'basal' | 'meal' | 'type' | 'unit' | 'flags';

export interface Layout extends Readonly<Record<Column, number>> {
  /** Numbers of which `type` says, row by row, what they are. */
  readonly value: number;
  /** The parts of a dose, which add up. */
  readonly boluses: readonly number[];
  readonly inExchanges: boolean;
}

const OTHER_MEASURE =
  /\b(hrv?|heart ?(rate)?|pulse|steps?|calories|sleep|weight|temp(erature)?|activity|distance|pressure|spo2|eda|weather)\b/;

export function findLayout(section: Section, columns: PlainColumns, tableImport: TableImport): Layout {
  const { header } = section;
  const given = (role: ColumnRole): number | undefined => columns.given(role).at(0);
  let glucose = given('glucose') ?? columns.quantity(ROLES.glucose, 'glucoseColumn');
  let carbs = given('carbs') ?? columns.quantity(ROLES.carbs, 'carbsColumn');
  const insulin = columns.boluses();
  const [basal, calibration] = (['basal', 'calibration'] as const).map(
    (role) => given(role) ?? columns.quantity(ROLES[role]),
  );
  let meal = given('meal') ?? columns.label(ROLES.meal);
  const type = given('kind') ?? columns.label(ROLES.type);

  // A column of meals holds their names, a mark or their grams.
  if (carbs === ABSENT && given('meal') === undefined && upperMedian(section.numbers(meal).filter(Boolean)) >= 10)
    [carbs, meal] = [meal, ABSENT];
  if (glucose !== ABSENT && given('meal') === undefined && isMostlyFilled(section, meal)) meal = ABSENT;
  const boluses =
    glucose === ABSENT || given('bolus') !== undefined
      ? insulin
      : insulin.filter((column) => !isRate(section, column, tableImport));

  const isTyped = section.sample(type).some((text) => quantityOf(toKey(text)));
  const unnamed =
    given('value') ??
    (glucose === ABSENT ? columns.quantity(ROLES.value, 'glucoseColumn') : columns.label(ROLES.value));
  const value = isTyped ? unnamed : ABSENT;
  const namesNothing = [carbs, ...boluses, basal, meal].every((column) => column === ABSENT);
  if (glucose === ABSENT && value === ABSENT && (namesNothing || unnamed !== ABSENT)) {
    glucose = guessGlucose(section, columns, tableImport, unnamed);
  }

  const carbWords = header.words[carbs] ?? '';
  const saysExchanges = EXCHANGES.test(carbWords) || /\b(be|ke|khe|units?)\b/.test(carbWords);
  const inExchanges = (columns.givenUnit(carbs) ?? (saysExchanges ? 'exchanges' : 'g')) === 'exchanges';
  const amounts = section.numbers(carbs).filter(Boolean);
  if (!inExchanges && amounts.length >= 5 && Math.max(...amounts) < 10) {
    tableImport.warn(
      `All values in the column "${header.label(carbs)}" are under 10. They were read as grams, but they may be carbohydrate exchanges.`,
    );
  }
  const unit = given('unit') ?? columns.label({ names: [/^(glucose )?units?$|^einheit$/] });
  const flags = header.column('flags');
  columns.take(flags);
  const roles = { glucose, calibration, meal, kind: type, value, unit };
  for (const [role, column] of Object.entries(roles)) columns.assign(column, role as ColumnRole);
  columns.assign(carbs, 'carbs', inExchanges ? 'exchanges' : 'g');
  columns.assign(basal, 'basal', columns.givenUnit(basal) ?? 'U/h');
  for (const column of boluses) columns.assign(column, 'bolus', 'U');
  return { glucose, calibration, carbs, boluses, basal, meal, type, value, unit, flags, inExchanges };
}

function isRate(section: Section, column: number, tableImport: TableImport): boolean {
  const { header } = section;
  if (tableImport.options.bolusColumn || header.keys[column] === 'bolus' || !isMostlyFilled(section, column))
    return false;
  const advice = `If it contains boluses, set ${howToSet('bolusColumn')} to its name.`;
  tableImport.warn(
    `The column "${header.label(column)}" was not read, because it has insulin in most rows and so looks like a rate. ${advice}`,
  );
  return true;
}

/** Numbers whose label names no quantity are read as glucose only where the name is `value` or there is no header. */
function guessGlucose(section: Section, columns: PlainColumns, tableImport: TableImport, unnamed: number): number {
  const { header } = section;
  const hasNoHeader = header.words.every((words) => /^column \d+$/.test(words));
  const candidates = unnamed === ABSENT ? columns.glucoseLike() : [unnamed];
  if (candidates.length === 0 || (unnamed === ABSENT && !hasNoHeader)) {
    const absence = `No glucose column was found among ${listed(header)}.`;
    // The editor can ask a question, but has no flags. A table that was only found in a folder is not worth one.
    const isWanted =
      tableImport.isRequested &&
      tableImport.name === tableImport.sourceFileName &&
      header.words.some((words) => TIME_WORD.test(words));
    if (isWanted && candidates.length > 0)
      columns.ask('glucoseColumn', candidates, `${absence} Which column contains the glucose values?`);
    const problem = `${absence} If there is one, set ${howToSet('glucoseColumn')} to its name.`;
    throw new NotDataError(problem, { file: tableImport.name, line: header.line });
  }
  if (!tableImport.isRequested && isAnotherMeasure(section, candidates, tableImport.name)) {
    const problem =
      'No column is labelled as glucose, and the file seems to contain another measurement. To read it anyway, select the file itself instead of its folder.';
    throw new NotDataError(problem, { file: tableImport.name });
  }
  if (candidates.length > 1) columns.ask('glucoseColumn', candidates);
  tableImport.warn(
    `No column is labelled as glucose, so the column "${header.label(candidates[0])}" was read as glucose.`,
  );
  return candidates[0];
}

/** Wearables write `timestamp,value` too. Their files are named for what they measure, or often hold a zero. */
function isAnotherMeasure(section: Section, candidates: readonly number[], file: string): boolean {
  const isOftenZero = (values: readonly number[]): boolean =>
    values.filter((value) => value <= 0).length > 0.2 * values.length;
  const name = toWords(file.slice(file.lastIndexOf('/') + 1));
  return OTHER_MEASURE.test(name) || candidates.every((column) => isOftenZero(section.numbers(column)));
}

/** What the key of a cell in the `type` column says that its row holds. */
export function quantityOf(type: string): 'reading' | 'carbs' | 'bolus' | 'basal' | undefined {
  if (type === '') return undefined;
  if (/glu[ck]ose|^(cgm|cbg|sgv|egv|bg|sensor|smbg|mbg)$|calibration|fingerstick/.test(type)) return 'reading';
  if (CARBOHYDRATE.test(type) || /^(meal|food|breakfast|lunch|dinner|snack)$/.test(type)) return 'carbs';
  if (/^basal(rate)?$/.test(type)) return 'basal';
  return /bolus|insulin/.test(type) ? 'bolus' : undefined;
}

export function isMark(text: string): boolean {
  return !isMissing(text) && !/^(0([.,]0+)?|no?|false)$/i.test(text);
}

function isMostlyFilled({ rows }: Section, column: number): boolean {
  return (
    column !== ABSENT && rows.length > 10 && rows.filter((row) => isMark(row.text(column))).length > 0.8 * rows.length
  );
}

export function listed({ labels }: Pick<Header, 'labels'>): string {
  const shown = labels.slice(0, 8).map((label) => `"${label.slice(0, 30)}"`);
  return shown.join(', ') + (labels.length > shown.length ? ' and others' : '');
}
