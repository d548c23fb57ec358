import { DataError, UsageError } from '../errors';
import type { Progress } from '../progress';
import { assemble } from './assembly/assemble';
import { toPeople } from './assembly/people';
import { checkOptions } from './check-options';
import type { Dataset, SourceFile } from './dataset';
import { Intake } from './intake';
import { enforce } from './limits';
import type { ImportOptions } from './options';
import { readTable } from './readers/read-table';
import { open } from './tables/open';
import { NotDataError } from './tables/table';

export type ReadOptions = ImportOptions & Progress;

/** Reads exports as their vendors wrote them, into one recording a person and an account of each file. */
export function read(files: readonly SourceFile[], options: ReadOptions = {}): Dataset {
  if (files.length === 0) throw new UsageError('There are no files to read.');
  const shared = checkOptions(options);
  const intakes: Intake[] = [];
  const passedOver: NotDataError[] = [];
  files.forEach((file, index) => {
    options.onProgress?.(index, files.length, `Reading ${file.name}`);
    const { found, refused } = readFile(file, { ...shared, ...checkOptions(file.options ?? {}) });
    if (found.length === 0 && !file.optional) throw summarise(refused, file.name);
    enforce('files', intakes.push(...found), file.name);
    passedOver.push(...refused);
  });
  if (intakes.length === 0) throw summarise(passedOver);
  if (!intakes.some(({ hasRows }) => hasRows)) intakes[0].fail('The file has a header but no rows. Export it again.');

  const recordings = toPeople(intakes).map(assemble);
  const imports = intakes.map((intake) => intake.account());
  const warnings = [
    ...intakes.flatMap((intake, index) => intake.warnings(imports[index])),
    ...passedOver.map(({ message }) => `Passed over ${message}`),
  ];
  return { kind: 'dataset', recordings, imports, warnings };
}

function readFile(file: SourceFile, options: ImportOptions): { found: Intake[]; refused: NotDataError[] } {
  const found: Intake[] = [];
  const refused: NotDataError[] = [];
  const documents = open(file, options);
  if (documents.length === 0) refused.push(new NotDataError('The archive or workbook is empty.', { file: file.name }));
  for (const { name, parse } of documents) {
    try {
      const table = parse();
      const intake = new Intake(name, file.name, options, table);
      intake.wasNamed = !file.optional;
      readTable(table, intake);
      found.push(intake);
    } catch (error) {
      if (!(error instanceof NotDataError)) throw error;
      refused.push(error);
    }
  }
  return { found, refused };
}

function summarise(refused: readonly NotDataError[], file?: string): DataError {
  if (refused.length === 1) return refused[0];
  const problem = `None of the ${refused.length} files holds CGM data. The first: ${refused[0].message}`;
  return new DataError(problem, file === undefined ? undefined : { file });
}
