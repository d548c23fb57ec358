import { MINUTES_PER_HOUR } from '../../recording/time';
import { MG_PER_DL, type GlucoseUnit } from '../../recording/units';
import { isMissing, parseNumber, parseShortDecimal } from '../cells/number';
import { HIGH, LONG_ACTING, LOW, RAPID_ACTING, toKey, unitIn } from '../cells/words';
import type { EntryDetail, EntryKind, ClockTime } from '../entries';
import type { TableImport } from '../table-import';
import { howToSet } from '../options';
import type { Row } from '../tables/row';
import { ABSENT } from './header';
import type { RoleRecorder } from './role-recorder';

export interface GlucoseColumn {
  readonly column: number;
  readonly unit: GlucoseUnit;
}

interface Range {
  readonly least: number;
  /** Above this a value is kept but flagged. */
  readonly usual: number;
  readonly most: number;
  readonly what: string;
  readonly unit: string;
}

/** Under 20 mg/dL lie the status codes of receivers, while real lows reach the thirties. */
const GLUCOSE: Range = { least: 20, usual: 700, most: 700, what: 'glucose', unit: 'mg/dL' };
const PLAUSIBLE: Readonly<Partial<Record<EntryKind, Range>>> = {
  reading: GLUCOSE,
  calibration: GLUCOSE,
  carbs: { least: 0, usual: 300, most: 500, what: 'carbohydrate', unit: 'g' },
  bolus: { least: 0, usual: 50, most: 100, what: 'bolus', unit: 'U' },
  basal: { least: 0, usual: 35, most: 35, what: 'basal rate', unit: 'U/h' },
};

/** The values that stand for Low and High, in mg/dL. */
const SENSOR_RANGE = { low: 40, high: 400 };

const USUAL_EXCHANGE_GRAMS = 10;

export const IGNORED = {
  fingerstick: 'a fingerstick',
  longActing: 'long-acting insulin',
  dailyTotal: 'a total over a day or an hour',
} as const;

/** A row whose time is known. Readers say what it holds; what is implausible stops here. */
export class TimedRow implements Row {
  subjectId: string;
  device = '';
  isHandled = false;
  /** Where the text that is parsed next comes from. */
  private lastColumn = ABSENT;

  constructor(
    private readonly row: Row,
    public clockTime: ClockTime,
    private readonly tableImport: TableImport,
    private readonly roles: RoleRecorder,
  ) {
    roles.startRow();
    this.subjectId = tableImport.subjectId;
  }

  get line(): number {
    return this.row.line;
  }

  get width(): number {
    return this.row.width;
  }

  text(column: number): string {
    this.lastColumn = column;
    return this.row.text(column);
  }

  key(column: number): string {
    this.roles.readKey(column);
    return toKey(this.text(column));
  }

  number(column: number): number | undefined {
    return this.parse(this.text(column));
  }

  parse(text: string): number | undefined {
    if (text === '') return undefined;
    const value = this.tableImport.parseNumber(text, this.line);
    if (value === undefined && !isMissing(text)) this.skip('a value that is not a number');
    if (value !== undefined && this.row.text(this.lastColumn) === text) this.roles.readNumber(this.lastColumn, value);
    return value;
  }

  /** Adds a reading or a calibration. A word or a bound in place of a number is Low or High. */
  addGlucose(kind: 'reading' | 'calibration', { column, unit }: GlucoseColumn, detail?: EntryDetail): void {
    const text = this.text(column);
    if (text === '') return;
    if (kind === 'reading') this.tableImport.unit ??= unit;
    this.roles.record(column, kind === 'reading' ? 'glucose' : kind, unit);
    this.lastColumn = ABSENT;
    const short = parseShortDecimal(text);
    if (Number.isNaN(short)) this.addGlucoseFromText(kind, text, unitIn(text) ?? unit, detail);
    else this.add(kind, short * MG_PER_DL[unit], detail);
  }

