import { DataError } from '../errors';
import type { SourceFile } from './dataset';
import { isEditsFile } from './edits/file-name';
import type { ImportOptions } from './options';
import { ImplausibleError, checkPlausibility } from './plausibility';
import { readTable } from './readers/read-table';
import { TableImport } from './table-import';
import { optionsByTable } from './table-options';
import { open } from './tables/open';
import { NotDataError, type Table } from './tables/table';

const EDITS_IN_ARCHIVE = 'Edits are not applied from inside an archive. Put this file beside the archive.';

/** Why a file, a file in an archive or a sheet is not CGM data. Unlike an error, it can pass between threads. */
export type SkippedTable = Pick<DataError, 'message' | 'problem' | 'place'>;

export interface ParsedFile {
  readonly tables: readonly TableImport[];
  readonly skipped: readonly SkippedTable[];
}

/** How far the reading of one table came. Without an `error`, the other two are there. */
export interface TableAttempt {
  readonly name: string;
  readonly table?: Table;
  readonly tableImport?: TableImport;
  readonly error?: DataError;
}

/** Reads every table in a file. A file that the user asked for by name must have one. */
export function parseFile(file: SourceFile, sharedOptions: ImportOptions): ParsedFile {
  const tables: TableImport[] = [];
  const errors: DataError[] = [];
  for (const { tableImport, error } of attemptTables(file, sharedOptions)) {
    if (error && !isSkippable(error, file)) throw error;
    if (error) errors.push(error);
    else if (tableImport) tables.push(tableImport);
  }
  if (tables.length === 0 && !file.optional) throw noDataError(errors, file.name);
  return { tables, skipped: errors.map(({ message, problem, place }) => ({ message, problem, place })) };
}

/** One table at a time, so that only one table's rows are in memory. */
export function* attemptTables(file: SourceFile, sharedOptions: ImportOptions): Generator<TableAttempt> {
  const optionsOf = optionsByTable(sharedOptions, file.options);
  let isEmpty = true;
  for (const { name, parse, hasSiblings } of open(file, optionsOf(file.name))) {
    isEmpty = false;
    let attempt: TableAttempt = { name };
    try {
      if (isEditsFile(name)) throw new NotDataError(EDITS_IN_ARCHIVE, { file: name });
      const table = parse();
      const tableImport = new TableImport(name, file.name, optionsOf(name, table), table);
      attempt = { name, table, tableImport };
      tableImport.isRequested = !file.optional;
      tableImport.isOnlyTable = !hasSiblings;
      readTable(table, tableImport);
      for (const entries of tableImport.entriesBySubject.values()) entries.trim();
      checkPlausibility(tableImport);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      attempt = { ...attempt, error };
    }
    yield attempt;
  }
  if (isEmpty) {
    yield { name: file.name, error: new NotDataError('The archive or workbook is empty.', { file: file.name }) };
  }
}

/** Whether the other tables are read without this one, with a warning. */
export function isSkippable(error: DataError, { optional }: SourceFile): boolean {
  return error instanceof NotDataError || (error instanceof ImplausibleError && optional === true);
}

export function noDataError(skipped: readonly SkippedTable[], file?: string): DataError {
  const [{ message, problem, place }] = skipped;
  if (skipped.length === 1) return new DataError(problem, place);
  const summary = `None of the ${skipped.length} files contains CGM data. The first of them is ${message}`;
  return new DataError(summary, file === undefined ? undefined : { file });
}
