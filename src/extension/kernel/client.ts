import { messageOf } from '../../errors';
import type { EditorServices } from '../threads/editor-services';
import { toChunks } from '../threads/chunks';
import { WorkerProcess, type WorkerOptions } from '../threads/worker-process';
import { memoryAdvice } from './memory-advice';
import type { Cell, CellError, FromKernel, Output, ServiceRequest, ToKernel } from './protocol';

const NAMES_LISTED = 12;

export interface KernelOptions extends WorkerOptions {
  readonly memoryMegabytes: number;
  readonly editor: EditorServices;
}

export interface CellListener {
  readonly onOutput: (output: Output) => void;
  readonly onProgress: (activity: string) => void;
}

/** One notebook's kernel, from its start to its end. It runs one cell at a time. */
export class KernelClient {
  /** Why it ended, and what went with it. */
  exitReason?: CellError;
  private readonly worker: WorkerProcess<ToKernel, FromKernel>;
  private readonly names = new Set<string>();
  private readonly lifetime = new AbortController();
  private running?: CellListener & { readonly finish: (error?: CellError) => void };

  constructor(private readonly options: KernelOptions) {
    this.worker = new WorkerProcess(options);
    this.worker.on('message', (message) => this.receive(message)).on('end', (cause) => this.crashed(cause));
  }

  /** Resolves when the cell is over, to its error if it had one. */
  run(cell: Cell, listener: CellListener): Promise<CellError | undefined> {
    if (this.exitReason) return Promise.resolve(this.exitReason);
    return new Promise((finish) => {
      this.running = { ...listener, finish };
      void this.worker.send({ type: 'run', cell });
    });
  }

  /** `what` happened is the start of a sentence. */
  stop(name: string, what: string): void {
    if (this.exitReason) return;
    const message = `${what} ${this.describeLoss()}`;
    this.exitReason = { name, message, stack: `${name}: ${message}` };
    this.lifetime.abort();
    this.worker.stop();
    this.finish(this.exitReason);
  }

  private crashed(cause: string): void {
    const cure = cause.includes('memory') ? ` ${memoryAdvice(this.options.memoryMegabytes)}` : '';
    this.stop('KernelError', `The kernel ${cause}.${cure}`);
  }

  private describeLoss(): string {
    const names = [...this.names];
    if (names.length === 0) return 'It had no variables.';
    const rest = names.length > NAMES_LISTED ? ` and ${names.length - NAMES_LISTED} more` : '';
    return `Its variables are lost (${names.slice(0, NAMES_LISTED).join(', ')}${rest}): run their cells again.`;
  }

  private receive(message: FromKernel): void {
    switch (message.type) {
      case 'declared':
        return message.names.forEach((name) => this.names.add(name));
      case 'output':
        return this.running?.onOutput(message.output);
      case 'progress':
        return this.running?.onProgress(message.activity);
      case 'done':
        return this.finish(message.error);
      case 'ask':
        void this.answer(message);
    }
  }

  private async answer({ id, service, input }: ServiceRequest): Promise<void> {
    const { editor } = this.options;
    const options = {
      signal: this.lifetime.signal,
      onProgress: (activity: string) => this.running?.onProgress(activity),
    };
    try {
      if (service === 'files') {
        const { files, ...value } = await editor.files(input as never, options);
        for (const chunk of toChunks(files)) await this.worker.send({ type: 'chunk', id, chunk: chunk });
        await this.worker.send({ type: 'answer', id, value });
      } else {
        await this.worker.send({ type: 'answer', id, value: await editor[service](input as never, options) });
      }
    } catch (error) {
      await this.worker.send({ type: 'answer', id, error: messageOf(error) });
    }
  }

  private finish(error?: CellError): void {
    this.running?.finish(error);
    this.running = undefined;
  }
}
