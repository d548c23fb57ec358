import type { Readings, Recording, Series } from '../recording/recording';
import { MILLISECONDS_PER_MINUTE, type Time } from '../recording/time';
import type { Dataset } from './dataset';
import { writeCsv } from './write-csv';

const VALUE_COLUMNS = ['glucose', 'carbs', 'bolus', 'basal', 'calibration'] as const;
type ValueColumn = (typeof VALUE_COLUMNS)[number];

/** The words of the `flags` column, which keeps the other columns numeric. */
export type TidyFlag = 'low' | 'high' | 'overlap' | 'meal' | 'hypo' | 'break';

interface Fact {
  readonly time: Time;
  readonly column: ValueColumn | 'none';
  readonly value?: number;
  readonly flags?: readonly (TidyFlag | false)[];
}

interface TidyRow {
  readonly id: string;
  readonly time: Time;
  readonly values: Map<Fact['column'], number | undefined>;
  readonly flags: TidyFlag[];
}

/** `id,time,glucose,carbs,bolus,basal`, then `calibration` and `flags` if any row needs them. */
export function writeTidyCsv({ recordings }: Dataset): string {
  const rows = recordings.flatMap(toRows);
  const columns = VALUE_COLUMNS.filter((name) => name !== 'calibration' || rows.some((row) => row.values.has(name)));
  const hasFlags = rows.some((row) => row.flags.length > 0);
  return writeCsv(
    ['id', 'time', ...columns, ...(hasFlags ? ['flags'] : [])],
    rows.map(({ id, time, values, flags }) => [
      id,
      exactTime(time),
      ...columns.map((name) => values.get(name)),
      ...(hasFlags ? [flags.join(' ')] : []),
    ]),
  );
}

/** Facts of one time share a row, unless they need the same cell. */
function toRows(recording: Recording): TidyRow[] {
  const rows: TidyRow[] = [];
  for (const { time, column, value, flags = [] } of factsOf(recording).sort((a, b) => a.time - b.time)) {
    let row = rows.at(-1);
    if (row?.time !== time || row.values.has(column)) {
      row = { id: recording.id, time, values: new Map(), flags: [] };
      rows.push(row);
    }
    row.values.set(column, value);
    row.flags.push(...flags.filter((flag) => flag !== false));
  }
  return rows;
}

function factsOf({ readings, overlapping, carbs, boluses, basal, calibrations, breaks }: Recording): Fact[] {
  const series = (column: ValueColumn, { times, values }: Series): Fact[] =>
    Array.from(times, (time, index) => ({ time, column, value: values[index] }));
  const glucose = (from: Readings, overlaps: boolean): Fact[] =>
    series('glucose', from).map((fact, index) => {
      const side = from.outOfRange?.[index] ?? 0;
      return { ...fact, flags: [side < 0 && 'low', side > 0 && 'high', overlaps && 'overlap'] };
    });
  return [
    ...glucose(readings, false),
    ...(overlapping ? glucose(overlapping, true) : []),
    ...carbs.map(({ time, grams, treatsHypo = false }): Fact => {
      return { time, column: 'carbs', value: grams, flags: [grams === undefined && 'meal', treatsHypo && 'hypo'] };
    }),
    ...series('bolus', boluses),
    ...series('basal', basal),
    ...series('calibration', calibrations),
    ...breaks.map((time): Fact => ({ time, column: 'none', flags: ['break'] })),
  ];
}

/** Milliseconds are written only where a time has them. */
function exactTime(time: Time): string {
  return new Date(Math.round(time * MILLISECONDS_PER_MINUTE)).toISOString().replace(/(\.000)?Z$/, '');
}
