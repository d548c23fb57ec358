import { Worker } from 'node:worker_threads';
import { PrandialError } from '../../errors';
import type { Stage, TaskListener } from '../../tasks';
import { describeCrash, fromPlainError, type FromThread, type ToThread } from './messages';

/** Node's default of 48 MB would be most of a thread's memory. */
const YOUNG_GENERATION_MEGABYTES = 12;

interface Request {
  readonly report: TaskListener;
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: Error) => void;
}

/** One worker thread of a pool. */
export class Thread {
  private readonly worker: Worker;
  private readonly requests: Request[] = [];
  private stage?: Stage;

  /** `onExit` is told when the thread ends, for whatever reason. Its requests then get no answer. */
  constructor(script: string | URL, onExit: (error: PrandialError) => void) {
    const exit = (cause?: Error): void => onExit(crashError(cause));
    this.worker = new Worker(script, { resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MEGABYTES } })
      .on('message', (message: FromThread) => this.receive(message))
      .on('messageerror', exit)
      .on('error', exit)
      .on('exit', () => exit());
  }

  run(stage: Stage, input: unknown, report: TaskListener): Promise<unknown> {
    if (this.stage !== stage) this.send({ type: 'start', task: stage.task.name, context: stage.context });
    this.stage = stage;
    this.send({ type: 'input', input });
    return new Promise((resolve, reject) => this.requests.push({ report, resolve, reject }));
  }

  async stop(): Promise<void> {
    await this.worker.removeAllListeners('message').terminate();
  }

  private send(message: ToThread): void {
    this.worker.postMessage(message);
  }

  private receive(message: FromThread): void {
    if (message.type === 'progress') this.requests[0].report(message.share, message.activity);
    else if (message.type === 'result') this.requests.shift()?.resolve(message.result);
    else this.requests.shift()?.reject(fromPlainError(message.error));
  }
}

function crashError(cause?: Error): PrandialError {
  return new PrandialError(
    `A thread of the analysis ${describeCrash(cause)}. Run it again. If this happens again, use less data at a time.`,
  );
}
