import { parentPort, workerData } from 'node:worker_threads';
import { PrandialError, UsageError } from '../../errors';
import { batchReader, type BatchJob } from './batch-reader';
import type { Batch } from './read-batch';
import type { Reply } from './thread';

const reader = batchReader(workerData as BatchJob);

async function replyTo(batch: Batch): Promise<Reply<unknown>> {
  try {
    return { result: await reader.read(batch) };
  } catch (error) {
    if (error instanceof PrandialError) return { error: error.message, isUsage: error instanceof UsageError };
    throw error;
  }
}

parentPort?.on('message', (batch: Batch) => void replyTo(batch).then((reply) => parentPort?.postMessage(reply)));
