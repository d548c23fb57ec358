/** Turns one row of a plain table into entries, once the roles of its columns are settled. */
import { isMealOrigin } from '../../../recording/origin';
import { parseDoses, type Dose } from '../../cells/doses';
import { foodIn } from '../../cells/food';
import { isMissing, parseNumber } from '../../cells/number';
import { parseUnit, type Dimension, type Unit } from '../../cells/unit';
import { says, toWords, unitIn } from '../../cells/words';
import type { EntryDetail } from '../../entries';
import type { TidyFlag } from '../../tidy';
import { ABSENT, type Header } from '../header';
import { IGNORED, type GlucoseColumn, type TimedRow } from '../timed-row';
import type { Quantity } from './evidence';
import type { Layout } from './layout';
import { isMark, isTotal } from './meals';
import { isGeneric } from './roles';
import { OTHER_DRUG, PREMIXED, type LeftOut, type RowKind } from './row-kinds';

/** `~45`, `about 45`, `40-50` or `45?`. */
const ROUGH_AMOUNT = /^([~≈<>]|ca\.?|about|approx\.?) ?\d|^\d+ ?([-–] ?\d|[?+]$)/i;
const WRONG_UNIT = 'a unit that does not fit the quantity';
const NO_FLAGS: readonly TidyFlag[] = [];
const DIMENSIONS: Readonly<Record<Quantity, readonly Dimension[]>> = {
  glucose: ['glucose'],
  calibration: ['glucose'],
  carbs: ['grams', 'exchanges'],
  bolus: ['insulin'],
  basal: ['insulinRate'],
};
/** With no unit, a larger basal value is more likely a dose of long-acting insulin. */
const LARGEST_USUAL_RATE = 5;
/** How the tables of the JAEB Center write Low and High. */
const JAEB_OUT_OF_RANGE: Readonly<Partial<Record<number, -1 | 1>>> = { 39: -1, 401: 1 };

export class EntryReader {
  private readonly isJaeb: boolean;
  private readonly valueUnit;
  private readonly columnUnits: readonly (Unit | undefined)[];
  private markAbove = '';

  constructor(
    private readonly header: Header,
    private readonly layout: Layout,
    private readonly glucose: GlucoseColumn,
    private readonly calibration: GlucoseColumn,
  ) {
    this.isJaeb = header.has(/^(ptid|deidentid)$/) && header.has(/^recid$|^recordtype$|daysfromenroll/);
    this.valueUnit = parseUnit(header.label(layout.value));
    const holdsDoses = (column: number): boolean => column === layout.value || layout.boluses.includes(column);
    this.columnUnits = header.labels.map((label, column) => (holdsDoses(column) ? parseUnit(label) : undefined));
  }

  /** `mealTime` is the row's own time for its meal, where meals are listed beside the readings. */
  read(row: TimedRow, kind: RowKind, mealTime?: TimedRow['clockTime']): void {
    const { layout } = this;
    const flags = flagsOf(row, layout);
    const detail = flags.length > 0 || layout.meal !== ABSENT ? detailOf(row, layout, flags) : undefined;
    const quantity = this.quantityOfValue(row, kind);

    if (layout.glucose !== ABSENT || quantity === 'glucose' || quantity === 'calibration')
      this.addGlucose(row, kind, detail);
    if (isRead(row, layout.calibration, kind.leftOut.calibration)) row.addGlucose('calibration', this.calibration);
    this.addBolus(
      row,
      kind,
      quantity === 'bolus' && layout.boluses.length === 0 ? [layout.value] : layout.boluses,
      detail,
    );
    if (quantity === 'basal' && layout.basal === ABSENT) this.addBasalValue(row, kind);
    else if (isRead(row, layout.basal, kind.leftOut.basal)) addBasal(row, layout.basal, layout.basalPerHour);
    if (flags.includes('break')) row.add('break', 0);

    if (mealTime) row.clockTime = mealTime;
    const isMarked = this.startsMeal(row, kind) || layout.isDiary || flags.includes('meal');
    const carbs = quantity === 'carbs' && layout.carbs === ABSENT ? layout.value : layout.carbs;
    if (!isMarked && row.text(carbs) === '') return;
    const inExchanges =
      carbs === layout.value ? (kind.unit ?? this.valueUnit)?.dimension === 'exchanges' : layout.inExchanges;
    if (kind.leftOut.carbs) leaveOut(row, kind.leftOut.carbs);
    else if (!layout.isConverted && isTotal(row.text(layout.meal))) row.ignore('a total of other rows');
    else addFood(row, row.text(carbs), isMarked, inExchanges, this.withFood(row, carbs, detail));
  }

  /** A column of values may name the food too. */
  private withFood(row: TimedRow, carbs: number, detail?: EntryDetail): EntryDetail | undefined {
    const { foods, value } = this.layout;
    const food = foodIn(row, ...foods, carbs === value ? value : ABSENT);
    return food === undefined ? detail : { ...detail, food };
  }

  /** A value counts only in a unit that fits its kind. */
  private quantityOfValue(
    row: TimedRow,
    { quantity, unit = this.valueUnit, leftOut, meanings }: RowKind,
  ): Quantity | undefined {
    if (row.text(this.layout.value) === '') return undefined;
    if (!quantity) {
      if (leftOut.value) leaveOut(row, leftOut.value);
      else row.skip('a value in a row of no known kind');
      return undefined;
    }
    if (!unit || DIMENSIONS[quantity].includes(unit.dimension)) return quantity;
    if (meanings.includes('longActing') || (quantity === 'basal' && unit.dimension === 'insulin'))
      row.ignore(IGNORED.longActing);
    else if (quantity !== 'carbs') row.skip(WRONG_UNIT);
    return undefined;
  }

