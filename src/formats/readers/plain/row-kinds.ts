/** What the kind, the subtype and the status of a row do to its values. A kind that is not understood is a question. */
import { parseUnit, type Unit } from '../../cells/unit';
import { groupBy, maxBy } from '../../collections';
import { columnName } from '../../column-roles';
import type { TableImport } from '../../table-import';
import type { Row } from '../../tables/row';
import { ABSENT } from '../header';
import type { Section, TimeSource } from '../section';
import { IGNORED } from '../timed-row';
import { describeBehaviour } from './behaviour';
import type { PlainColumns } from './columns';
import type { Quantity } from './evidence';
import { QUANTITY_OF, meaningIn, type KindColumn } from './kind-columns';
import type { Meaning } from './meaning';

export interface LeftOut {
  readonly outcome: 'ignore' | 'skip';
  readonly reason: string;
}

/** What the kind columns and the column of units say about a row. */
export interface RowKind {
  readonly texts: readonly string[];
  readonly meanings: readonly Meaning[];
  readonly unit: Unit | undefined;
  /** What the column of values holds in this row. */
  readonly quantity: Quantity | undefined;
  readonly isMeal: boolean;
  /** Why each quantity is not read from this row. `value` stands for a value that is none of them. */
  readonly leftOut: Partial<Record<Quantity | 'value', LeftOut>>;
}

/** The columns that the kinds apply to. */
export interface KindTargets {
  readonly time: TimeSource;
  readonly id: number;
  readonly value: number;
  readonly unit: number;
  readonly quantities: readonly (readonly [Quantity, number])[];
}

const NO_KIND: RowKind = { texts: [], meanings: [], unit: undefined, quantity: undefined, isMeal: false, leftOut: {} };
const FEW_ROWS = 5;
const ALL: readonly Quantity[] = ['glucose', 'calibration', 'carbs', 'bolus', 'basal'];
const INSULIN: readonly Quantity[] = ['bolus', 'basal'];
const ignored = (reason: string): LeftOut => ({ outcome: 'ignore', reason });
const FINGERSTICK = ignored('a fingerstick or a scan');
const NOT_UNDERSTOOD: LeftOut = { outcome: 'skip', reason: 'a kind of row that is not understood' };
export const OTHER_DRUG = ignored('a drug other than insulin');
export const PREMIXED: LeftOut = { outcome: 'skip', reason: 'premixed insulin, which is only partly a bolus' };
const EXCLUSIONS: Readonly<Partial<Record<Meaning, readonly [readonly Quantity[], LeftOut]>>> = {
  fingerstick: [['glucose'], FINGERSTICK],
  scan: [['glucose'], FINGERSTICK],
  manual: [['glucose'], FINGERSTICK],
  longActing: [INSULIN, ignored(IGNORED.longActing)],
  premixed: [INSULIN, PREMIXED],
  otherDrug: [INSULIN, OTHER_DRUG],
  priming: [INSULIN, ignored('priming, which does not enter the body')],
  total: [['carbs', ...INSULIN], ignored(IGNORED.dailyTotal)],
  setting: [ALL, ignored('a setting or a planned amount')],
  deleted: [ALL, ignored('a deleted entry')],
};
/** Where one kind of row gives one quantity. */
interface Use {
  readonly kind: RowKind;
  readonly quantity: Quantity | 'value';
  readonly rows: Row[];
}

export class RowKinds {
  private readonly known = new Map<string, RowKind>();
  private readonly keyColumns: readonly number[];

  constructor(
    private readonly section: Section,
    private readonly columns: readonly KindColumn[],
    private readonly targets: KindTargets,
  ) {
    const unit = targets.value === ABSENT ? [] : [targets.unit];
    this.keyColumns = [...columns.map(({ column }) => column), ...unit];
  }

  of(row: Row): RowKind {
    if (this.keyColumns.length === 0) return NO_KIND;
    let key = '';
    for (const column of this.keyColumns) key += `${row.text(column)}\n`;
    let kind = this.known.get(key);
    if (!kind) this.known.set(key, (kind = this.interpret(row)));
    return kind;
  }

