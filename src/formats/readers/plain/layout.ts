import { parseDoses } from '../../cells/doses';
import { parseNumber } from '../../cells/number';
import { parseUnit } from '../../cells/unit';
import { says } from '../../cells/words';
import { howToSet } from '../../options';
import type { TableImport } from '../../table-import';
import { NotDataError } from '../../tables/table';
import { TIDY_COLUMNS, TIDY_VALUES } from '../../tidy';
import { ABSENT, type Header } from '../header';
import type { Section, TimeSource } from '../section';
import type { PlainColumns } from './columns';
import type { Quantity, TableFacts } from './evidence';
import { findKindColumns, quantitiesNamed, type KindColumn } from './kind-columns';
import { findMeal, isInExchanges, isMealDiary } from './meals';
import { readTableName } from './meaning';
import { Quantities } from './quantities';
import { ROLES, isGeneric, isKindOfDose, namesGlucose } from './roles';

type Column = 'glucose' | 'calibration' | 'carbs' | 'basal' | 'meal' | 'unit' | 'flags';

export interface Layout extends Readonly<Record<Column, number>> {
  /** Numbers of which `kinds` say, row by row, what they are. */
  readonly value: number;
  readonly kinds: readonly KindColumn[];
  /** The parts of a dose, which add up. Each holds numbers, or doses written as text. */
  readonly boluses: readonly number[];
  readonly inExchanges: boolean;
  /** What turns the basal column into U/h. */
  readonly basalPerHour: number;
  /** Every row is a meal. */
  readonly isDiary: boolean;
}

type Found = Record<Quantity, number[]>;

const QUANTITIES: readonly Quantity[] = ['glucose', 'calibration', 'carbs', 'bolus', 'basal'];
const FEWEST_VALUES_FOR_WARNING = 5;

export function findLayout(
  section: Section,
  columns: PlainColumns,
  keys: { time: TimeSource; id: number },
  tableImport: TableImport,
): Layout {
  const { header } = section;
  const table = describeTable(header, tableImport);
  const holdsText = (column: number): boolean => section.numbers(column).length < section.sample(column).length / 2;
  const unit = columns.assign(columns.given('unit').at(0) ?? columns.pick(ROLES.unit, undefined, holdsText), 'unit');
  const flags = columns.label({ names: [/^flags$/] });
  columns.take(flags);
  const quantities = new Quantities(section, columns, table, { ...keys, unit }, tableImport);
  const found = Object.fromEntries(
    QUANTITIES.map((quantity) => [quantity, quantities.find(quantity, 'named')]),
  ) as Found;
  if (tableImport.options.bolusColumn === undefined)
    found.bolus.push(...findDoses(section, columns, found.bolus, table));
  let meal = findMeal(section, columns, found);

  const kinds = findKindColumns(section, columns);
  for (const { column } of kinds) columns.assign(column, 'kind');
  const named = quantitiesNamed(section, kinds);
  const value = findValue(
    section,
    columns,
    [...named].filter((quantity) => found[quantity].length === 0),
    table,
  );
  if (value === ABSENT) findUnnamed(found, quantities, table, meal);

  const hasEntries = (): boolean =>
    meal !== ABSENT || value !== ABSENT || named.has('carbs') || Object.values(found).flat().length > 0;
  const isDiary = !hasEntries() && isMealDiary(section, table);
  if (isDiary) meal = columns.assign(columns.pick({ names: [/descr|beschr|name|item/] }, undefined, holdsText), 'meal');
  const hasTrace = found.glucose.some((column) => quantities.behaviourOf(column).isContinuous);
  if (table.name.meaning === 'setting' && !table.isSelected && !hasTrace && !hasGivenQuantity(columns)) {
    const problem = 'Its name says that it holds settings. To read it anyway, give its columns their roles in';
    throw new NotDataError(`${problem} ${howToSet('columns')}.`, { file: tableImport.name });
  }
  quantities.settleDoubts(
    QUANTITIES.filter((quantity) => found[quantity].length > 0),
    isDiary || hasEntries(),
  );
  if (!isDiary && !hasEntries()) rejectTable(header, columns, table, tableImport);

  const [glucose, calibration, carbs, basal] = [found.glucose, found.calibration, found.carbs, found.basal].map(
    (each) => each.at(0) ?? ABSENT,
  );
  if (glucose !== ABSENT) warnAboutGlucose(header, glucose, quantities, columns, table, tableImport);
  const carbsUnit =
    columns.givenUnit(carbs) ?? (isInExchanges(section, carbs, quantities, tableImport) ? 'exchanges' : 'g');
  const basalPerHour = (parseUnit(columns.givenUnit(basal) ?? '') ?? quantities.unitOf(basal))?.perHour ?? 1;
  columns.assign(carbs, 'carbs', carbsUnit);
  columns.assign(
    basal,
    'basal',
    ['U/h', 'U/5min', 'U/min'].find((name) => parseUnit(name)?.perHour === basalPerHour),
  );
  for (const column of found.bolus) columns.assign(column, 'bolus', 'U');
  const inExchanges = carbsUnit === 'exchanges';
  return {
    glucose,
    calibration,
    carbs,
    boluses: found.bolus,
    basal,
    meal,
    kinds,
    value,
    unit,
    flags,
    inExchanges,
    basalPerHour,
    isDiary,
  };
}