  private addGlucoseFromText(kind: EntryKind, text: string, unit: GlucoseUnit, detail?: EntryDetail): void {
    const side = kind === 'reading' ? sideOf(text) : undefined;
    const value = side ? parseNumber(text.replace(/^[<>]=? ?/, '')) : this.parse(text);
    const mgPerDl = value === undefined ? undefined : value * MG_PER_DL[unit];
    if (side) this.addOutOfRange(side, mgPerDl);
    else this.add(kind, mgPerDl, detail);
  }

  addOutOfRange(side: -1 | 1, bound = side < 0 ? SENSOR_RANGE.low : SENSOR_RANGE.high): void {
    this.add('reading', bound, { outOfRange: side });
  }

  /** Zero carbs and zero insulin mean that nothing was entered. */
  add(kind: EntryKind, value: number | undefined, detail?: EntryDetail): void {
    if (value === undefined || (value === 0 && (kind === 'carbs' || kind === 'bolus' || kind === 'calibration')))
      return;
    if (kind === 'carbs' || kind === 'bolus' || kind === 'basal') this.roles.addAmount(kind, value);
    const range = detail?.basal === 'percent' ? undefined : PLAUSIBLE[kind];
    if (range) {
      const { least, usual, most, what, unit } = range;
      if (!(value >= least && value <= most)) {
        this.skip(`implausible ${what}, outside ${least} to ${most} ${unit}`);
        return;
      }
      if (value > usual) this.flag(`unusually large ${what}, over ${usual} ${unit}`);
    }
    this.tableImport.add(this, kind, value, detail);
    this.isHandled = true;
  }

  /** Insulin logged by hand, where only the key of a description tells a bolus from a long-acting dose. */
  addInjection(units: number | undefined, description: string, detail?: EntryDetail): void {
    if (!units) return;
    if (LONG_ACTING.test(description)) {
      this.ignore(IGNORED.longActing);
      return;
    }
    if (!RAPID_ACTING.test(description)) this.flag('insulin of an unknown type was read as a bolus');
    this.add('bolus', units, detail);
  }

  /** A row that is known to be a meal is one even where its grams are missing. */
  addMeal(grams: string, detail?: EntryDetail): void {
    if (isMissing(grams)) this.addMealOfUnknownSize(detail);
    else this.add('carbs', this.parse(grams), detail);
  }

  addMealOfUnknownSize(detail?: EntryDetail): void {
    this.add('meal', 0, detail);
  }

  /** An exchange is 10, 12 or 15 g by country, so without its size only the time of the meal is known. */
  addExchanges(exchanges: number | undefined, statedGrams?: number, detail?: EntryDetail): void {
    if (!exchanges) return;
    const grams = statedGrams ?? Number(this.tableImport.use('gramsPerExchange'));
    if (grams > 0) {
      this.add('carbs', exchanges * grams, detail);
      return;
    }
    this.roles.addAmount('carbs', exchanges * USUAL_EXCHANGE_GRAMS);
    const advice = howToSet('gramsPerExchange', ['10', '12', '15']);
    this.tableImport.warn(
      `Carbohydrate is given in exchanges or servings, so these entries were read as meals of unknown size. To convert them to grams, set ${advice}.`,
    );
    this.addMealOfUnknownSize(detail);
  }

  /** Basal insulin that the file gives as an amount over some minutes. */
  addBasalDose(units: number | undefined, minutes: number): void {
    if (units !== undefined) this.add('basal', (units * MINUTES_PER_HOUR) / minutes, { minutes, basal: 'dose' });
  }

  ignore(reason: string): void {
    this.tableImport.count('ignored', reason, this.line);
    this.isHandled = true;
  }

  skip(reason: string): void {
    this.tableImport.count('skipped', reason, this.line);
    this.isHandled = true;
  }

  flag(reason: string): void {
    this.tableImport.count('flagged', reason, this.line);
  }
}

export function sideOf(text: string): -1 | 1 | undefined {
  if (/^[\d.,]*$/.test(text)) return undefined;
  if (text.startsWith('<') || LOW.test(toKey(text))) return -1;
  return text.startsWith('>') || HIGH.test(toKey(text)) ? 1 : undefined;
}
