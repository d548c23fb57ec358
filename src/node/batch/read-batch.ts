import { DataError } from '../../errors';
import { assembleRecordings } from '../../formats/assembly/assemble';
import type { SourceFile } from '../../formats/dataset';
import { toFileLog, type FileLog } from '../../formats/import-log';
import type { ImportOptions } from '../../formats/options';
import { parseFile } from '../../formats/parse-file';
import { assignSubjects, type SubjectAssignment } from '../../formats/subjects/assign';
import { splitBySubject, type TableSummary } from '../../formats/subjects/subject-table';
import type { Recording } from '../../recording/recording';

/** Files that are read together. */
export interface Batch {
  /** Indices among all the files, ascending. */
  readonly files: readonly number[];
  /** Given when the files are read for the second time. */
  readonly assignment?: SubjectAssignment;
}

/** Plain data, which can pass between threads. */
export interface BatchResult<Value> extends Required<Batch> {
  /** One for each file. */
  readonly logs: readonly FileLog[];
  readonly summaries: readonly TableSummary[];
  /** One for each subject of the assignment. */
  readonly values: readonly Value[];
}

/** The steps of `read` on the `sources` of one batch. Of each recording it keeps only what `work` returns. */
export function readBatch<Value>(
  batch: Batch,
  sources: readonly SourceFile[],
  options: ImportOptions,
  work: (recording: Recording) => Value,
): BatchResult<Value> {
  const { files } = batch;
  const parsed = sources.map((source) => parseFile(source, options));
  const tables = parsed.flatMap((file, index) => splitBySubject(file, files[index]));
  const summaries = tables.map(({ summary }) => summary);

  const changed = batch.assignment && findChangedFile(batch.assignment, summaries);
  if (changed !== undefined) {
    const file = sources[files.indexOf(changed)].name;
    throw new DataError('This file changed while it was being read. Try again.', { file });
  }
  const assignment = batch.assignment ?? assignSubjects(summaries);
  const values = assembleRecordings(tables, assignment).map((recording) => work(recording));
  return { files, assignment, logs: parsed.map(toFileLog), summaries, values };
}

/** An assignment from the first reading is valid only if the files still have the same tables. */
function findChangedFile({ subjects }: SubjectAssignment, summaries: readonly TableSummary[]): number | undefined {
  const expected = new Map(subjects.flatMap(({ tables }) => tables.map(({ key, file }) => [key, file])));
  const unexpected = summaries.find(({ key, isEmpty }) => !expected.delete(key) && !isEmpty);
  return unexpected?.file ?? [...expected.values()].at(0);
}
