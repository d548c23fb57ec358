/** The entry of a panel's worker thread. It answers one job at a time. */
import { parentPort } from 'node:worker_threads';
import { throttled } from '../../node/throttle';
import { toSentError, type SentError } from '../thread-errors';
import { Jobs, type JobName } from './jobs';

export interface ToWorker {
  readonly job: JobName;
  readonly input: unknown;
}

export type FromWorker =
  | { readonly type: 'progress'; readonly activity: string }
  | { readonly type: 'result'; readonly result: unknown }
  | { readonly type: 'error'; readonly error: SentError };

const send = (message: FromWorker): void => parentPort?.postMessage(message);
const jobs = new Jobs(throttled((activity) => send({ type: 'progress', activity })));

parentPort?.on('message', ({ job, input }: ToWorker) => {
  try {
    send({ type: 'result', result: jobs[job](input as never) });
  } catch (error) {
    send({ type: 'error', error: toSentError(error) });
  }
});
