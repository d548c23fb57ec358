/** The entry of a panel's worker thread. It answers one job at a time. If it is ended, the threads of its pool end too. */
import { parentPort } from 'node:worker_threads';
import { throttled } from '../../node/throttle';
import { serialiseError, type SerialisedError } from '../threads/errors';
import { Jobs, type JobName } from './jobs';

export interface ToWorker {
  readonly job: JobName;
  readonly input: unknown;
}

export type FromWorker =
  | { readonly type: 'progress'; readonly activity: string }
  | { readonly type: 'result'; readonly result: unknown }
  | { readonly type: 'error'; readonly error: SerialisedError };

const send = (message: FromWorker, moved: ArrayBuffer[] = []): void => parentPort?.postMessage(message, moved);
const jobs = new Jobs(throttled((activity) => send({ type: 'progress', activity })));

async function answer({ job, input }: ToWorker): Promise<void> {
  try {
    const result = await jobs[job](input as never);
    // An export can be as large as the data, so it is moved and not copied.
    send({ type: 'result', result }, result instanceof Uint8Array ? [result.buffer] : []);
  } catch (error) {
    send({ type: 'error', error: serialiseError(error) });
  }
}

parentPort?.on('message', (message: ToWorker) => void answer(message));
