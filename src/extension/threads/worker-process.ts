import { fork, type ChildProcess } from 'node:child_process';
import { EventEmitter } from 'node:events';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { describeCrash } from '../../node/pool/messages';

/** What V8 prints when it gives up on a whole process. */
const OUT_OF_MEMORY = /out of memory|\bOOM\b|invalid size error/;

export interface WorkerOptions {
  /** The built `relay.ts`. */
  readonly relay: string;
  /** The worker's built entry. */
  readonly script: string;
  /** Its working directory. */
  readonly folder?: string;
  /** Of its heap. The default is Node's. */
  readonly memoryMegabytes?: number;
}

/** Where the build puts them, in the extension's folder. */
export function workerScripts(folder: string, name: 'kernel' | 'panel'): WorkerOptions {
  return { relay: path.join(folder, 'dist/relay.js'), script: path.join(folder, `dist/${name}-worker.js`) };
}

export type FromRelay<Message> = { readonly message: Message } | { readonly crash: string };

/**
 * A worker thread in a process of its own. A thread of the extension host would not do: one large allocation past its
 * limit ends the whole process, and under Electron all the threads of a process share one heap of 4 GB.
 *
 * `end` comes once, and its cause is the rest of a sentence, such as "ran out of memory".
 */
export class WorkerProcess<To extends object, From> extends EventEmitter<{ message: [From]; end: [cause: string] }> {
  private readonly child: ChildProcess;
  private hasEnded = false;

  constructor({ relay, script, folder, memoryMegabytes }: WorkerOptions) {
    super();
    this.child = fork(relay, [script, String(memoryMegabytes ?? '')], {
      cwd: folder,
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    let isOutOfMemory = false;
    this.child.stderr?.on('data', (text: Buffer) => (isOutOfMemory ||= OUT_OF_MEMORY.test(text.toString())));
    this.child.on('message', (relayed: FromRelay<From>) => {
      if ('crash' in relayed) this.end(relayed.crash);
      else if (!this.hasEnded) this.emit('message', relayed.message);
    });
    this.child.on('error', (error) => this.end(`could not run (${error.message})`));
    this.child.on('close', () => this.end(isOutOfMemory ? 'ran out of memory' : describeCrash()));
  }

  /** A send fails only if the process has gone, and `end` tells of that. */
  async send(message: To): Promise<void> {
    if (!this.hasEnded) await new Promise((sent) => this.child.send(message, sent));
    await setImmediate();
  }

  /** Nothing gentler stops `while (true) {}`. */
  stop(): void {
    this.end('was stopped');
  }

  private end(cause: string): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.child.kill('SIGKILL');
    this.emit('end', cause);
  }
}
