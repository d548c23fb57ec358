import * as v from 'valibot';
import { DataError } from '../../errors';
import { MILLISECONDS_PER_MINUTE, formatTime } from '../../recording/time';
import { findZone } from '../cells/zone';
import { enforceLimit } from '../limits';
import openParquet, { type ParquetColumn } from './on-demand/hyparquet';
import { ListedRow, type Row } from './row';
import { durationText } from './sheet';
import type { Table } from './table';

const PandasColumn = v.object({
  field_name: v.optional(v.string()),
  numpy_type: v.optional(v.string()),
  metadata: v.nullish(v.object({ timezone: v.nullish(v.string()) })),
});
type PandasColumn = v.InferOutput<typeof PandasColumn>;
const PandasMetadata = v.pipe(v.string(), v.parseJson(), v.object({ columns: v.array(PandasColumn) }));

/** By the names that Parquet and NumPy give to units of time. */
const TICKS_PER_SECOND: Readonly<Partial<Record<string, number>>> = {
  ...{ MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 },
  ...{ s: 1, ms: 1e3, us: 1e6, ns: 1e9 },
};

interface Column {
  readonly values: ArrayLike<unknown>;
  readonly numberText: (value: number | bigint) => string;
}

/** The table as it would be in a CSV file: the names are line 1, and the first record is line 2. */
export function parseParquet(bytes: Uint8Array, file: string): Table {
  try {
    const { rowCount, unpackedBytes, columns, pandasMetadata } = openParquet(bytes);
    enforceLimit('rows', rowCount, file);
    enforceLimit('columns', columns.length, file, 1);
    enforceLimit('cells', rowCount * columns.length, file);
    enforceLimit('unpackedBytes', unpackedBytes, file);

    const pandas = v.safeParse(PandasMetadata, pandasMetadata);
    const decoded = columns.map((column): Column => {
      const values = column.readValues();
      if (values.length !== rowCount) throw new RangeError('A column has the wrong length.');
      const notes = pandas.success ? pandas.output.columns.find((each) => each.field_name === column.path[0]) : {};
      return { values, numberText: numberWriter(column, notes) };
    });
    const labels = columns.map(({ path }) =>
      path
        .join('.')
        .replace(/^__index_level_\d+__$/, '')
        .trim(),
    );
    const rows = Array.from({ length: rowCount }, (_, index) => new ParquetRow(decoded, index));
    return { syntax: 'sheet', rows: [new ListedRow(1, labels), ...rows.filter((row) => !row.isBlank())] };
  } catch (error) {
    if (error instanceof DataError) throw error;
    throw new DataError('This Parquet file is damaged, incomplete or encrypted. Export it again.', { file });
  }
}

/** A cell becomes text only when it is asked for, since most columns of a wide table never are. */
class ParquetRow implements Row {
  constructor(
    private readonly columns: readonly Column[],
    private readonly index: number,
  ) {}

  get line(): number {
    return this.index + 2;
  }

  get width(): number {
    return this.columns.length;
  }

  text(column: number): string {
    if (column < 0 || column >= this.width) return '';
    const { values, numberText } = this.columns[column];
    const value = values[this.index];
    if (typeof value === 'string') return value.trim();
    if (typeof value === 'boolean') return String(value);
    const number = typeof value === 'number' || typeof value === 'bigint' ? value : NaN;
    return Number.isFinite(Number(number)) ? numberText(number) : '';
  }

  isBlank(): boolean {
    return this.columns.every((_, column) => this.text(column) === '');
  }
}

function numberWriter({ element }: ParquetColumn, pandas: PandasColumn = {}): Column['numberText'] {
  const { type, logical_type: logical, converted_type: converted = '' } = element;
  if (logical?.type === 'TIMESTAMP' && !logical.isAdjustedToUTC) return (value) => isoText(Number(value));
  if (logical?.type === 'TIMESTAMP' || converted.startsWith('TIMESTAMP') || type === 'INT96')
    return instantWriter(pandas.metadata?.timezone ?? 'UTC');
  if (converted === 'DATE') return (value) => isoText(Number(value)).slice(0, 10);

  const unit =
    logical?.type === 'TIME'
      ? logical.unit
      : /^(?:TIME_|timedelta64\[)(\w+)/.exec(converted || (pandas.numpy_type ?? ''))?.[1];
  const ticks = TICKS_PER_SECOND[unit ?? ''];
  if (ticks !== undefined) return (value) => durationText(Number(value) / ticks);
  // In 32 bits, 5.6 is 5.599999904632568.
  return type === 'FLOAT' ? (value) => String(Number(Number(value).toPrecision(7))) : String;
}

/** With the offset of the column's time zone, so that the local time is known. */
function instantWriter(timeZone: string): Column['numberText'] {
  const zone = findZone(timeZone);
  return (value) => {
    if (isoText(Number(value)) === '') return '';
    const offset = zone?.(Number(value) / MILLISECONDS_PER_MINUTE) ?? 0;
    const shift = offset === 0 ? 'Z' : (offset < 0 ? '-' : '+') + durationText(60 * Math.abs(offset)).slice(0, 5);
    return isoText(Number(value) + offset * MILLISECONDS_PER_MINUTE) + shift;
  };
}

/** Empty for a time that no calendar has. */
function isoText(milliseconds: number): string {
  return Number.isNaN(new Date(milliseconds).getTime()) ? '' : formatTime(Math.floor(milliseconds / 1000) / 60);
}
