import { messageOf } from '../../errors';
import type { SourceFile } from '../../formats/dataset';
import { unlessAborted, type JobOptions } from '../threads/cancellation';
import { toChunks } from '../threads/chunks';
import { importWith, type EditorServices } from '../threads/editor-services';
import { ThreadError } from '../threads/errors';
import { WorkerProcess, type WorkerOptions } from '../threads/worker-process';
import type { JobInput, JobName, JobResult } from './jobs';
import type { FromWorker, ToWorker } from './worker';

/** A cancelled job that ends within this time keeps its thread, so that the files need not be read again. */
const GRACE_MILLISECONDS = 400;

type CancellableOptions = JobOptions & { readonly signal: AbortSignal };

interface Thread {
  readonly worker: WorkerProcess<ToWorker, FromWorker>;
  /** The value of `dataVersion` when it last read the files. */
  dataVersion?: number;
  /** The same, for the edits. */
  editsVersion?: number;
  /** Why it has ended. */
  exitReason?: Error;
}

/** Runs a panel's jobs one after another, on a thread that has read the data. A thread that ends is replaced. */
export class AnalysisWorker {
  /** Those of the files last read. */
  namesRead: readonly string[] = [];
  private readonly lifetime = new AbortController();
  private lastJob: Promise<unknown> = Promise.resolve();
  private thread?: Thread;
  private dataVersion = 0;
  private editsVersion = 0;

  /** With no `editor` there is no data to read. */
  constructor(
    private readonly options: WorkerOptions,
    private readonly editor?: EditorServices,
  ) {}

  /** Aborted when the worker is disposed of. */
  get signal(): AbortSignal {
    return this.lifetime.signal;
  }

  /** The files have changed, and must be read again. */
  invalidate(): void {
    this.dataVersion++;
    this.invalidateEdits();
  }

  /** Only the edits have changed, so the data need not be read again. */
  invalidateEdits(): void {
    this.editsVersion++;
  }

  /** With `files`, the job works on those, and the worker's own data need not be readable. */
  run<Name extends JobName>(
    job: Name,
    input: JobInput<Name>,
    options: JobOptions = {},
    files?: readonly SourceFile[],
  ): Promise<JobResult<Name>> {
    const cancellable = { ...options, signal: AbortSignal.any([this.signal, options.signal ?? this.signal]) };
    const result = this.lastJob.then(async (): Promise<JobResult<Name>> => {
      cancellable.signal.throwIfAborted();
      if (!this.thread || this.thread.exitReason) this.thread = start(this.options);
      const { thread } = this;
      if (files) {
        await sendFiles(thread, files, cancellable);
      } else {
        await this.readData(thread, cancellable);
        await this.readEdits(thread, cancellable);
      }
      return call(thread, job, input, cancellable);
    });
    this.lastJob = result.catch(() => undefined);
    return unlessAborted(result, cancellable.signal);
  }

  dispose(): void {
    this.lifetime.abort();
    if (this.thread) stop(this.thread);
  }

  private async readData(thread: Thread, options: CancellableOptions): Promise<void> {
    const { editor, dataVersion } = this;
    if (!editor || thread.dataVersion === dataVersion) return;

    const read = async (): Promise<JobResult<'read'>> => {
      // A remote file that never arrives must not hold up the jobs behind this one.
      const fetched = await unlessAborted(editor.files(undefined, options), options.signal);
      this.namesRead = fetched.files.map(({ name }) => name);
      await sendFiles(thread, fetched.files, options);
      return call(thread, 'read', fetched.options, options);
    };
    await importWith(editor, read, options);
    thread.dataVersion = dataVersion;
  }

  private async readEdits(thread: Thread, options: CancellableOptions): Promise<void> {
    const { editor, editsVersion } = this;
    if (!editor || thread.editsVersion === editsVersion) return;
    // Edits that cannot be read stop only a run that applies them.
    const found = editor.edits({ names: this.namesRead }).then(
      (files) => ({ files }),
      (error: unknown) => ({ files: [], problem: messageOf(error) }),
    );
    await call(thread, 'useEdits', await unlessAborted(found, options.signal), options);
    thread.editsVersion = editsVersion;
  }
}

function start(options: WorkerOptions): Thread {
  const thread: Thread = { worker: new WorkerProcess(options) };
  thread.worker.on('end', (cause) => {
    const cure = cause.includes('memory')
      ? 'Choose fewer people or days, or use the command line, which reads a large folder a few people at a time.'
      : 'Run it again. If this happens again, use fewer files.';
    thread.exitReason ??= new Error(`The analysis ${cause}. ${cure}`);
  });
  return thread;
}

function stop(thread: Thread): void {
  thread.exitReason ??= new Error('Cancelled.');
  thread.worker.stop();
}

async function sendFiles(thread: Thread, files: readonly SourceFile[], options: CancellableOptions): Promise<void> {
  let index = 0;
  for (const chunk of toChunks(files)) {
    await call(thread, 'receive', { index: index++, chunk }, options);
  }
}

/** A job cannot be interrupted, so cancelling it ends the thread. */
async function call<Name extends JobName>(
  thread: Thread,
  job: Name,
  input: JobInput<Name>,
  { signal, onProgress }: CancellableOptions,
): Promise<JobResult<Name>> {
  signal.throwIfAborted();
  if (thread.exitReason) throw thread.exitReason;
  const { worker } = thread;
  let timer: NodeJS.Timeout | undefined;
  const cancel = (): void => void (timer = setTimeout(() => stop(thread), GRACE_MILLISECONDS));
  signal.addEventListener('abort', cancel);

  let onEnd = (): void => undefined;
  try {
    return await new Promise((resolve, reject) => {
      onEnd = () => reject(thread.exitReason ?? new Error('The worker exited.'));
      worker.on('end', onEnd).on('message', (reply) => {
        if (reply.type === 'progress') onProgress?.(reply.activity);
        else if (reply.type === 'result') resolve(reply.result as JobResult<Name>);
        else reject(new ThreadError(reply.error));
      });
      void worker.send({ job, input });
    });
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', cancel);
    worker.off('end', onEnd).removeAllListeners('message');
  }
}