function describeTable(header: Header, tableImport: TableImport): TableFacts {
  return {
    name: readTableName(tableImport.name),
    labels: header.words,
    isSelected: tableImport.isRequested && tableImport.isOnlyTable,
    isConverted: header.has('id', ...TIDY_VALUES.slice(0, -1)) && hasOnlyTidyColumns(header),
  };
}

export function hasOnlyTidyColumns({ keys }: Header): boolean {
  return keys.every((key) => TIDY_COLUMNS.some((name) => name === key));
}

function hasGivenQuantity(columns: PlainColumns): boolean {
  return QUANTITIES.some((quantity) => columns.given(quantity).length > 0);
}

/** Doses written as text, and the `Normal` and `Extended` parts of a table of boluses. */
function findDoses(section: Section, columns: PlainColumns, known: readonly number[], table: TableFacts): number[] {
  const holdsDoses = (column: number): boolean =>
    section.sample(column).some((text) => parseNumber(text) === undefined && parseDoses(text).length > 0);
  const doses = [columns.pick(ROLES.doses, undefined, holdsDoses)];
  const isBolusTable = table.name.meaning === 'bolus' || table.labels.some(isKindOfDose);
  if (isBolusTable && known.every((column) => section.numbers(column).length === 0))
    doses.push(...[/^normal$/, /^extended$/].map((name) => columns.label({ names: [name] })));
  return doses.filter((column) => column !== ABSENT).map((column) => columns.assign(column, 'bolus'));
}

/** A column of values is needed where the kinds name a quantity that has no column of its own. */
function findValue(
  section: Section,
  columns: PlainColumns,
  missing: readonly Quantity[],
  { name }: TableFacts,
): number {
  const given = columns.given('value').at(0);
  if (given !== undefined) return given;
  // In a file of doses or of activities, the number beside "Breakfast" is not its carbs.
  const isOfOthers = ['bolus', 'insulin', 'longActing', 'other'].includes(name.meaning);
  if (missing.every((quantity) => isOfOthers && quantity === 'carbs')) return ABSENT;
  return columns.assign(
    columns.pick(ROLES.value, undefined, (column) => section.numbers(column).length > 0),
    'value',
  );
}

/** A column such as `value` gets its role from its unit, the name of its table and its behaviour. */
function findUnnamed(found: Found, quantities: Quantities, { name, labels }: TableFacts, meal: number): void {
  const byName: Partial<Record<typeof name.meaning, Quantity>> = {
    carbs: 'carbs',
    meal: 'carbs',
    bolus: 'bolus',
    insulin: 'bolus',
    basal: 'basal',
  };
  const hasNamed = meal !== ABSENT || Object.values(found).flat().length > 0;
  const others: Quantity[] = !hasNamed ? ['carbs', 'bolus', 'basal'] : labels.some(isKindOfDose) ? ['bolus'] : [];
  for (const quantity of new Set([byName[name.meaning] ?? 'glucose', 'glucose' as const, ...others])) {
    if (found[quantity].length === 0) found[quantity] = quantities.find(quantity, 'generic');
  }
}

function rejectTable(header: Header, columns: PlainColumns, table: TableFacts, tableImport: TableImport): never {
  const absence = `No glucose column was found among ${listed(header)}.`;
  const candidates = columns.glucoseLike().filter((column) => parseUnit(header.label(column))?.dimension !== 'grams');
  // The editor can ask a question, but has no flags. A table that was only found in a folder is not worth one.
  if (table.isSelected && candidates.length > 0 && header.words.some((words) => says(words, 'time')))
    columns.ask('glucoseColumn', candidates, `${absence} Which column contains the glucose values?`);
  const problem = `${absence} If there is one, set ${howToSet('glucoseColumn')} to its name.`;
  throw new NotDataError(problem, { file: tableImport.name, line: header.line });
}

function warnAboutGlucose(
  header: Header,
  column: number,
  quantities: Quantities,
  columns: PlainColumns,
  { name }: TableFacts,
  tableImport: TableImport,
): void {
  if (columns.given('glucose').length > 0 || tableImport.options.glucoseColumn !== undefined) return;
  const [words, label] = [header.words[column], header.label(column)];
  const isNamed =
    !isGeneric(words) || quantities.unitOf(column) !== undefined || ['sensor', 'glucose'].includes(name.meaning);
  if (!isNamed) tableImport.warn(`No column is labelled as glucose, so the column "${label}" was read as glucose.`);
  const { isOccasional, count } = quantities.behaviourOf(column);
  if (isOccasional && count >= FEWEST_VALUES_FOR_WARNING && namesGlucose(words))
    tableImport.warn(`The values in the column "${label}" are too far apart for a sensor. They may be from a meter.`);
}

export function listed({ labels }: Pick<Header, 'labels'>): string {
  const shown = labels.slice(0, 8).map((label) => `"${label.slice(0, 30)}"`);
  return shown.join(', ') + (labels.length > shown.length ? ' and others' : '');
}
