import type { SourceFile } from '../../formats/dataset';
import type { ImportOptions } from '../../formats/options';
import { readFile, type FoundFile } from '../../node/collect';
import { disk } from '../../node/disk';
import { readBatch, type Batch, type BatchResult } from './read-batch';
import { workOf, type Task, type TaskName, type ValueOf } from './tasks';

/** What every batch of one command has in common. */
export interface BatchJob<Name extends TaskName = TaskName> {
  readonly files: readonly FoundFile<string>[];
  readonly options: ImportOptions;
  readonly task: Task<Name>;
}

export interface BatchReader<Value> {
  read(batch: Batch): Promise<BatchResult<Value>>;
  close?(): Promise<unknown>;
}

/** A reader that works in the calling thread. */
export function batchReader<Name extends TaskName>({
  files,
  options,
  task,
}: BatchJob<Name>): BatchReader<ValueOf<Name>> {
  const work = workOf(task);
  return {
    async read(batch) {
      const sources: SourceFile[] = [];
      for (const file of batch.files) sources.push(await readFile(disk, files[file]));
      return readBatch(batch, sources, options, work);
    },
  };
}