  private interpret(row: Row): RowKind {
    const texts = this.columns.map(({ column }) => row.text(column));
    const meanings = this.columns.map((column, index) => meaningIn(column, texts[index]));
    const unit = this.targets.value === ABSENT ? undefined : parseUnit(row.text(this.targets.unit));
    const leftOut: RowKind['leftOut'] = {};
    meanings.forEach((meaning, index) => {
      // In a remark, "manual" is as likely the mode of a pump.
      const { sort, isOfOrigins } = this.columns[index];
      if (meaning === 'manual' && sort === 'remark' && !isOfOrigins) return;
      const [quantities = [], why] = EXCLUSIONS[meaning] ?? [];
      for (const quantity of quantities) leftOut[quantity] = why;
      if (why && meaning !== 'manual') leftOut.value = why;
    });

    // A remark is consulted only where no other column names a quantity.
    const stated = meanings.filter((_, index) => this.columns[index].sort !== 'remark');
    const named = [...stated, ...(stated.includes('other') ? [] : meanings)].flatMap(
      (meaning) => QUANTITY_OF[meaning] ?? [],
    );
    let quantity =
      named.at(0) ?? (meanings.includes('manual') && unit?.dimension === 'glucose' ? 'glucose' : undefined);
    if (quantity === 'glucose' && named.includes('calibration')) quantity = 'calibration';
    if (quantity === 'bolus' && !meanings.includes('bolus') && (named.includes('basal') || unit?.perHour))
      quantity = 'basal';
    if (meanings.includes('other') || unit?.dimension === 'other' || unit?.dimension === 'energy')
      leftOut.value ??= ignored('another kind of measurement or event');
    if (meanings.includes('basal') && quantity === 'basal')
      leftOut.bolus ??= ignored('basal insulin in the column of boluses');
    const isMeal =
      quantity === 'carbs' &&
      !leftOut.carbs &&
      (this.targets.value !== ABSENT ||
        QUANTITY_OF[stated.find((meaning) => meaning in QUANTITY_OF) ?? 'unknown'] === 'carbs');
    return { texts, meanings, unit, quantity, isMeal, leftOut };
  }

  /** Looks at all the rows together, since what a kind means depends on the other kinds of its column. */
  settle(plainColumns: PlainColumns, tableImport: TableImport): void {
    if (this.columns.length === 0) return;
    for (const [quantity, uses] of groupBy(this.findUses(), (use) => use.quantity)) {
      if (quantity === 'glucose' && this.targets.value !== ABSENT)
        this.leaveOutMeterValues(uses, plainColumns, tableImport);
      this.columns.forEach((column, index) => {
        if (quantity === 'glucose') keepSensorOnly(uses, index, column);
        const unknown = this.unknownUses(uses, index, quantity);
        if (unknown.length === 0) return;
        const isGiven = plainColumns.given('kind').includes(column.column);
        // Where no kind is understood, the commonest is the ordinary one.
        const hasUnderstood =
          quantity === 'value' || uses.some((use) => !unknown.includes(use) && !use.kind.leftOut[quantity]);
        const commonest = maxBy(unknown, ({ rows }) => rows.length).kind.texts[index];
        const dropped = unknown.filter(({ kind }) => hasUnderstood || kind.texts[index] !== commonest);
        if (dropped.length > 0 && !isGiven)
          this.ask(index, dropped, hasUnderstood ? undefined : commonest, tableImport);
        for (const { kind } of dropped) kind.leftOut[quantity] = NOT_UNDERSTOOD;
      });
    }
  }

  /** Beside other tables, or as a pump's "blood glucose", values that are far apart were typed in from a meter. */
  private leaveOutMeterValues(uses: readonly Use[], plainColumns: PlainColumns, tableImport: TableImport): void {
    const { value, time, id } = this.targets;
    const isTrusted = (tableImport.isRequested && tableImport.isOnlyTable) || plainColumns.given('value').length > 0;
    const open = uses.filter(({ kind }) => !kind.leftOut.glucose && !kind.meanings.includes('sensor'));
    const doubtful = open.filter(({ kind }) => !isTrusted || kind.meanings.includes('bloodGlucose'));
    const values = doubtful.flatMap(({ rows }) => rows);
    const isLoneValue = values.length === 1 && this.section.rows.length > FEW_ROWS;
    if (!isLoneValue && !describeBehaviour(values, value, time, id).isOccasional) return;
    for (const { kind } of doubtful) kind.leftOut.glucose = FINGERSTICK;
    tableImport.warn(
      'The glucose values in this table are as far apart as fingersticks, so they were not read as sensor readings.',
    );
  }

