import type { ChildProcess } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { afterAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { isCancellation } from '../../src/extension/threads/cancellation';
import { fromChunks, toChunks } from '../../src/extension/threads/chunks';
import { samplePath, scratchFolder } from '../cli';
import { oneFile, request, startJobs } from './jobs';

const SAMPLE = readFileSync(samplePath('two-weeks.csv'), 'utf8');
/** Hours of work. */
const ENDLESS = request('trial', { 'option.runs': '1000', 'option.days': '60' });

const folder = scratchFolder();
const files = vi.fn();
const workers: ChildProcess[] = [];
const follow = (started: unknown) => workers.push((started as { process: ChildProcess }).process);
subscribe('child_process', follow);
afterAll(() => void unsubscribe('child_process', follow));

// A worker is slow to start, so a test takes over the last one's.
let jobs = startJobs(files);
beforeEach(() => {
  files.mockReset().mockResolvedValue(oneFile(SAMPLE));
  if (jobs.signal.aborted) jobs = startJobs(files);
  jobs.invalidate();
});
afterAll(() => jobs.dispose());
const worker = () => workers.at(-1)!;

const person = async () =>
  (await jobs.run('form', request('detectMeals'))).pickers.find(({ name }) => name === 'person')?.value;
const expectCancelled = (job: Promise<unknown>) => expect(job).rejects.toSatisfy(isCancellation);

/** Resolves once the endless job has reported progress. */
function startEndless(signal?: AbortSignal) {
  return new Promise<{ job: Promise<unknown>; activity: string }>((resolve) => {
    const onProgress = (activity: string) => activity.startsWith('Simulating') && resolve({ job, activity });
    const job = jobs.run('views', ENDLESS, { signal, onProgress });
  });
}

it('reads once, answers jobs in turn, and lives through one that fails', async () => {
  const failing = jobs.run('views', request('detectMeals', { detector: 'grid', 'set.pause': 'long' }));
  const next = person();
  await expect(failing).rejects.toThrow('pause must be a number');
  expect(await next).toBe('sim01');
  expect(files).toHaveBeenCalledOnce();
});

describe('Cancel', () => {
  it.each([
    request('detectMeals'),
    request('compare'),
    request('tune'),
    request('audit'),
    request('train', { detector: 'prandial' }),
    request('simulate', { 'option.people': '1000', 'option.days': '365' }),
  ])('stops $analysis, and the next job works', async (long) => {
    await person();
    const controller = new AbortController();
    const job = jobs.run('views', long, { signal: controller.signal });
    await setImmediate();
    controller.abort();
    await expectCancelled(job);
    expect(await person()).toBe('sim01');
  });

  it('ends the thread of a trial that has shown its progress', async () => {
    const controller = new AbortController();
    const { job, activity } = await startEndless(controller.signal);
    expect(activity).toMatch(/^Simulating sim\d+ \(\d+ %\)$/);
    controller.abort();
    await Promise.all([expectCancelled(job), once(worker(), 'exit')]);
    expect(await person()).toBe('sim01');
  });

  it('frees an export that waits behind a run, and leaves the run alone', async () => {
    const { job } = await startEndless();
    const controller = new AbortController();
    const waiting = jobs.run('listExports', ENDLESS, { signal: controller.signal });
    controller.abort();
    await expectCancelled(waiting);
    expect(await Promise.race([job, setImmediate('running')])).toBe('running');
    jobs.dispose();
    await expectCancelled(job);
  });

  it('does not wait for a file that never arrives', async () => {
    const controller = new AbortController();
    files.mockImplementationOnce(() => new Promise(() => controller.abort()));
    await expectCancelled(jobs.run('form', request('detectMeals'), { signal: controller.signal }));
    expect(await person()).toBe('sim01');
  });

  it('leaves nothing of files that were half delivered', async () => {
    const controller = new AbortController();
    const first = { name: 'first.csv', content: SAMPLE.replaceAll('sim01', 'early') };
    const second = {
      name: 'second.csv',
      get content() {
        controller.abort();
        return SAMPLE;
      },
    };
    files.mockResolvedValueOnce({ files: [first, first, second], options: {} });
    await expectCancelled(jobs.run('form', request('detectMeals'), { signal: controller.signal }));
    expect((await jobs.run('form', request('detectMeals'))).pickers[0].options).toEqual([
      { value: 'sim01', label: 'sim01' },
    ]);
  });
});

it('reads again a file that changed while it was being read', async () => {
  files.mockImplementationOnce(async () => (jobs.invalidate(), oneFile(SAMPLE.replaceAll('sim01', 'stale'))));
  expect([await person(), await person()]).toEqual(['stale', 'sim01']);
});

it('says so when the worker dies, and starts another for the next job', async () => {
  const { job } = await startEndless();
  worker().kill('SIGKILL');
  await expect(job).rejects.toThrow('The analysis stopped unexpectedly. Run it again');
  expect(await person()).toBe('sim01');
});

it('cancels every job when it is disposed of, and starts no worker for those that waited', async () => {
  const { job } = await startEndless();
  const [waiting, started] = [person(), workers.length];
  jobs.dispose();
  await Promise.all([expectCancelled(job), expectCancelled(waiting), once(worker(), 'exit')]);
  await expectCancelled(person());
  await setImmediate();
  expect(workers).toHaveLength(started);
});

it('gives the cause when the worker crashes', async () => {
  const script = path.join(folder, 'crashes.cjs');
  writeFileSync(script, "throw new Error('broken');");
  await expect(startJobs(files, script).run('form', request('detectMeals'))).rejects.toThrow(
    'The analysis crashed (broken).',
  );
});

it('lives through a job that takes its whole process down', async () => {
  const script = path.join(folder, 'huge.cjs');
  // V8 cannot unwind from an array that outgrows its largest size. In a thread of this process, it would end the tests.
  writeFileSync(script, "'x'.repeat(2 ** 28).split('');");
  await expect(startJobs(files, script).run('form', request('detectMeals'))).rejects.toThrow(
    'The analysis ran out of memory. Choose fewer people or days',
  );
  expect(await person()).toBe('sim01');
});

it('sends large files in chunks that add up to them', () => {
  const bytes = Buffer.alloc(9e6, 'glucose');
  const text = `x${'🍎'.repeat(3e6)}`;
  const chunks = [
    ...toChunks([
      { name: 'bytes', content: bytes, optional: true },
      { name: 'empty', content: '' },
      { name: 'text', content: text },
    ]),
  ];
  expect(chunks.map(({ name }) => name)).toEqual(['bytes', 'bytes', 'bytes', 'empty', 'text', 'text']);
  const [first, second, third] = fromChunks(structuredClone(chunks));
  expect([first.optional, bytes.equals(first.content as Uint8Array)]).toEqual([true, true]);
  expect([second.content, third.content === text]).toEqual(['', true]);
});
