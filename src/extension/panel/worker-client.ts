import { Worker } from 'node:worker_threads';
import type { JobOptions } from '../threads/cancellation';
import { ThreadError, describeCrash } from '../threads/errors';
import type { JobInput, JobName, JobResult } from './jobs';
import type { FromWorker, ToWorker } from './worker';

/** A cancelled job that ends within this time spares its worker, and so the reading of the files again. */
const GRACE_MILLISECONDS = 400;

/** One worker thread, from its start to its end. It takes one job at a time, and cancelling that ends the thread. */
export class WorkerClient {
  private readonly worker: Worker;
  private ending?: Error;

  constructor(script: string) {
    this.worker = new Worker(script);
    const crash = (error?: Error): void => {
      this.ending ??= new Error(`The analysis ${describeCrash(error)}. Run it again, on fewer files if it recurs.`);
    };
    this.worker.on('error', crash).on('exit', () => crash());
  }

  get isAlive(): boolean {
    return this.ending === undefined;
  }

  dispose(): void {
    this.ending ??= new Error('Cancelled.');
    void this.worker.terminate();
  }

  async run<Name extends JobName>(
    job: Name,
    input: JobInput<Name>,
    { signal, onProgress }: JobOptions,
  ): Promise<JobResult<Name>> {
    signal?.throwIfAborted();
    if (this.ending) throw this.ending;
    let timer: NodeJS.Timeout | undefined;
    const cancel = (): void => void (timer = setTimeout(() => this.dispose(), GRACE_MILLISECONDS));
    signal?.addEventListener('abort', cancel);

    let onExit = (): void => undefined;
    try {
      return await new Promise((resolve, reject) => {
        onExit = () => reject(this.ending ?? new Error('The worker exited.'));
        this.worker.on('exit', onExit).on('message', (reply: FromWorker) => {
          if (reply.type === 'progress') onProgress?.(reply.activity);
          else if (reply.type === 'result') resolve(reply.result as JobResult<Name>);
          else reject(new ThreadError(reply.error));
        });
        this.worker.postMessage({ job, input } satisfies ToWorker);
      });
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
      this.worker.off('exit', onExit).removeAllListeners('message');
    }
  }
}
