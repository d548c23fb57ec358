import { DataError } from '../errors';
import { checkOptions } from './check-options';
import type { SourceFile } from './dataset';
import type { ImportOptions } from './options';
import { readTable } from './readers/read-table';
import { TableImport } from './table-import';
import { open } from './tables/open';
import { NotDataError } from './tables/table';

/** Why a file, a file in an archive or a sheet is not CGM data. Unlike an error, it can pass between threads. */
export type SkippedTable = Pick<DataError, 'message' | 'problem' | 'place'>;

export interface ParsedFile {
  readonly tables: readonly TableImport[];
  readonly skipped: readonly SkippedTable[];
}

/** Reads every table in a file. A file that the user asked for by name must have one. */
export function parseFile(file: SourceFile, sharedOptions: ImportOptions): ParsedFile {
  const options = { ...sharedOptions, ...checkOptions(file.options ?? {}) };
  const tables: TableImport[] = [];
  const errors: DataError[] = [];
  const documents = open(file, options);
  if (documents.length === 0) errors.push(new DataError('The archive or workbook is empty.', { file: file.name }));
  for (const { name, parse } of documents) {
    try {
      const table = parse();
      const tableImport = new TableImport(name, file.name, options, table);
      tableImport.isRequested = !file.optional;
      readTable(table, tableImport);
      for (const entries of tableImport.entriesBySubject.values()) entries.trim();
      tables.push(tableImport);
    } catch (error) {
      if (!(error instanceof NotDataError)) throw error;
      errors.push(error);
    }
  }
  if (tables.length === 0 && !file.optional) throw noDataError(errors, file.name);
  return { tables, skipped: errors.map(({ message, problem, place }) => ({ message, problem, place })) };
}

export function noDataError(skipped: readonly SkippedTable[], file?: string): DataError {
  const [{ message, problem, place }] = skipped;
  if (skipped.length === 1) return new DataError(problem, place);
  const summary = `None of the ${skipped.length} files contains CGM data. The first of them is ${message}`;
  return new DataError(summary, file === undefined ? undefined : { file });
}
