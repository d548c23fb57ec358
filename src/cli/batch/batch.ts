import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option } from 'commander';
import { sum } from 'simple-statistics';
import { checkOptions } from '../../formats/check-options';
import type { SubjectResults } from '../../formats/dataset';
import type { ImportOptions } from '../../formats/options';
import { findPaths, type FileSystem, type FoundFile } from '../../node/collect';
import { disk } from '../../node/disk';
import { withProfileRead } from '../../node/profile';
import { onProgress, warn } from '../output';
import { batchReader, type BatchReader } from './batch-reader';
import { checkBatches, combineBatches, guessBatches, type FileSize } from './plan';
import type { Batch, BatchResult } from './read-batch';
import type { Task, TaskName, ValueOf } from './tasks';
import { threadedBatchReader } from './thread';

const BATCH_BYTES = 1_000_000;
/** Less than this is read in the time that a new thread needs to start. */
const BYTES_WORTH_A_THREAD = 4_000_000;

export interface BatchFlags extends ImportOptions {
  readonly threads?: number;
}

export function threadsFlag(): Option {
  return new Option('--threads <number>', 'the maximum number of processor cores to use (default: all)').argParser(
    (text) => {
      if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number of 1 or more.');
      return Number(text);
    },
  );
}

/** Does a task for each person in the files, on all cores, with only a few people in memory at a time. */
export async function runBatch<Name extends TaskName>(
  paths: readonly string[],
  flags: BatchFlags,
  task: Task<Name>,
): Promise<SubjectResults<ValueOf<Name>>> {
  const options = checkOptions(await withProfileRead(flags));
  const files = await findWithSizes(paths);
  const guessed = guessBatches(files, BATCH_BYTES);
  const worthwhile = Math.ceil(sum(files.map(({ bytes }) => bytes)) / BYTES_WORTH_A_THREAD);
  const threads = Math.min(flags.threads ?? availableParallelism(), guessed.length, worthwhile);

  const job = { files, options, task };
  const readers = threads > 1 ? Array.from({ length: threads }, () => threadedBatchReader(job)) : [batchReader(job)];
  try {
    const firstResults = await readAll(guessed, readers, 'Reading');
    const { assignment, correct, toRepeat } = checkBatches(firstResults, files, BATCH_BYTES);
    const repeated = await readAll(toRepeat, readers, 'Merging the files of each person');
    const results = combineBatches([...correct, ...repeated], assignment);
    warn(results.warnings);
    return results;
  } finally {
    for (const reader of readers) await reader.close?.();
  }
}

/** The search looks up the size of every file, so it is recorded then. */
async function findWithSizes(paths: readonly string[]): Promise<(FoundFile<string> & FileSize)[]> {
  const sizes = new Map<string, number | undefined>();
  const stat: FileSystem<string>['stat'] = async (path) => {
    const status = await disk.stat(path);
    sizes.set(path, status?.bytes);
    return status;
  };
  const files = await findPaths({ ...disk, stat }, paths);
  return files.map((file) => ({ ...file, name: disk.nameOf(file.location), bytes: sizes.get(file.location) ?? 0 }));
}

/** Each reader takes the next batch when it is free. Of several errors, that of the earliest batch is thrown. */
async function readAll<Value>(
  batches: readonly Batch[],
  readers: readonly BatchReader<Value>[],
  activity: string,
): Promise<BatchResult<Value>[]> {
  const results: Promise<BatchResult<Value>>[] = [];
  let hasFailed = false;
  const keepReading = async (reader: BatchReader<Value>): Promise<void> => {
    while (results.length < batches.length && !hasFailed) {
      onProgress(results.length, batches.length, activity);
      const result = reader.read(batches[results.length]);
      results.push(result);
      await result.catch(() => (hasFailed = true));
    }
  };
  await Promise.all(readers.map(keepReading));
  return Promise.all(results);
}
