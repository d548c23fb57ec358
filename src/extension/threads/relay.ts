/** The entry of a `WorkerProcess`. This thread only relays, so it stays free to notice the editor going. */
import { Worker } from 'node:worker_threads';
import { describeCrash } from '../../node/pool/messages';
import type { FromRelay } from './worker-process';

const [script, memoryMegabytes] = process.argv.slice(2);
const worker = new Worker(script, {
  resourceLimits: memoryMegabytes ? { maxOldGenerationSizeMb: Number(memoryMegabytes) } : {},
});
const send = (message: FromRelay<unknown>): void => void process.send?.(message);

worker.on('message', (message: unknown) => send({ message }));
worker.on('error', (error) => send({ crash: describeCrash(error) }));
worker.on('exit', () => send({ crash: describeCrash() }));
process.on('message', (message) => worker.postMessage(message));
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
