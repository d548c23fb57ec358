import { mean } from 'simple-statistics';
import { SIGNIFICANCE_LEVEL, type PairedTest } from '../../assessment/paired-tests';
import { meanAndDeviation, quartiles, type MeanAndDeviation, type Quartiles } from '../../assessment/statistics';

export interface Measure {
  readonly label: string;
  /** In the core's units. Empty for a count or a ratio. */
  readonly unit: string;
}

export type Measures = Readonly<Record<string, Measure>>;

/**
 * One run's value of each measure. Null where it is undefined, such as glucose after a false alarm if there is none.
 */
export type Values<Of extends Measures = Measures> = Readonly<Record<keyof Of, number | null>>;

export interface Summary extends Quartiles, MeanAndDeviation {}

export interface Significance {
  readonly test: string;
  readonly p: number;
  readonly isSignificant: boolean;
}

export interface Cell {
  /** One per run. */
  readonly values: readonly (number | null)[];
  readonly summary: Summary | null;
  /** Against the table's reference column. */
  readonly significance: Significance | null;
}

/** A table with one row per measure, and one cell per column. */
export interface OutcomeTable {
  readonly id: string;
  readonly title: string;
  readonly columns: readonly string[];
  /** The column that the others are tested against, if any. */
  readonly reference?: string;
  readonly rows: readonly (Measure & { readonly id: string; readonly cells: readonly Cell[] })[];
}

export interface Column {
  readonly name: string;
  readonly runs: readonly Partial<Values>[];
}

type Runs = Cell['values'];
export type Test = (first: Runs, second: Runs) => Omit<Significance, 'isSignificant'> | null;

/** Tests the runs that have both values, if there are two or more. */
export function onPairs(test: (first: number[], second: number[]) => PairedTest | null): Test {
  return (first, second) => {
    const present = (values: Runs, others: Runs): number[] =>
      values.filter((value, run): value is number => value !== null && others[run] !== null);
    const firsts = present(first, second);
    return firsts.length < 2 ? null : test(firsts, present(second, first));
  };
}

export function tabulate(
  heading: Pick<OutcomeTable, 'id' | 'title'>,
  measures: Measures,
  columns: readonly Column[],
  against?: { readonly reference: string; readonly test: Test },
): OutcomeTable {
  const reference = columns.find(({ name }) => name === against?.reference);
  const rows = Object.entries(measures).map(([id, measure]) => {
    const valuesIn = ({ runs }: Column): Runs => runs.map((run) => run[id] ?? null);
    const cells = columns.map((column): Cell => {
      const values = valuesIn(column);
      const result = reference && column !== reference ? against?.test(values, valuesIn(reference)) : null;
      const significance = result && { test: result.test, p: result.p, isSignificant: result.p < SIGNIFICANCE_LEVEL };
      return { values, summary: summarise(values), significance: significance ?? null };
    });
    return { id, ...measure, cells };
  });
  return { ...heading, columns: columns.map(({ name }) => name), reference: reference?.name, rows };
}

function summarise(values: Runs): Summary | null {
  const [spread, moments] = [quartiles(values), meanAndDeviation(values)];
  return spread && moments && { ...spread, ...moments };
}

/** Of the values that are there. None at all gives null. */
export function meanOf(values: readonly (number | null | undefined)[]): number | null {
  const present = values.filter((value) => typeof value === 'number');
  return present.length > 0 ? mean(present) : null;
}

export function meansOver<Of extends Measures>(measures: Of, runs: readonly Partial<Values>[]): Values<Of> {
  return Object.fromEntries(Object.keys(measures).map((id) => [id, meanOf(runs.map((run) => run[id]))])) as Values<Of>;
}
