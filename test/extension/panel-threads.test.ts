import type { ChildProcess } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { once } from 'node:events';
import { appendFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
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

/** The start and the end of each thread of the pool come out as progress. */
const REPORT = `const report = (activity) => threads.parentPort.postMessage({ type: 'progress', activity });
  report('thread started');
  queueMicrotask(() => this.on('exit', () => report('thread ended')))`;

function startHooked(onStart: string) {
  const script = writeThreadsHook(folder, 'panel', onStart);
  appendFileSync(script, `import(${JSON.stringify(pathToFileURL(path.join(ROOT, 'dist/panel-worker.js')))});`);
  const jobs = startJobs(async () => oneFile(COHORT), script);
  onTestFinished(() => jobs.dispose());
  return jobs;
}

function followThreads(onStarted?: () => void) {
  const threads = { started: 0, ended: 0 };
  const onProgress = (activity: string) => {
    if (activity === 'thread ended') threads.ended++;
    if (activity !== 'thread started') return;
    threads.started++;
    onStarted?.();
  };
  return { threads, onProgress };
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
  const { threads, onProgress } = followThreads();
  expect(await startHooked(REPORT).run('views', asked, { onProgress })).toEqual(await alone.views(asked));
  expect(threads.started).toBeGreaterThan(0);
  expect(threads.ended).toBe(threads.started);
});

it("Cancel ends the process of the pool's threads, and the next job works", async () => {
  const processes: ChildProcess[] = [];
  const follow = (started: unknown) => processes.push((started as { process: ChildProcess }).process);
  subscribe('child_process', follow);
  onTestFinished(() => void unsubscribe('child_process', follow));
  const jobs = startHooked(REPORT);
  const controller = new AbortController();
  const { threads, onProgress } = followThreads(() => threads.started === 2 && controller.abort());
  await expect(jobs.run('views', ENDLESS, { signal: controller.signal, onProgress })).rejects.toSatisfy(isCancellation);
  expect(await once(processes[0], 'exit')).toEqual([null, 'SIGKILL']);
  expect(await jobs.run('form', request('detectMeals'))).toHaveProperty('pickers');
});

it.each(DEATHS)('says that a thread $words, and the next job works', async ({ words, onStart }) => {
  const jobs = startHooked(onStart);
  await expect(jobs.run('views', ENDLESS)).rejects.toThrow(`A thread of the analysis ${words}. Run it again.`);
  expect(await jobs.run('form', request('detectMeals'))).toHaveProperty('pickers');
});
