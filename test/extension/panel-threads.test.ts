import { once } from 'node:events';
import { appendFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { expect, it, onTestFinished } from 'vitest';
import { Jobs } from '../../src/extension/panel/jobs';
import { isCancellation } from '../../src/extension/threads/cancellation';
import { ROOT, samplePath, scratchFolder } from '../cli';
import { DEATHS, writeThreadsHook } from '../threads';
import { oneFile, request, startJobs } from './jobs';

const folder = scratchFolder();
const COHORT = readFileSync(samplePath('cohort.csv'), 'utf8');
/** Hours of work. */
const ENDLESS = request('trial', { 'option.runs': '1000', 'option.days': '60' });

/** Each thread of the pool holds one end of a channel. The other end comes out as progress, and closes with it. */
const SEND_PORT = `const { port1, port2 } = new threads.MessageChannel();
  Object.assign(options, { workerData: port1, transferList: [port1] });
  threads.parentPort.postMessage({ type: 'progress', activity: port2 }, [port2])`;

function startHooked(onStart: string) {
  const script = writeThreadsHook(folder, 'panel', onStart);
  appendFileSync(script, `import(${JSON.stringify(pathToFileURL(path.join(ROOT, 'dist/panel-worker.js')))});`);
  const jobs = startJobs(async () => oneFile(COHORT), script);
  onTestFinished(() => jobs.dispose());
  return jobs;
}

function followThreads(onStarted?: () => void) {
  const ends: Promise<unknown>[] = [];
  const onProgress = (activity: string | MessagePort) => {
    if (typeof activity === 'string') return;
    ends.push(
      once(
        activity.on('message', () => undefined),
        'close',
      ),
    );
    onStarted?.();
  };
  return { ends, onProgress };
}

it.each([
  request('detectMeals', { detector: 'chp' }),
  request('compare'),
  request('tune', { detector: 'grid' }),
  request('audit'),
  request('train', { detector: 'prandial-retro', 'option.batches': '10' }),
  request('trial', { 'option.runs': '4', 'option.days': '2', 'option.observationDays': '2' }),
])('$analysis shows the same on several threads, which end with the job', async (asked) => {
  const alone = new Jobs(() => undefined, { threads: 1 });
  alone.receive({ index: 0, chunk: { name: 'data.csv', content: COHORT, isFirst: true } });
  alone.read({});
  const { ends, onProgress } = followThreads();
  expect(await startHooked(SEND_PORT).run('views', asked, { onProgress })).toEqual(await alone.views(asked));
  expect(await Promise.all(ends)).not.toHaveLength(0);
});

it("Cancel ends the pool's threads, and the next job works", async () => {
  const jobs = startHooked(SEND_PORT);
  const controller = new AbortController();
  const { ends, onProgress } = followThreads(() => ends.length === 2 && controller.abort());
  await expect(jobs.run('views', ENDLESS, { signal: controller.signal, onProgress })).rejects.toSatisfy(isCancellation);
  expect(await Promise.all(ends)).toHaveLength(2);
  expect(await jobs.run('form', request('detectMeals'))).toHaveProperty('pickers');
});

it.each(DEATHS)('says that a thread $words, and the next job works', async ({ words, onStart }) => {
  const jobs = startHooked(onStart);
  await expect(jobs.run('views', ENDLESS)).rejects.toThrow(`A thread of the analysis ${words}. Run it again.`);
  expect(await jobs.run('form', request('detectMeals'))).toHaveProperty('pickers');
});