  private addGlucose(row: TimedRow, { meanings, leftOut }: RowKind, detail?: EntryDetail): void {
    const isCalibration = meanings.includes('calibration');
    if (!isRead(row, this.glucose.column, isCalibration ? leftOut.calibration : leftOut.glucose)) return;
    const { column } = this.glucose;
    const unitText = row.text(this.layout.unit);
    const unit = unitText === '' ? undefined : unitIn(unitText);
    if (!unit && unitText !== '' && isGeneric(this.header.words[column]) && parseUnit(unitText)) {
      row.skip(WRONG_UNIT);
      return;
    }
    const side = this.isJaeb && !isCalibration ? JAEB_OUT_OF_RANGE[Number(row.text(column))] : undefined;
    if (side) row.addOutOfRange(side);
    else row.addGlucose(isCalibration ? 'calibration' : 'reading', unit ? { column, unit } : this.glucose, detail);
  }

  private addBolus(row: TimedRow, { leftOut, unit }: RowKind, columns: readonly number[], detail?: EntryDetail): void {
    let units = 0;
    for (const column of columns) {
      if (!isRead(row, column, leftOut.bolus)) continue;
      const text = row.text(column);
      const doses = parseNumber(text) === undefined ? parseDoses(text) : [];
      if (doses.length === 0) units += (row.number(column) ?? 0) / ((unit ?? this.columnUnits[column])?.perUnit ?? 1);
      for (const dose of doses) units += bolusOf(row, dose, this.header.words[column]);
    }
    row.add('bolus', units, detail);
  }

  private addBasalValue(row: TimedRow, { leftOut, texts, unit = this.valueUnit }: RowKind): void {
    const { value } = this.layout;
    if (!isRead(row, value, leftOut.basal)) return;
    const isRate = unit !== undefined || texts.some((text) => says(toWords(text), 'rate'));
    if (isRate || (row.number(value) ?? 0) <= LARGEST_USUAL_RATE) addBasal(row, value, unit?.perHour ?? 1);
    else row.skip('a basal value with no unit that looks like a dose of long-acting insulin');
  }

  /** Studies label every reading of the hours after a meal, so the same mark as in the row above is no new meal. */
  private startsMeal(row: TimedRow, { isMeal, texts }: RowKind): boolean {
    const { meal, glucose } = this.layout;
    const isMarked = isMeal || isMark(row.text(meal));
    const mark = isMarked && row.text(glucose) !== '' ? `${row.subjectId} ${texts.join()} ${row.text(meal)}` : '';
    const continues = mark !== '' && mark === this.markAbove;
    this.markAbove = mark;
    return isMarked && !continues;
  }
}

function isRead(row: TimedRow, column: number, leftOut: LeftOut | undefined): boolean {
  if (column === ABSENT || row.text(column) === '') return false;
  if (leftOut) leaveOut(row, leftOut);
  return !leftOut;
}

function leaveOut(row: TimedRow, { outcome, reason }: LeftOut): void {
  row[outcome](reason);
}

/** The units of a dose written as text that are a bolus. */
function bolusOf(row: TimedRow, { units, action }: Dose, label: string): number {
  if (action === 'rapid' || (action === 'unknown' && says(label, 'bolus', 'rapidActing'))) return units;
  if (action === 'long') row.ignore(IGNORED.longActing);
  else if (action === 'premixed') leaveOut(row, PREMIXED);
  else if (action === 'notInsulin') leaveOut(row, OTHER_DRUG);
  else row.skip('a dose of a product that is not known as short-acting insulin');
  return 0;
}

function addBasal(row: TimedRow, column: number, perHour: number): void {
  const text = row.text(column);
  const rate = parseNumber(text) === undefined && says(toWords(text), 'suspended') ? 0 : row.number(column);
  // Rounding keeps 0.075 U/5min from becoming 0.8999999999999999 U/h.
  row.add('basal', rate && perHour !== 1 ? Number((rate * perHour).toPrecision(12)) : rate);
}

function addFood(row: TimedRow, text: string, isMarked: boolean, inExchanges: boolean, detail?: EntryDetail): void {
  if (isMissing(text)) {
    if (isMarked) row.addMealOfUnknownSize(detail);
  } else if (parseNumber(text) === undefined && (isMarked || ROUGH_AMOUNT.test(text))) {
    row.flag('carbohydrate that is not a number was read as a meal of unknown size');
    row.addMealOfUnknownSize(detail);
  } else if (inExchanges) row.addExchanges(row.parse(text), undefined, detail);
  else row.add('carbs', row.parse(text), detail);
}

function flagsOf(row: TimedRow, { flags }: Layout): readonly TidyFlag[] {
  return row.text(flags) === '' ? NO_FLAGS : (row.text(flags).toLowerCase().split(' ') as TidyFlag[]);
}

function detailOf(row: TimedRow, { meal, isConverted }: Layout, flags: readonly TidyFlag[]): EntryDetail {
  return {
    outOfRange: flags.includes('low') ? -1 : flags.includes('high') ? 1 : undefined,
    overlaps: flags.includes('overlap'),
    treatsHypo: flags.includes('hypo') || (!isConverted && row.key(meal).includes('hypo')),
    origin: flags.find(isMealOrigin),
    identity: flags.includes('again') ? `${row.line}` : row.text(meal),
  };
}
