import { parseDoses } from '../../cells/doses';
import { parseNumber } from '../../cells/number';
import { parseUnit } from '../../cells/unit';
import { says } from '../../cells/words';
import { unitsOf } from '../../column-roles';
import { howToSet } from '../../options';
import type { TableImport } from '../../table-import';
import { NotDataError } from '../../tables/table';
import { TIDY_COLUMNS, TIDY_VALUES } from '../../tidy';
import { ABSENT, type Header } from '../header';
import type { Section, TimeSource } from '../section';
import type { PlainColumns } from './columns';
import type { Quantity, TableFacts } from './evidence';
import { findKindColumns, quantitiesNamed, type KindColumn } from './kind-columns';
import { findFoods, findMeal, isInExchanges, isMealDiary } from './meals';
import { readTableName, type Meaning } from './meaning';
import { Quantities } from './quantities';
import { ROLES, isGeneric, isKindOfDose, type Role } from './roles';

type Column = 'glucose' | 'calibration' | 'carbs' | 'basal' | 'meal' | 'unit' | 'flags';

export interface Layout extends Readonly<Record<Column, number>> {
  /** Numbers of which `kinds` say, row by row, what they are. */
  readonly value: number;
  readonly kinds: readonly KindColumn[];
  /** The parts of a dose, which add up. Each holds numbers, or doses written as text. */
  readonly boluses: readonly number[];
  /** The columns that say what a meal was. */
  readonly foods: readonly number[];
  /** It was written by `convert`, so its food is only text. */
  readonly isConverted: boolean;
  readonly inExchanges: boolean;
  /** What turns the basal column into U/h. */
  readonly basalPerHour: number;
  /** Every row is a meal. */
  readonly isDiary: boolean;
}

const QUANTITIES: readonly Quantity[] = ['glucose', 'calibration', 'carbs', 'bolus', 'basal'];
const QUANTITY_BY_NAME: Readonly<Partial<Record<Meaning, Quantity>>> = {
  carbs: 'carbs',
  meal: 'carbs',
  bolus: 'bolus',
  insulin: 'bolus',
  basal: 'basal',
};
const FEWEST_VALUES_FOR_WARNING = 5;
const ALWAYS_CONVERTED = ['id', ...TIDY_VALUES.slice(0, -1)];

/** Gives the columns of a table their roles, the named ones first. It asks, or rejects the table, where it cannot. */
export class LayoutFinder {
  private readonly header: Header;
  private readonly table: TableFacts;
  private readonly unit: number;
  private readonly quantities: Quantities;
  private readonly found: Record<Quantity, number[]> = {
    glucose: [],
    calibration: [],
    carbs: [],
    bolus: [],
    basal: [],
  };

  constructor(
    private readonly section: Section,
    private readonly columns: PlainColumns,
    keys: { readonly time: TimeSource; readonly id: number },
    private readonly tableImport: TableImport,
  ) {
    const header = (this.header = section.header);
    this.table = {
      name: readTableName(tableImport.name),
      labels: header.words,
      isSelected: tableImport.isRequested && tableImport.isOnlyTable,
      isConverted: header.has(...ALWAYS_CONVERTED) && hasOnlyTidyColumns(header),
    };
    this.unit = columns.assign(columns.given('unit').at(0) ?? this.pickText(ROLES.unit), 'unit');
    this.quantities = new Quantities(section, columns, this.table, { ...keys, unit: this.unit }, tableImport);
  }

  find(): Layout {
    const { section, columns, quantities, found, table, unit } = this;
    const flags = columns.assign(columns.given('flags').at(0) ?? columns.label({ names: [/^flags$/] }), 'flags');
    for (const quantity of QUANTITIES) found[quantity] = quantities.find(quantity, 'named');
    found.bolus.push(...this.findDoses());
    const marks = findMeal(section, columns, found);

    const kinds = findKindColumns(section, columns);
    for (const { column } of kinds) columns.assign(column, 'kind');
    const namedByKind = quantitiesNamed(section, kinds);
    const value = this.findValue(namedByKind);
    if (value === ABSENT) this.findUnnamed(marks !== ABSENT);

    const hasEntries = marks !== ABSENT || value !== ABSENT || namedByKind.has('carbs') || this.present().length > 0;
    const isDiary = !hasEntries && isMealDiary(section, table);
    const meal = isDiary ? columns.assign(this.pickText(ROLES.description), 'meal') : marks;
    this.rejectSettings();
    quantities.settleDoubts(this.present(), hasEntries || isDiary);
    if (!hasEntries && !isDiary) this.rejectTable();
    this.warnAboutGlucose();

    const [glucose, calibration, carbs, , basal] = QUANTITIES.map((quantity) => found[quantity].at(0) ?? ABSENT);
    const units = this.settleUnits(carbs, basal);
    const hasMeals = carbs !== ABSENT || meal !== ABSENT || isDiary || namedByKind.has('carbs');
    return {
      glucose,
      calibration,
      carbs,
      boluses: found.bolus,
      basal,
      meal,
      foods: hasMeals ? findFoods(section, columns, meal, kinds) : [],
      isConverted: table.isConverted,
      kinds,
      value,
      unit,
      flags,
      isDiary,
      ...units,
    };
  }

  private present(): Quantity[] {
    return QUANTITIES.filter((quantity) => this.found[quantity].length > 0);
  }

  private pickText(role: Role): number {
    const { section } = this;
    return this.columns.pick(
      role,
      undefined,
      (column) => section.numbers(column).length < section.sample(column).length / 2,
    );
  }

