import { fork, type ChildProcess } from 'node:child_process';
import { messageOf } from '../../errors';
import type { Cell, CellError, EditorServices, FromKernel, Output, ToKernel } from './protocol';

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
      this.send({ type: 'run', cell });
    });
  }

  /** Nothing gentler stops `while (true) {}`. `what` happened is the start of a sentence. */
  stop(name: string, what: string): void {
    if (this.ending) return;
    const message = `${what} ${this.describeLoss()}`;
    this.ending = { name, message, stack: `${name}: ${message}` };
    this.child.kill('SIGKILL');
    this.finish(this.ending);
  }

  private crashed(cause: string): void {
    const cure = cause.includes('memory') ? ' The setting prandial.kernelMemory gives it more.' : '';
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
        this.options.editor[message.service](message.input as never).then(
          (value) => this.send({ type: 'answer', id: message.id, value }),
          (error: unknown) => this.send({ type: 'answer', id: message.id, error: messageOf(error) }),
        );
    }
  }

  private finish(error?: CellError): void {
    this.running?.finish(error);
    this.running = undefined;
  }

  private send(message: ToKernel): void {
    if (!this.ending) this.child.send(message);
  }
}
