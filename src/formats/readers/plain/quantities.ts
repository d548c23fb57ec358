import { isMissing } from '../../cells/number';
import { parseUnit, type Unit } from '../../cells/unit';
import { says } from '../../cells/words';
import { COLUMN_ROLES, columnName } from '../../column-roles';
import { howToSet } from '../../options';
import type { TableImport } from '../../table-import';
import { NotDataError } from '../../tables/table';
import { ABSENT } from '../header';
import type { Section, TimeSource } from '../section';
import { describeBehaviour, type Behaviour } from './behaviour';
import type { ColumnOption, PlainColumns } from './columns';
import { WEIGH, type ColumnFacts, type Quantity, type TableFacts, type Verdict } from './evidence';
import { isYesOrNo } from './kind-columns';
import { ROLES, isGeneric, rankColumns } from './roles';

/** A column whose label claims a role that the other evidence does not bear out. */
interface Doubt {
  readonly column: number;
  readonly quantity: Quantity;
  readonly objection: string;
}

const OPTIONS: Readonly<Partial<Record<Quantity, ColumnOption>>> = {
  glucose: 'glucoseColumn',
  carbs: 'carbsColumn',
  bolus: 'bolusColumn',
};
const ANSWERS: Readonly<Record<Quantity, readonly string[]>> = {
  glucose: ['glucose', 'calibration'],
  calibration: ['calibration', 'glucose'],
  carbs: ['carbs'],
  bolus: ['bolus'],
  basal: ['basal U/h', 'basal U/5min', 'basal U/min'],
};
const NOUNS: Readonly<Record<Quantity, string>> = {
  glucose: 'sensor glucose',
  calibration: 'calibrations',
  carbs: 'carbohydrate',
  bolus: 'boluses',
  basal: 'a basal rate in U/h',
};

/** Finds the column of each quantity by weighing the evidence, and keeps the doubts that remain. */
export class Quantities {
  private readonly behaviours = new Map<number, Behaviour>();
  private readonly doubts: Doubt[] = [];

  constructor(
    private readonly section: Section,
    private readonly columns: PlainColumns,
    private readonly table: TableFacts,
    private readonly keys: { readonly time: TimeSource; readonly id: number; readonly unit: number },
    private readonly tableImport: TableImport,
  ) {}

  behaviourOf(column: number): Behaviour {
    const { time, id } = this.keys;
    const behaviour = this.behaviours.get(column) ?? describeBehaviour(this.section.list, column, time, id);
    this.behaviours.set(column, behaviour);
    return behaviour;
  }

  /** From the label, a row of units under it, the cells themselves, or the column of units. */
  unitOf(column: number): Unit | undefined {
    const { header } = this.section;
    const inCell = /^(?:[\d.,]+ ?)?(\D+(?:5 ?min\W?)?)$/.exec(this.section.sample(column).at(0) ?? '')?.[1];
    const units = isGeneric(header.words[column] ?? '') ? new Set(this.section.sample(this.keys.unit)) : [];
    const [inColumn = '', another] = units as Iterable<string | undefined>;
    return parseUnit(header.label(column)) ?? parseUnit(inCell ?? '') ?? (another ? undefined : parseUnit(inColumn));
  }

  /** The user's choice, or else the best column that the evidence accepts among those with or without a name. */
  find(quantity: Quantity, among: 'named' | 'generic'): number[] {
    const { columns, section } = this;
    const option = OPTIONS[quantity];
    if (columns.given(quantity).length > 0) return columns.given(quantity);
    const chosen = option && columns.chosen(option);
    if (chosen !== undefined && (chosen === ABSENT || columns.isFree(chosen)))
      return chosen === ABSENT ? [] : [columns.assign(chosen, quantity)];

    const ranks = rankColumns(section.header, ROLES[quantity]).map((rank) =>
      rank.filter(
        (column) => columns.isFree(column) && isGeneric(section.header.words[column]) === (among === 'generic'),
      ),
    );
    const verdicts = new Map(ranks.flat().map((column) => [column, this.weigh(quantity, column)]));
    const candidates = [...verdicts.keys()].filter((column) => verdicts.get(column) !== 'ruledOut');
    // The name of a file cannot say which of several unnamed columns it means.
    if (among === 'generic' && quantity !== 'glucose' && candidates.length > 1)
      for (const column of candidates) verdicts.set(column, { objection: 'several columns could hold the same' });
    const accepted = [...verdicts.keys()].filter((column) => verdicts.get(column) === 'accepted');
    const best = quantity === 'glucose' ? this.bestTraces(accepted) : accepted;
    const rivals = ranks.map((rank) => rank.filter((column) => best.includes(column))).find((rank) => rank.length > 0);
    if (rivals) {
      const found = quantity === 'bolus' && this.arePartsOfDose(rivals) ? rivals : [columns.oneOf(rivals, option)];
      return found.map((column) => columns.assign(column, quantity));
    }
    for (const [column, verdict] of verdicts) {
      if (typeof verdict === 'object') this.doubts.push({ column, quantity, objection: verdict.objection });
    }
    // An empty column makes no entries, but it shows that the table is of the right kind.
    const empty =
      among === 'named' ? ranks.flat().find((column) => section.sample(column).every(isMissing)) : undefined;
    return empty === undefined ? [] : [columns.assign(empty, quantity)];
  }

