import { fork, type ChildProcess } from 'node:child_process';
import { setImmediate } from 'node:timers/promises';
import { messageOf } from '../../errors';
import type { EditorServices } from '../threads/editor-services';
import { toChunks } from '../threads/chunks';
import type { Cell, CellError, FromKernel, Output, ServiceRequest, ToKernel } from './protocol';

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
  exitReason?: CellError;
  private readonly child: ChildProcess;
  private readonly names = new Set<string>();
  private readonly lifetime = new AbortController();
  private running?: CellListener & { readonly finish: (error?: CellError) => void };

  constructor(private readonly options: KernelOptions) {
    const { script, folder, memoryMegabytes } = options;
    this.child = fork(script, [String(memoryMegabytes)], {
      cwd: folder,
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    // When V8 gives up on the whole process, only its error output tells why.
    let errorOutput = '';
    this.child.stderr?.on('data', (chunk: Buffer) => (errorOutput = (errorOutput + chunk.toString()).slice(-10_000)));
    this.child.on('message', (message: FromKernel) => this.receive(message));
    this.child.on('error', (error) => this.crashed(`could not run (${error.message})`));
    this.child.on('close', () => this.crashed(errorOutput.includes('out of memory') ? 'ran out of memory' : 'crashed'));
  }

  /** Resolves when the cell is over, to its error if it had one. */
  run(cell: Cell, listener: CellListener): Promise<CellError | undefined> {
    if (this.exitReason) return Promise.resolve(this.exitReason);
    return new Promise((finish) => {
      this.running = { ...listener, finish };
      void this.send({ type: 'run', cell });
    });
  }

  /** Nothing gentler stops `while (true) {}`. `what` happened is the start of a sentence. */
  stop(name: string, what: string): void {
    if (this.exitReason) return;
    const message = `${what} ${this.describeLoss()}`;
    this.exitReason = { name, message, stack: `${name}: ${message}` };
    this.lifetime.abort();
    this.child.kill('SIGKILL');
    this.finish(this.exitReason);
  }

  private crashed(cause: string): void {
    const cure = cause.includes('memory') ? ' The setting prandial.kernelMemoryMegabytes sets its limit.' : '';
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
      case 'crashed':
        return this.crashed(message.cause);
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
        for (const chunk of toChunks(files)) await this.send({ type: 'chunk', id, chunk: chunk });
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
    if (!this.exitReason) await new Promise((sent) => this.child.send(message, sent));
    await setImmediate();
  }
}
