import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, expect, it } from 'vitest';
import { WorkerClient } from '../../src/extension/panel/worker-client';
import { ROOT, samplePath, scratchFolder } from '../cli';

const folder = scratchFolder();
const files = [{ name: 'a.csv', content: readFileSync(samplePath('two-weeks.csv')) }];
let worker: WorkerClient;
const start = (script = path.join(ROOT, 'dist/panel-worker.js')) => (worker = new WorkerClient(script));
afterEach(() => worker.dispose());

it('answers jobs in turn, and lives through one that fails', async () => {
  start();
  const [imports, failed, form] = await Promise.allSettled([
    worker.run('read', { files, options: {} }),
    worker.run('views', { analysis: 'detect', choices: { detector: 'grid', 'set.pause': 'long' }, attached: {} }),
    worker.run('form', { analysis: 'detect', choices: {}, attached: {} }),
  ]);
  expect(imports).toMatchObject({ value: [{ file: 'a.csv', format: 'tidy' }] });
  expect(failed).toMatchObject({ reason: { message: expect.stringContaining('pause must be a number') } });
  expect(form).toMatchObject({
    value: { pickers: expect.arrayContaining([expect.objectContaining({ name: 'person', value: 'sim01' })]) },
  });
});

it('reports progress, and ends a long job when it is cancelled', async () => {
  const controller = new AbortController();
  const request = { analysis: 'trial', choices: { 'option.runs': '1000', 'option.days': '60' }, attached: {} } as const;
  const onProgress = (activity: string) => controller.abort(activity);
  await expect(start().run('views', request, { signal: controller.signal, onProgress })).rejects.toThrow('Cancelled.');
  expect(controller.signal.reason).toMatch(/^Simulating sim\d+ \(\d+ %\)$/);
  expect(worker.isAlive).toBe(false);
});

it('says so when the worker dies', async () => {
  const script = path.join(folder, 'dies.cjs');
  writeFileSync(
    script,
    "require('node:worker_threads').parentPort.on('message', () => { throw new Error('broken') });",
  );
  await expect(start(script).run('read', { files, options: {} })).rejects.toThrow('The analysis crashed (broken).');
});