  private weigh(quantity: Quantity, column: number): Verdict {
    const texts = this.section.sample(column);
    const hasNumbers =
      this.section.numbers(column).length > 0 ||
      texts.some((text) => /^(low|high|[~≈<>] ?\d+|\d+ ?[-–] ?\d+)$/i.test(text));
    if (!hasNumbers || (quantity === 'calibration' && texts.every(isYesOrNo))) return 'ruledOut';
    const facts: ColumnFacts = {
      words: this.section.header.words[column],
      unit: this.unitOf(column),
      behaviour: () => this.behaviourOf(column),
    };
    return WEIGH[quantity](facts, this.table);
  }

  /** A trace goes before a meter's values, and what was measured before what was interpolated. */
  private bestTraces(candidates: readonly number[]): readonly number[] {
    const preferring = (columns: readonly number[], isBetter: (column: number) => boolean): readonly number[] =>
      columns.length > 1 && columns.some(isBetter) ? columns.filter(isBetter) : columns;
    const continuous = preferring(candidates, (column) => this.behaviourOf(column).isContinuous);
    return preferring(continuous, (column) => !says(this.section.header.words[column], 'interpolated'));
  }

  /** The meal's part of a dose and the correction's, or the parts given at once and over time. */
  private arePartsOfDose(columns: readonly number[]): boolean {
    const labels = columns.map((column) => this.section.header.words[column]);
    const isSplit = (first: (words: string) => boolean, second: (words: string) => boolean): boolean =>
      labels.length === 2 && ((first(labels[0]) && second(labels[1])) || (first(labels[1]) && second(labels[0])));
    return (
      isSplit(
        (words) => says(words, 'meal', 'carbs'),
        (words) => says(words, 'correction'),
      ) ||
      isSplit(
        (words) => /\b(normal|immediate)\b/.test(words),
        (words) => /\b(extended|square)\b/.test(words),
      )
    );
  }

  /**
   * Asks about a doubtful column of a table that the user selected. In any other table the column is left out with a
   * warning, and so is the whole table if it has nothing else.
   */
  settleDoubts(found: readonly Quantity[], hasOtherData: boolean): void {
    const { header } = this.section;
    const open = this.doubts.filter(({ column, quantity }) => this.columns.isFree(column) && !found.includes(quantity));
    // Beside named quantities, a column called `amount` is of no interest unless it is a trace or is in U.
    const doubts = open.filter(
      ({ column }) =>
        !hasOtherData ||
        !isGeneric(header.words[column]) ||
        this.behaviourOf(column).isTrace ||
        this.unitOf(column)?.dimension === 'insulin',
    );
    for (const doubt of doubts) {
      const { column, quantity, objection } = doubt;
      const label = header.label(column);
      if (this.table.isSelected && !(hasOtherData && quantity === 'bolus')) this.ask(doubt);
      const cure = howToSet('columns', [`"${columnName(header.labels, column)}=${ANSWERS[quantity][0]}"`]);
      const problem = `The column "${label}" was not read as ${NOUNS[quantity]}, because ${objection}. To read it, set ${cure}.`;
      if (!hasOtherData) throw new NotDataError(problem, { file: this.tableImport.name });
      this.tableImport.warn(problem);
    }
  }

  private ask({ column, quantity, objection }: Doubt): never {
    const { header } = this.section;
    const isOpen = isGeneric(header.words[column]) && !this.unitOf(column);
    const answers = [...new Set([...ANSWERS[quantity], ...(isOpen ? Object.values(ANSWERS).flat() : []), 'ignore'])];
    const choices = answers.map((answer) => {
      const [role, unit] = answer.split(' ') as [Quantity | 'ignore', string?];
      const { label } = COLUMN_ROLES[role];
      return { value: `${columnName(header.labels, column)}=${answer}`, label: unit ? `${label}, ${unit}` : label };
    });
    const example = this.behaviourOf(column).typical || this.section.sample(column)[0];
    const question = `The column "${header.label(column)}", with values such as ${example}, may not be ${NOUNS[quantity]}, because ${objection}. What does it contain?`;
    return this.tableImport.ask({ option: 'columns', question, choices }, header.line);
  }
}
