import { fork, type ChildProcess } from 'node:child_process';
import { setImmediate } from 'node:timers/promises';
import { messageOf } from '../../errors';
import type { EditorServices } from '../threads/editor-services';
import { toParcels } from '../threads/parcels';
import type { Cell, CellError, FromKernel, Output, Question, ToKernel } from './protocol';

const NAMES_LISTED = 12;

export interface KernelOptions {
  /** The built `process.ts`. */
  readonly script: string;
  readonly folder?: string;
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
  ending?: CellError;
  private readonly child: ChildProcess;
  private readonly names = new Set<string>();
  private readonly life = new AbortController();
  private running?: CellListener & { readonly finish: (error?: CellError) => void };

  constructor(private readonly options: KernelOptions) {
    const { script, folder, memoryMegabytes } = options;
    this.child = fork(script, [String(memoryMegabytes)], {
      cwd: folder,
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    // When V8 gives up on the whole process, only its last words tell why.
    let lastWords = '';
    this.child.stderr?.on('data', (chunk: Buffer) => (lastWords = (lastWords + chunk.toString()).slice(-10_000)));
    this.child.on('message', (message: FromKernel) => this.receive(message));
    this.child.on('error', (error) => this.crashed(`could not run (${error.message})`));
    this.child.on('close', () => this.crashed(lastWords.includes('out of memory') ? 'ran out of memory' : 'crashed'));
  }

  /** Resolves when the cell is over, to its error if it had one. */
  run(cell: Cell, listener: CellListener): Promise<CellError | undefined> {
    if (this.ending) return Promise.resolve(this.ending);
    return new Promise((finish) => {
      this.running = { ...listener, finish };
      void this.send({ type: 'run', cell });
    });
  }

  /** Nothing gentler stops `while (true) {}`. `what` happened is the start of a sentence. */
  stop(name: string, what: string): void {
    if (this.ending) return;
    const message = `${what} ${this.describeLoss()}`;
    this.ending = { name, message, stack: `${name}: ${message}` };
    this.life.abort();
    this.child.kill('SIGKILL');
    this.finish(this.ending);
  }

  private crashed(cause: string): void {
    const cure = cause.includes('memory') ? ' The setting prandial.kernelMemoryMegabytes gives it more.' : '';
    this.stop('KernelError', `The kernel ${cause}.${cure}`);
  }

  private describeLoss(): string {
    const names = [...this.names];
    if (names.length === 0) return 'It held no variables.';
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
      case 'crashed':
        return this.crashed(message.cause);
      case 'ask':
        void this.answer(message);
    }
  }

  private async answer({ id, service, input }: Question): Promise<void> {
    const { editor } = this.options;
    const options = { signal: this.life.signal, onProgress: (activity: string) => this.running?.onProgress(activity) };
    try {
      if (service === 'files') {
        const { files, ...value } = await editor.files(input as never, options);
        for (const parcel of toParcels(files)) await this.send({ type: 'parcel', id, parcel });
        await this.send({ type: 'answer', id, value });
      } else {
        await this.send({ type: 'answer', id, value: await editor[service](input as never, options) });
      }
    } catch (error) {
      await this.send({ type: 'answer', id, error: messageOf(error) });
    }
  }

  private finish(error?: CellError): void {
    this.running?.finish(error);
    this.running = undefined;
  }

  /** A send fails only if the process has gone, and its `close` tells of that. */
  private async send(message: ToKernel): Promise<void> {
    if (!this.ending) await new Promise((sent) => this.child.send(message, sent));
    await setImmediate();
  }
}
