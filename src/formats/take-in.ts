import { DataError } from '../errors';
import { checkOptions } from './check-options';
import type { SourceFile } from './dataset';
import { TableImport } from './table-import';
import type { ImportOptions } from './options';
import { readTable } from './readers/read-table';
import { open } from './tables/open';
import { NotDataError } from './tables/table';

/** Why a file, a member or a sheet is not CGM data. */
export type Refusal = Pick<DataError, 'message' | 'problem' | 'place'>;

/** Reads every table in a file. A file that was asked for by name must have one. */
export function takeIn(file: SourceFile, shared: ImportOptions): { tables: TableImport[]; refusals: Refusal[] } {
  const options = { ...shared, ...checkOptions(file.options ?? {}) };
  const tables: TableImport[] = [];
  const errors: DataError[] = [];
  const documents = open(file, options);
  if (documents.length === 0) errors.push(new DataError('The archive or workbook is empty.', { file: file.name }));
  for (const { name, parse } of documents) {
    try {
      const table = parse();
      const intake = new TableImport(name, file.name, options, table);
      intake.wasNamed = !file.optional;
      readTable(table, intake);
      tables.push(intake);
    } catch (error) {
      if (!(error instanceof NotDataError)) throw error;
      errors.push(error);
    }
  }
  if (tables.length === 0 && !file.optional) throw noDataError(errors, file.name);
  return { tables, refusals: errors.map(({ message, problem, place }) => ({ message, problem, place })) };
}

export function noDataError(refusals: readonly Refusal[], file?: string): DataError {
  const [{ message, problem, place }] = refusals;
  if (refusals.length === 1) return new DataError(problem, place);
  const summary = `None of the ${refusals.length} files holds CGM data. The first: ${message}`;
  return new DataError(summary, file === undefined ? undefined : { file });
}
