import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option } from 'commander';
import { sum } from 'simple-statistics';
import { checkOptions } from '../../formats/check-options';
import { combineLots, type Digest } from '../../formats/lots/combine';
import { guessLots, reviseLots } from '../../formats/lots/plan';
import type { Lot, LotResult } from '../../formats/lots/read-lot';
import type { ImportOptions } from '../../formats/options';
import { findPaths } from '../../node/collect';
import { disk } from '../../node/disk';
import { onProgress, warn } from '../output';
import { lotReader, type LotReader } from './lot-reader';
import type { Task, TaskName, ValueOf } from './tasks';
import { threadedLotReader } from './thread';

const LOT_BYTES = 1_000_000;
/** Less than this is read before a new thread has warmed up. */
const BYTES_WORTH_A_THREAD = 4_000_000;

export interface BatchFlags extends ImportOptions {
  readonly threads?: number;
}

export function threadsFlag(): Option {
  return new Option('--threads <number>', 'the most cores to use on many files (default: all)').argParser((text) => {
    if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number, from 1.');
    return Number(text);
  });
}

/** Does a task for each person in the files, on all cores, with only a few people in memory at a time. */
export async function runBatch<Name extends TaskName>(
  paths: readonly string[],
  flags: BatchFlags,
  task: Task<Name>,
): Promise<Digest<ValueOf<Name>>> {
  const options = checkOptions(flags);
  const files = await findPaths(disk, paths);
  const listings = await Promise.all(
    files.map(async ({ location }) => ({
      name: disk.nameOf(location),
      bytes: (await disk.stat(location))?.bytes ?? 0,
    })),
  );
  const guessed = guessLots(listings, LOT_BYTES);
  const worthwhile = Math.ceil(sum(listings.map(({ bytes }) => bytes)) / BYTES_WORTH_A_THREAD);
  const threads = Math.min(flags.threads ?? availableParallelism(), guessed.length, worthwhile);

  const assignment = { files, options, task };
  const readers =
    threads > 1 ? Array.from({ length: threads }, () => threadedLotReader(assignment)) : [lotReader(assignment)];
  try {
    const { roster, kept, lots } = reviseLots(await shareOut(guessed, readers, 'Reading'), listings, LOT_BYTES);
    const digest = combineLots([...kept, ...(await shareOut(lots, readers, "Joining people's files"))], roster);
    warn(digest.warnings);
    return digest;
  } finally {
    for (const reader of readers) await reader.close?.();
  }
}

/** Each reader takes the next lot when it is free. Of several faults, the first in the files' order is thrown. */
async function shareOut<Value>(
  lots: readonly Lot[],
  readers: readonly LotReader<Value>[],
  activity: string,
): Promise<LotResult<Value>[]> {
  const results: Promise<LotResult<Value>>[] = [];
  let hasFailed = false;
  const keepReading = async (reader: LotReader<Value>): Promise<void> => {
    while (results.length < lots.length && !hasFailed) {
      onProgress(results.length, lots.length, activity);
      const result = reader.read(lots[results.length]);
      results.push(result);
      await result.catch(() => (hasFailed = true));
    }
  };
  await Promise.all(readers.map(keepReading));
  return Promise.all(results);
}
