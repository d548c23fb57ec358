import { setImmediate } from 'node:timers/promises';
import type { SourceFile } from '../../formats/dataset';
import { unlessAborted, type JobOptions } from '../threads/cancellation';
import { importWith, type EditorServices } from '../threads/editor-services';
import { toParcels } from '../threads/parcels';
import type { JobInput, JobName, JobResult } from './jobs';
import { WorkerClient } from './worker-client';

type Turn = JobOptions & { readonly signal: AbortSignal };

/** Runs jobs in turn, on a worker that has read the data. It starts another when one is cancelled or dies. */
export class JobQueue {
  /** Those of the files last read. */
  namesRead: readonly string[] = [];
  private readonly life = new AbortController();
  private lastTurn: Promise<unknown> = Promise.resolve();
  private worker?: WorkerClient;
  /** The worker whose data is up to date. */
  private informed?: WorkerClient;
  private changes = 0;

  /** With no `editor` there is no data to read. */
  constructor(
    private readonly script: string,
    private readonly editor?: EditorServices,
  ) {}

  /** Aborted when the queue is disposed of. */
  get signal(): AbortSignal {
    return this.life.signal;
  }

  /** The files have changed, and must be read again. */
  invalidate(): void {
    this.informed = undefined;
    this.changes++;
  }

  run<Name extends JobName>(job: Name, input: JobInput<Name>, options: JobOptions = {}): Promise<JobResult<Name>> {
    return this.inTurn(options, (worker, turn) => worker.run(job, input, turn));
  }

  holdsReadings(files: readonly SourceFile[], options: JobOptions = {}): Promise<boolean> {
    return this.inTurn(options, async (worker, turn) => {
      await deliver(files, worker, turn);
      return worker.run('holdsReadings', undefined, turn);
    });
  }

  dispose(): void {
    this.life.abort();
    this.worker?.dispose();
  }

  private inTurn<T>(options: JobOptions, work: (worker: WorkerClient, turn: Turn) => Promise<T>): Promise<T> {
    const turn = { ...options, signal: AbortSignal.any([this.signal, options.signal ?? this.signal]) };
    const result = this.lastTurn.then(async () => work(await this.informedWorker(turn), turn));
    this.lastTurn = result.catch(() => undefined);
    return unlessAborted(result, turn.signal);
  }

  private async informedWorker(turn: Turn): Promise<WorkerClient> {
    turn.signal.throwIfAborted();
    if (!this.worker?.isAlive) this.worker = new WorkerClient(this.script);
    const { worker, editor, changes } = this;
    if (!editor || this.informed === worker) return worker;

    const read = async (): Promise<JobResult<'read'>> => {
      // A remote file that never arrives must not hold up the jobs behind this one.
      const { files, options } = await unlessAborted(editor.files(undefined, turn), turn.signal);
      this.namesRead = files.map(({ name }) => name);
      await deliver(files, worker, turn);
      return worker.run('read', options, turn);
    };
    await importWith(editor, read, turn);
    if (changes === this.changes) this.informed = worker;
    return worker;
  }
}

async function deliver(files: readonly SourceFile[], worker: WorkerClient, turn: Turn): Promise<void> {
  let index = 0;
  for (const parcel of toParcels(files)) {
    await worker.run('receive', { index: index++, parcel }, turn);
    // A port that is answered at once keeps the event loop to itself.
    await setImmediate();
  }
}