  /** Doses written as text, and the `Normal` and `Extended` parts of a table of boluses. */
  private findDoses(): number[] {
    const { section, columns, table } = this;
    if (this.tableImport.options.bolusColumn !== undefined) return [];
    const isDose = (text: string): boolean => parseNumber(text) === undefined && parseDoses(text).length > 0;
    const doses = [columns.pick(ROLES.doses, undefined, (column) => section.sample(column).some(isDose))];
    const isBolusTable = table.name.meaning === 'bolus' || table.labels.some(isKindOfDose);
    if (isBolusTable && this.found.bolus.every((column) => section.numbers(column).length === 0))
      doses.push(...[/^normal$/, /^extended$/].map((name) => columns.label({ names: [name] })));
    return doses.filter((column) => column !== ABSENT).map((column) => columns.assign(column, 'bolus'));
  }

  /** A column of values is needed where the kinds name a quantity that has no column of its own. */
  private findValue(namedByKind: ReadonlySet<Quantity>): number {
    const { section, columns } = this;
    const given = columns.given('value').at(0);
    if (given !== undefined) return given;
    const missing = [...namedByKind].filter((quantity) => this.found[quantity].length === 0);
    // In a file of doses or of activities, the number beside "Breakfast" is not its carbs.
    const isOfOthers = ['bolus', 'insulin', 'longActing', 'other'].includes(this.table.name.meaning);
    if (missing.every((quantity) => isOfOthers && quantity === 'carbs')) return ABSENT;
    const value = columns.pick(ROLES.value, undefined, (column) => section.numbers(column).length > 0);
    return columns.assign(value, 'value');
  }

  /** A column such as `value` gets its role from its unit, the name of its table and its behaviour. */
  private findUnnamed(hasMeals: boolean): void {
    const { name, labels } = this.table;
    const sought = new Set<Quantity>([QUANTITY_BY_NAME[name.meaning] ?? 'glucose', 'glucose']);
    if (!hasMeals && this.present().length === 0) sought.add('carbs').add('bolus').add('basal');
    if (labels.some((words) => isKindOfDose(words) || parseUnit(words)?.dimension === 'insulin')) sought.add('bolus');
    for (const quantity of sought) {
      if (this.found[quantity].length === 0) this.found[quantity] = this.quantities.find(quantity, 'generic');
    }
  }

  private settleUnits(carbs: number, basal: number): Pick<Layout, 'inExchanges' | 'basalPerHour'> {
    const { section, columns, quantities, tableImport } = this;
    const carbsUnit =
      columns.givenUnit(carbs) ?? (isInExchanges(section, carbs, quantities, tableImport) ? 'exchanges' : 'g');
    const basalPerHour = (parseUnit(columns.givenUnit(basal) ?? '') ?? quantities.unitOf(basal))?.perHour ?? 1;
    const basalUnit = unitsOf('basal').find((name) => parseUnit(name)?.perHour === basalPerHour);
    columns.assign(carbs, 'carbs', carbsUnit);
    columns.assign(basal, 'basal', basalUnit);
    for (const column of this.found.bolus) columns.assign(column, 'bolus', 'U');
    return { inExchanges: carbsUnit === 'exchanges', basalPerHour };
  }

  private rejectSettings(): void {
    const { name, isSelected } = this.table;
    if (name.meaning !== 'setting' || isSelected) return;
    if (this.found.glucose.some((column) => this.quantities.behaviourOf(column).isContinuous)) return;
    if (QUANTITIES.some((quantity) => this.columns.given(quantity).length > 0)) return;
    const problem = `Its name says that it holds settings. To read it anyway, give its columns their roles in ${howToSet('columns')}.`;
    throw new NotDataError(problem, { file: this.tableImport.name });
  }

  private rejectTable(): never {
    const { header, columns } = this;
    const absence = `No glucose column was found among ${listed(header)}.`;
    const candidates = columns.glucoseLike().filter((column) => parseUnit(header.label(column))?.dimension !== 'grams');
    // A table that was only found in a folder is not worth a question.
    if (this.table.isSelected && candidates.length > 0 && header.words.some((words) => says(words, 'time')))
      columns.ask('glucoseColumn', candidates, `${absence} Which column contains the glucose values?`);
    const problem = `${absence} If there is one, set ${howToSet('glucoseColumn')} to its name.`;
    throw new NotDataError(problem, { file: this.tableImport.name, line: header.line });
  }

  private warnAboutGlucose(): void {
    const { header, quantities, tableImport } = this;
    const column = this.found.glucose.at(0);
    const isChosen = this.columns.given('glucose').length > 0 || tableImport.options.glucoseColumn !== undefined;
    if (column === undefined || isChosen) return;
    const [words, label] = [header.words[column], header.label(column)];
    const isNameOfGlucose = ['sensor', 'glucose'].includes(this.table.name.meaning);
    if (isGeneric(words) && !quantities.unitOf(column) && !isNameOfGlucose)
      tableImport.warn(`No column is labelled as glucose, so the column "${label}" was read as glucose.`);
    const { isOccasional, count } = quantities.behaviourOf(column);
    if (isOccasional && count >= FEWEST_VALUES_FOR_WARNING && !this.table.isConverted)
      tableImport.warn(`The values in the column "${label}" are too far apart for a sensor. They may be from a meter.`);
  }
}

/** A diary may have a column `food` too, so that counts only beside all the columns that `convert` writes. */
export function hasOnlyTidyColumns(header: Header): boolean {
  const isTidy = (key: string): boolean =>
    TIDY_COLUMNS.some((name) => name === key) || (key === 'food' && header.has(...ALWAYS_CONVERTED));
  return header.keys.every(isTidy);
}

export function listed({ labels }: Pick<Header, 'labels'>): string {
  const shown = labels.slice(0, 8).map((label) => `"${label.slice(0, 30)}"`);
  return shown.join(', ') + (labels.length > shown.length ? ' and others' : '');
}
