/**
 * A large folder is read in batches, so that memory stays flat and every core has work. A subject's files must be in
 * one batch, but whose a file is can be known only when all have been parsed. So the first batches are guessed from
 * the file names, and those that were guessed wrongly are read once more.
 */
import { sum } from 'simple-statistics';
import { groupBy } from '../../formats/collections';
import type { SubjectResults } from '../../formats/dataset';
import { combineLogs } from '../../formats/import-log';
import type { ImportOptions } from '../../formats/options';
import { assignSubjects, type SubjectAssignment } from '../../formats/subjects/assign';
import { parseFileName } from '../../formats/subjects/names';
import type { Batch, BatchResult } from './read-batch';

export interface FileSize {
  readonly name: string;
  readonly bytes: number;
}

/** The indices of files that must be in the same batch. */
type FileGroup = readonly number[];

export function guessBatches(files: readonly FileSize[], batchBytes: number): Batch[] {
  const names = files.map(({ name }) => parseFileName(name));
  const folders = groupBy([...files.keys()], (file) => names[file].folders.join('/'));
  const groups = [...folders.values()].flatMap((folder) =>
    bytesOf(folder, files) <= batchBytes ? [folder] : [...groupBy(folder, (file) => names[file].label).values()],
  );
  return pack(groups, files, batchBytes).map((batch) => ({ files: batch }));
}

export interface CheckedBatches<Value> {
  /** Of all the files together. */
  readonly assignment: SubjectAssignment;
  /** The results that agree with that assignment. */
  readonly correct: readonly BatchResult<Value>[];
  /** The files of the other results, in new batches. */
  readonly toRepeat: readonly Batch[];
}

export function checkBatches<Value>(
  results: readonly BatchResult<Value>[],
  files: readonly FileSize[],
  batchBytes: number,
): CheckedBatches<Value> {
  if (results.length === 1) return { assignment: results[0].assignment, correct: results, toRepeat: [] };
  const assignment = assignSubjects(results.flatMap(({ summaries }) => summaries).sort((a, b) => a.file - b.file));
  const byAgreement = groupBy(
    results,
    (result) => JSON.stringify(result.assignment) === JSON.stringify(restrict(assignment, result.files)),
  );
  const wrongFiles = (byAgreement.get(false) ?? []).flatMap((result) => result.files);
  const batches = pack(groupBySubject(wrongFiles, assignment), files, batchBytes);
  return {
    assignment,
    correct: byAgreement.get(true) ?? [],
    toRepeat: batches.map((batch) => ({ files: batch, assignment: restrict(assignment, batch) })),
  };
}

/** Puts subjects and files in the order in which `read` gives them. */
export function combineBatches<Value>(
  results: readonly BatchResult<Value>[],
  { subjects }: SubjectAssignment,
  options?: ImportOptions,
): SubjectResults<Value> {
  const logs = results
    .flatMap((result) => result.logs.map((log, index) => ({ log, file: result.files[index] })))
    .sort((a, b) => a.file - b.file)
    .map(({ log }) => log);
  const positions = new Map(subjects.map(({ tables }, position) => [tables[0].key, position]));
  const values = results
    .flatMap((result) =>
      result.assignment.subjects.map(({ tables }, index) => ({
        value: result.values[index],
        position: positions.get(tables[0].key) ?? 0,
      })),
    )
    .sort((a, b) => a.position - b.position)
    .map(({ value }) => value);
  return { values, ...combineLogs(logs, options) };
}

/** Files that share a subject, or are linked by others that do. */
function groupBySubject(files: readonly number[], { subjects }: SubjectAssignment): FileGroup[] {
  const groupOf = new Map(files.map((file) => [file, [file]]));
  for (const { tables } of subjects) {
    const linked = [...new Set(tables.map(({ file }) => groupOf.get(file) ?? []))].flat();
    for (const file of linked) groupOf.set(file, linked);
  }
  return [...new Set(groupOf.values())];
}

function pack(groups: readonly FileGroup[], files: readonly FileSize[], batchBytes: number): number[][] {
  const batches: FileGroup[][] = [];
  let bytes = Infinity;
  for (const group of groups) {
    // A subject who is alone in a batch can get another id than among others, and would then be read again.
    if (bytes >= batchBytes && batches.at(-1)?.length !== 1) {
      batches.push([]);
      bytes = 0;
    }
    batches[batches.length - 1].push(group);
    bytes += bytesOf(group, files);
  }
  return batches.map((batch) => batch.flat().sort((a, b) => a - b));
}

function bytesOf(group: FileGroup, files: readonly FileSize[]): number {
  return sum(group.map((file) => files[file].bytes));
}

function restrict({ subjects, messages }: SubjectAssignment, files: FileGroup): SubjectAssignment {
  const included = new Set(files);
  return {
    subjects: subjects.filter(({ tables }) => tables.some(({ file }) => included.has(file))),
    messages: messages.filter(({ file }) => included.has(file)),
  };
}