  private findUses(): Use[] {
    const { value, quantities } = this.targets;
    const uses = new Map<RowKind, Partial<Record<Use['quantity'], Use>>>();
    for (const row of this.section.rows) {
      const kind = this.of(row);
      let own = uses.get(kind);
      if (!own) uses.set(kind, (own = {}));
      for (const [fixed, column] of [...quantities, [undefined, value] as const]) {
        const text = row.text(column);
        if (text === '' || text === '0' || (!fixed && !/\d/.test(text))) continue;
        const quantity = fixed ?? kind.quantity ?? 'value';
        (own[quantity] ??= { kind, quantity, rows: [] }).rows.push(row);
      }
    }
    return [...uses.values()].flatMap((own) => Object.values(own));
  }

  /** A kind matters where it tells some values of a quantity from others of the same person. */
  private unknownUses(uses: readonly Use[], index: number, quantity: Use['quantity']): Use[] {
    const { sort } = this.columns[index];
    const unknown = uses.filter(({ kind }) => kind.meanings[index] === 'unknown' && !kind.leftOut[quantity]);
    if (quantity === 'value' || unknown.length === 0) return unknown;
    const isStatus = sort === 'status' || sort === 'validFlag';
    const namesSensor = uses.some(
      ({ kind }) => QUANTITY_OF[kind.meanings[index]] === 'glucose' && !kind.leftOut.glucose,
    );
    if (!isStatus && (quantity === 'carbs' || (sort !== 'kind' && !namesSensor))) return [];
    const texts = new Map<string, string>();
    const isMixed = uses.some(({ kind, rows }) =>
      rows.some((row) => {
        const id = row.text(this.targets.id);
        if (!texts.has(id)) texts.set(id, kind.texts[index]);
        return texts.get(id) !== kind.texts[index];
      }),
    );
    return isMixed ? unknown : [];
  }

  private ask(index: number, unknown: readonly Use[], commonest: string | undefined, tableImport: TableImport): never {
    const { header } = this.section;
    const { column } = this.columns[index];
    const texts = [...new Set(unknown.map(({ kind }) => `"${kind.texts[index].slice(0, 40)}"`))].slice(0, 3).join(', ');
    const name = columnName(header.labels, column);
    const choices = [
      {
        value: `${name}=kind`,
        label: commonest === undefined ? 'Leave those rows out' : `Read only the rows with "${commonest}"`,
      },
      { value: `${name}=ignore`, label: 'Read all rows, whatever this column says' },
    ];
    const question = `The column "${header.label(column)}" gives the kind of each row, but the meaning of ${texts} is not known. How should those rows be read?`;
    const isLong = unknown[0].quantity === 'value';
    return tableImport.ask(
      { option: 'columns', question, choices: isLong ? choices.slice(0, 1) : choices },
      unknown[0].rows[0].line,
    );
  }
}

/** Where a column marks the sensor's rows, glucose in a row of another kind is from a meter or an alert's setting. */
function keepSensorOnly(uses: readonly Use[], index: number, { sort }: KindColumn): void {
  const has = (meaning: Meaning): boolean => uses.some(({ kind }) => kind.meanings[index] === meaning);
  const sensor = (['sensor', 'glucose'] as const).find(has);
  const count = (isCounted: (meaning: Meaning) => boolean): number =>
    uses.reduce((total, { kind, rows }) => total + (isCounted(kind.meanings[index]) ? rows.length : 0), 0);
  // An event such as "sensor inserted" on a few readings marks nothing.
  if (
    !sensor ||
    sort === 'status' ||
    count((meaning) => meaning === sensor) < count((meaning) => meaning === 'ordinary')
  )
    return;
  for (const { kind } of uses) {
    const meaning = kind.meanings[index];
    if ([sensor, 'calibration', 'ordinary', 'unknown'].includes(meaning)) continue;
    const isGlucose = QUANTITY_OF[meaning] === 'glucose' || meaning === 'manual';
    if (isGlucose || sort !== 'remark')
      kind.leftOut.glucose ??= isGlucose ? FINGERSTICK : ignored('glucose in a row that is not a sensor reading');
  }
}
