import type { SourceFile } from '../../formats/dataset';
import { readLot, type Lot, type LotResult } from '../../formats/lots/read-lot';
import type { ImportOptions } from '../../formats/options';
import { readFile, type FoundFile } from '../../node/collect';
import { disk } from '../../node/disk';
import { workOf, type Task, type TaskName, type ValueOf } from './tasks';

/** What every lot of one command has in common. */
export interface Assignment<Name extends TaskName = TaskName> {
  readonly files: readonly FoundFile<string>[];
  readonly options: ImportOptions;
  readonly task: Task<Name>;
}

export interface LotReader<Value> {
  read(lot: Lot): Promise<LotResult<Value>>;
  close?(): Promise<unknown>;
}

/** One that works in the calling thread. */
export function lotReader<Name extends TaskName>({ files, options, task }: Assignment<Name>): LotReader<ValueOf<Name>> {
  const work = workOf(task);
  return {
    async read(lot) {
      const sources: SourceFile[] = [];
      for (const file of lot.files) sources[file] = await readFile(disk, files[file]);
      return readLot(lot, (file) => sources[file], options, work);
    },
  };
}
