import { UsageError } from '../errors';
import type { Progress } from '../progress';
import type { Recording } from '../recording/recording';
import { checkOptions } from './check-options';
import type { Dataset, SourceFile } from './dataset';
import { combineLots } from './lots/combine';
import { guessLots, reviseLots } from './lots/plan';
import { readLot, type Lot, type LotResult } from './lots/read-lot';
import type { ImportOptions } from './options';

export type ReadOptions = ImportOptions & Progress;

/** While they are read, rows take about ten times the memory of their text. */
const LOT_BYTES = 16_000_000;

/** Reads exports as their vendors wrote them, into one recording a person and an account of each file. */
export function read(files: readonly SourceFile[], options: ReadOptions = {}): Dataset {
  return readInLots(files, options, LOT_BYTES);
}

export function readInLots(files: readonly SourceFile[], options: ReadOptions, lotBytes: number): Dataset {
  if (files.length === 0) throw new UsageError('There are no files to read.');
  const shared = checkOptions(options);
  let begun = 0;
  const sourceAt = (file: number): SourceFile => {
    options.onProgress?.(Math.min(begun++, files.length - 1), files.length, `Reading ${files[file].name}`);
    return files[file];
  };
  const readAll = (lots: readonly Lot[]): LotResult<Recording>[] =>
    lots.map((lot) => readLot(lot, sourceAt, shared, (recording) => recording));

  const listings = files.map(({ name, content }) => ({ name, bytes: content.length }));
  const { roster, kept, lots } = reviseLots(readAll(guessLots(listings, lotBytes)), listings, lotBytes);
  const { values, imports, warnings } = combineLots([...kept, ...readAll(lots)], roster);
  return { kind: 'dataset', recordings: values, imports, warnings };
}
