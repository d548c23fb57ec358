import { parentPort, workerData } from 'node:worker_threads';
import { PrandialError, UsageError } from '../../errors';
import type { Lot } from '../../formats/lots/read-lot';
import { lotReader, type Assignment } from './lot-reader';
import type { Reply } from './thread';

const reader = lotReader(workerData as Assignment);

async function replyTo(lot: Lot): Promise<Reply<unknown>> {
  try {
    return { result: await reader.read(lot) };
  } catch (error) {
    if (error instanceof PrandialError) return { fault: error.message, isUsage: error instanceof UsageError };
    throw error;
  }
}

parentPort?.on('message', (lot: Lot) => void replyTo(lot).then((reply) => parentPort?.postMessage(reply)));
