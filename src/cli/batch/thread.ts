import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { DataError, UsageError } from '../../errors';
import type { LotResult } from '../../formats/lots/read-lot';
import type { Assignment, LotReader } from './lot-reader';
import type { TaskName, ValueOf } from './tasks';

/** An error loses its class between threads. */
export type Reply<Value> =
  { readonly result: LotResult<Value> } | { readonly fault: string; readonly isUsage: boolean };

/** A reader with a thread of its own. The worker's script lies beside this code once it is built. */
export function threadedLotReader<Name extends TaskName>(assignment: Assignment<Name>): LotReader<ValueOf<Name>> {
  const worker = new Worker(new URL('batch-worker.js', import.meta.url), { workerData: assignment });
  return {
    async read(lot) {
      worker.postMessage(lot);
      const [reply] = (await once(worker, 'message')) as [Reply<ValueOf<Name>>];
      if ('fault' in reply) throw new (reply.isUsage ? UsageError : DataError)(reply.fault);
      return reply.result;
    },
    close: () => worker.terminate(),
  };
}
