/**
 * A notebook's worker runs in a process of its own, since a cell can do what ends a whole process, and needs the
 * notebook's folder as its working directory. This thread only relays, so it stays free to notice the editor going.
 */
import { Worker } from 'node:worker_threads';
import { describeCrash } from '../../node/pool/messages';
import type { FromKernel } from './protocol';

const worker = new Worker(new URL('kernel-worker.js', import.meta.url), {
  resourceLimits: { maxOldGenerationSizeMb: Number(process.argv[2]) },
});
const send = (message: FromKernel): void => void process.send?.(message);

worker.on('message', send);
worker.on('error', (error) => send({ type: 'crashed', cause: describeCrash(error) }));
worker.on('exit', () => send({ type: 'crashed', cause: describeCrash() }));
process.on('message', (message) => worker.postMessage(message));
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
