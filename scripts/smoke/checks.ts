// What differs between operating systems, tried on the built code: paths, globs, threads and processes.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { KernelClient } from '../../src/extension/kernel/client';
import { AnalysisWorker } from '../../src/extension/panel/analysis-worker';
import type { EditorServices } from '../../src/extension/threads/editor-services';
import { workerScripts } from '../../src/extension/threads/worker-process';
import { readSources } from '../../src/node/load';

const ROOT = process.cwd();
const FOLDER = path.join(ROOT, 'out', 'smoke', 'étude (1)');
const SAMPLE = readFileSync('media/samples/two-weeks.csv', 'utf8');

mkdirSync(path.join(FOLDER, 'site'), { recursive: true });
writeFileSync(path.join(FOLDER, 'a.csv'), SAMPLE.replaceAll('sim01', 'a'));
writeFileSync(path.join(FOLDER, 'site', 'B.CSV'), SAMPLE.replaceAll('sim01', 'b').replaceAll('\n', '\r\n'));

function prandial(...args: string[]): string {
  const cli = path.join(ROOT, 'dist', 'cli.js');
  const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args], { cwd: FOLDER, encoding: 'utf8' });
  assert.equal(status, 0, stderr);
  return stdout;
}
const idsIn = (source: string): string[] =>
  JSON.parse(prandial('inspect', source, '--json')).subjects.map(({ id }) => id);
const found = (): number => JSON.parse(prandial('evaluate', 'a.csv', '--detector', 'grid', '--json')).pooled.tp;

const editor: EditorServices = {
  files: async (paths = ['a.csv']) => ({
    files: await readSources(paths.map((file) => path.resolve(FOLDER, file))),
    options: {},
  }),
  edits: async () => [],
  askAbout: async () => false,
  showProblems: async () => undefined,
};

const CHECKS: Record<string, () => unknown> = {
  'a folder is read by its full path': () => assert.deepEqual(idsIn(FOLDER), ['a', 'b']),

  'a glob minds case only where the system does': () =>
    assert.deepEqual(idsIn(path.join('**', '*.csv')), process.platform === 'linux' ? ['a'] : ['a', 'b']),

  'a report is written'() {
    prandial('report', 'a.csv', '--detector', 'grid', '--out', path.join('site', 'report.html'));
    assert.match(readFileSync(path.join(FOLDER, 'site', 'report.html'), 'utf8'), /"kind":"score"/);
  },

  async 'the kernel runs a cell in its folder, and an endless one is stopped'() {
    const kernel = new KernelClient({ ...workerScripts(ROOT, 'kernel'), folder: FOLDER, memoryMegabytes: 512, editor });
    const texts: string[] = [];
    const run = (code: string) =>
      kernel.run(
        { code, language: 'typescript', order: 1 },
        { onOutput: (output) => 'text' in output && texts.push(output.text), onProgress: () => undefined },
      );
    assert.equal(await run("const score = evaluate(detect(await load('a.csv'), 'grid'));\nscore.pooled.tp"), undefined);
    assert.equal(await run("import fs from 'node:fs';\nfs.existsSync('a.csv')"), undefined);
    assert.deepEqual(texts, [String(found()), 'true']);
    const endless = run('while (true) {}');
    kernel.stop('Interrupted', 'It was stopped.');
    assert.equal((await endless)?.name, 'Interrupted');
  },

  async "a panel's process gives its views"() {
    const worker = new AnalysisWorker(workerScripts(ROOT, 'panel'), editor);
    const request = { analysis: 'detectMeals', paths: ['a.csv'], choices: { detector: 'grid' }, attached: {} };
    const views = await worker.run('views', request).finally(() => worker.dispose());
    assert.match(JSON.stringify(views), new RegExp(`found ${found()} of \\d+ logged meals`));
  },
};

console.log(`Node ${process.version} on ${process.platform}`);
for (const [name, check] of Object.entries(CHECKS)) {
  await check();
  console.log(`Passed: ${name}`);
}
