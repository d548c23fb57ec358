/** The thread in which one notebook's cells run. */
import { Console } from 'node:console';
import { createRequire } from 'node:module';
import path from 'node:path';
import process from 'node:process';
import { parentPort } from 'node:worker_threads';
import { DataError } from '../../errors';
import { throttled } from '../../node/throttle';
import type { FetchedFiles, EditorServices } from '../threads/editor-services';
import { fromChunks, type FileChunk } from '../threads/chunks';
import { CellRunner } from './cell-runner';
import { CellOutputs } from './outputs';
import type { Cell, FromKernel, ToKernel } from './protocol';
import { cellScope } from './scope';

type Answer = Extract<ToKernel, { type: 'answer' }>;

const send = (message: FromKernel): void => parentPort?.postMessage(message);
const waiting = new Map<number, { readonly chunks: FileChunk[]; readonly resolve: (answer: Answer) => void }>();
let requestCount = 0;
let outputs = new CellOutputs(() => undefined);

const editor: EditorServices = {
  async files(paths) {
    const chunks: FileChunk[] = [];
    return { ...(await ask<Omit<FetchedFiles, 'files'>>('files', paths, chunks)), files: fromChunks(chunks) };
  },
  edits: (search) => ask('edits', search),
  askAbout: (error) => ask('askAbout', error),
  showProblems: (imports) => ask('showProblems', imports),
};
const onProgress = throttled((activity) => send({ type: 'progress', activity }));
const scope = cellScope(editor, () => outputs, onProgress);
const runner = new CellRunner(scope, (names) => send({ type: 'declared', names }));

async function ask<Result>(service: keyof EditorServices, input: unknown, chunks: FileChunk[] = []): Promise<Result> {
  const id = requestCount++;
  send({ type: 'ask', id, service, input });
  const { value, error } = await new Promise<Answer>((resolve) => waiting.set(id, { chunks, resolve }));
  waiting.delete(id);
  if (error !== undefined) throw new DataError(error);
  return value as Result;
}

async function run(cell: Cell): Promise<void> {
  outputs = new CellOutputs((output) => send({ type: 'output', output }), { unit: cell.unit });
  try {
    outputs.display(await runner.run(cell));
    send({ type: 'done' });
  } catch (error) {
    send({ type: 'done', error: runner.explain(error, cell.order) });
  }
}

// A worker's own streams wait for its event loop, so they would show nothing of a long computation until it ended.
for (const name of ['stdout', 'stderr'] as const) {
  process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    outputs.write(name, typeof chunk === 'string' ? chunk : new TextDecoder().decode(chunk));
    const onWritten = rest.at(-1);
    if (typeof onWritten === 'function') process.nextTick(onWritten);
    return true;
  };
}
// A fault in a timer or a forgotten promise is worth a line, but not the loss of every variable.
process.on('uncaughtException', (error) => outputs.write('stderr', `Uncaught ${runner.explain(error, NaN).stack}\n`));
// Node's own, such as that the way cells import is experimental, are of no use to the user.
process.removeAllListeners('warning');
// The user's line must be in the stack however deep in the library the fault lies.
Error.stackTraceLimit = 100;
Object.assign(globalThis, {
  console: new Console({ stdout: process.stdout, stderr: process.stderr, ignoreErrors: false }),
  require: createRequire(path.resolve('notebook')),
});

parentPort?.on('message', (message: ToKernel) => {
  if (message.type === 'run') void run(message.cell);
  else if (message.type === 'chunk') waiting.get(message.id)?.chunks.push(message.chunk);
  else waiting.get(message.id)?.resolve(message);
});
