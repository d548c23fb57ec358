import { expectResult } from '../errors';
import type { Readings, Recording, Series } from '../recording/recording';
import { formatTime, type Time } from '../recording/time';
import type { Dataset } from './dataset';
import { TIDY_VALUES, escapeText, type TidyFlag } from './tidy';
import { writeCsv, type CsvCell } from './write-csv';

type ValueColumn = (typeof TIDY_VALUES)[number];

interface TidyValue {
  readonly time: Time;
  readonly column: ValueColumn | 'none';
  readonly value?: number;
  readonly food?: string;
  readonly flags?: readonly (TidyFlag | false)[];
}

interface TidyRow {
  readonly id: string;
  readonly time: Time;
  readonly values: Map<TidyValue['column'], number | undefined>;
  readonly flags: TidyFlag[];
  food?: string;
}

/** `id,time,glucose,carbs,bolus,basal`, then `calibration`, `flags` and `food` if any row needs them. */
export function writeTidyCsv(data: Dataset): string {
  expectResult(data, 'dataset', 'writeTidyCsv takes the result of `await load()`');
  return writeCsv(...tidyTable(data.recordings));
}

export function tidyTable(recordings: readonly Recording[]): [columns: string[], rows: CsvCell[][]] {
  const rows = recordings.flatMap(toRows);
  const columns = TIDY_VALUES.filter((name) => name !== 'calibration' || rows.some((row) => row.values.has(name)));
  const hasFlags = rows.some((row) => row.flags.length > 0);
  const hasFood = rows.some((row) => row.food !== undefined);
  return [
    ['id', 'time', ...columns, ...(hasFlags ? ['flags'] : []), ...(hasFood ? ['food'] : [])],
    rows.map(({ id, time, values, flags, food }) => [
      escapeText(id),
      formatTime(time),
      ...columns.map((name) => values.get(name)),
      ...(hasFlags ? [flags.join(' ')] : []),
      ...(hasFood ? [food && escapeText(food)] : []),
    ]),
  ];
}

/** Values of one time share a row, unless they need the same cell. */
function toRows(recording: Recording): TidyRow[] {
  const rows: TidyRow[] = [];
  for (const { time, column, value, food, flags = [] } of tidyValuesOf(recording).sort((a, b) => a.time - b.time)) {
    let row = rows.at(-1);
    if (row?.time !== time || row.values.has(column)) {
      // Without its flag, a second event of the same time and size would be read as a duplicate.
      row = {
        id: recording.id,
        time,
        values: new Map(),
        flags: row?.time === time && column !== 'glucose' ? ['again'] : [],
      };
      rows.push(row);
    }
    row.values.set(column, value);
    row.food ??= food;
    row.flags.push(...flags.filter((flag) => flag !== false));
  }
  return rows;
}

function tidyValuesOf({ readings, overlapping, carbs, boluses, basal, calibrations, breaks }: Recording): TidyValue[] {
  const series = (column: ValueColumn, { times, values }: Series): TidyValue[] =>
    Array.from(times, (time, index) => ({ time, column, value: values[index] }));
  const glucose = (from: Readings, overlaps: boolean): TidyValue[] =>
    series('glucose', from).map((reading, index) => {
      const side = from.outOfRange?.[index] ?? 0;
      return { ...reading, flags: [side < 0 && 'low', side > 0 && 'high', overlaps && 'overlap'] };
    });
  return [
    ...glucose(readings, false),
    ...(overlapping ? glucose(overlapping, true) : []),
    ...carbs.map(({ time, grams, food, treatsHypo = false, origin }): TidyValue => {
      return {
        time,
        column: 'carbs',
        value: grams,
        food,
        flags: [grams === undefined && 'meal', treatsHypo && 'hypo', origin ?? false],
      };
    }),
    ...series('bolus', boluses),
    ...series('basal', basal),
    ...series('calibration', calibrations),
    ...breaks.map((time): TidyValue => ({ time, column: 'none', flags: ['break'] })),
  ];
}
