import { UsageError } from '../errors';
import type { Progress } from '../progress';
import { assembleRecordings } from './assembly/assemble';
import { checkOptions } from './check-options';
import type { Dataset, SourceFile } from './dataset';
import { withEdits } from './edits/apply-edits';
import { parseEditsFile } from './edits/edits-file';
import { isEditsFile } from './edits/file-name';
import { combineLogs, toFileLog } from './import-log';
import type { ImportOptions } from './options';
import { parseFile } from './parse-file';
import { assignSubjects } from './subjects/assign';
import { splitBySubject } from './subjects/subject-table';

export type ReadOptions = ImportOptions & Progress;

/**
 * Reads exports as their vendors wrote them. It gives one recording for each person, and a log of each file. Edits
 * files among the files are applied to the meals.
 */
export function read(files: readonly SourceFile[], options: ReadOptions = {}): Dataset {
  const edits = files.filter(({ name }) => isEditsFile(name)).map(parseEditsFile);
  const dataFiles = files.filter(({ name }) => !isEditsFile(name));
  return withEdits(readData(dataFiles, options), edits);
}

function readData(files: readonly SourceFile[], options: ReadOptions): Dataset {
  if (files.length === 0) throw new UsageError('There are no files to read.');
  const importOptions = checkOptions(options);

  const parsed = files.map((file, index) => {
    options.onProgress?.(index, files.length, `Reading ${file.name}`);
    return parseFile(file, importOptions);
  });
  const tables = parsed.flatMap(splitBySubject);
  const assignment = assignSubjects(tables.map(({ summary }) => summary));
  const recordings = assembleRecordings(tables, assignment);
  return { kind: 'dataset', recordings, ...combineLogs(parsed.map(toFileLog), importOptions) };
}
