import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { DataError, UsageError } from '../../errors';
import type { BatchJob, BatchReader } from './batch-reader';
import type { BatchResult } from './read-batch';
import type { TaskName, ValueOf } from './tasks';

/** An error loses its class between threads. */
export type Reply<Value> =
  { readonly result: BatchResult<Value> } | { readonly error: string; readonly isUsage: boolean };

/** A reader with a thread of its own. The worker's script lies beside this code once it is built. */
export function threadedBatchReader<Name extends TaskName>(job: BatchJob<Name>): BatchReader<ValueOf<Name>> {
  const worker = new Worker(new URL('batch-worker.js', import.meta.url), { workerData: job });
  return {
    async read(batch) {
      worker.postMessage(batch);
      const [reply] = (await once(worker, 'message')) as [Reply<ValueOf<Name>>];
      if ('error' in reply) throw new (reply.isUsage ? UsageError : DataError)(reply.error);
      return reply.result;
    },
    close: () => worker.terminate(),
  };
}
