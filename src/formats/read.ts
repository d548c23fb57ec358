import { parse } from 'csv-parse/sync';
import { DataError } from '../errors';
import type { Progress } from '../progress';
import type { Recording, Series } from '../recording/recording';
import { MILLISECONDS_PER_MINUTE } from '../recording/time';
import type { Dataset, SourceFile } from './dataset';
import { checkOptions, type ImportOptions } from './options';

/** The file name endings that a folder is searched for. */
export const DATA_EXTENSIONS: readonly string[] = ['csv'];

export type ReadOptions = ImportOptions & Progress;

interface Row {
  readonly time: number;
  readonly file: number;
  readonly line: number;
  readonly cells: Partial<Record<string, string>>;
}

/** Reads tidy CSV files into one recording a person. */
export function read(files: readonly SourceFile[], { onProgress, ...options }: ReadOptions = {}): Dataset {
  checkOptions(options);
  const people = new Map<string, Row[]>();
  files.forEach(({ name, content }, file) => {
    onProgress?.(file, files.length, `Reading ${name}`);
    const text = typeof content === 'string' ? content : new TextDecoder().decode(content);
    if (text.trim() === '') throw new DataError('The file is empty.', { file: name });
    if (text.includes('\0')) throw new DataError('This is a binary file, not a table of glucose.', { file: name });
    const rows = parse<Row['cells']>(text, { columns: true, bom: true, relax_column_count: true, relax_quotes: true });
    if (rows.at(0)?.glucose === undefined) throw new DataError('No glucose column was found.', { file: name });
    rows.forEach((cells, index) => {
      const line = index + 2;
      const time = Date.parse(`${cells.time ?? ''}Z`) / MILLISECONDS_PER_MINUTE;
      if (Number.isNaN(time)) throw new DataError('No readable time. Write 2024-03-04T08:30:00.', { file: name, line });
      const id = cells.id ?? name.replace(/^.*\/|\.\w+$/g, '');
      const rows = people.get(id) ?? [];
      rows.push({ time, file, line, cells });
      people.set(id, rows);
    });
  });
  const names = files.map((file) => file.name);
  return {
    kind: 'dataset',
    recordings: [...people].map(([id, rows]) => toRecording(id, names, rows)),
    imports: names.map((file) => ({ file, format: 'tidy', unit: 'mg/dL', problems: [] })),
    warnings: [],
  };
}

function toRecording(id: string, files: string[], unsorted: Row[]): Recording {
  const rows = unsorted.toSorted((a, b) => a.time - b.time);
  const having = (column: string): Row[] => rows.filter((row) => row.cells[column]);
  const series = (column: string): Series => ({
    times: Float64Array.from(having(column), (row) => row.time),
    values: Float64Array.from(having(column), (row) => Number(row.cells[column])),
  });
  return {
    id,
    files,
    readings: {
      ...series('glucose'),
      fileIndices: Uint16Array.from(having('glucose'), (row) => row.file),
      lines: Uint32Array.from(having('glucose'), (row) => row.line),
    },
    carbs: having('carbs').map((row) => ({ time: row.time, grams: Number(row.cells.carbs) })),
    boluses: series('bolus'),
    basal: series('basal'),
    calibrations: series('calibration'),
    breaks: [],
  };
}
