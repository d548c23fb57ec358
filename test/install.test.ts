import { cpSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { VSIX } from '../scripts/shell.mjs';
import { detect, evaluate, load } from '../src/node/index';
import { ROOT, samplePath, scratchFolder } from './cli';
import { containerFiles } from './container-files';
import { copySource, run } from './programs';

const scratch = scratchFolder();
const INSTALL = ['install', '--prefer-offline', '--no-audit', '--no-fund'];
const SLOW = { timeout: 400_000 };

async function projectWith(name: string, specifier: string) {
  const folder = path.join(scratch, name);
  mkdirSync(folder);
  writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
  await run(folder, ['npm', ...INSTALL, specifier]);
  return folder;
}

const PROGRAM = `
const main = async (): Promise<void> => {
  const data: prandial.Dataset = await prandial.load('node_modules/prandial/media/samples/two-weeks.csv');
  const score = prandial.evaluate(prandial.detect(data));
  const view: prandial.View = prandial.toView(score);
  // @ts-expect-error Were the types missing, or all any, this would pass.
  const wrong: string = score.pooled.tp;
  const readings = (await prandial.load('study')).recordings.map((one) => one.readings.times.length);
  console.log(JSON.stringify([score.pooled, view.kind, readings]));
};
void main();
`;

async function expectMainJob(project: string) {
  const { pooled } = evaluate(detect(await load(samplePath('two-weeks.csv'))));
  const prandial = (...args: string[]) => run(project, ['npm', 'exec', '--offline', '--', 'prandial', ...args]);
  cpSync(samplePath('two-weeks.csv'), path.join(project, 'mine.csv'));
  expect(JSON.parse(await prandial('evaluate', 'mine.csv', '--json')).pooled).toEqual(pooled);
  await prandial('report', 'mine.csv');
  expect(readFileSync(path.join(project, 'prandial-report.html'), 'utf8')).toContain('"kind":"riskiness"');

  mkdirSync(path.join(project, 'study'));
  for (const [name, bytes] of Object.entries(containerFiles())) writeFileSync(path.join(project, 'study', name), bytes);
  expect(JSON.parse(await prandial('inspect', 'study', '--json')).subjects).toHaveLength(3);

  writeFileSync(path.join(project, 'imports.mts'), `import * as prandial from 'prandial';${PROGRAM}`);
  writeFileSync(path.join(project, 'requires.cts'), `import prandial = require('prandial');${PROGRAM}`);
  const tsc = [path.join(ROOT, 'node_modules/typescript/bin/tsc'), '--strict', '--module', 'node16'];
  await run(project, [process.execPath, ...tsc, '--target', 'es2022', 'imports.mts', 'requires.cts']);
  for (const program of ['imports.mjs', 'requires.cjs']) {
    expect(JSON.parse(await run(project, [process.execPath, program]))).toEqual([pooled, 'score', [288, 288, 288]]);
  }
}

it('the tarball gives the command, and the library with its types', SLOW, async () => {
  const source = copySource(path.join(scratch, 'packed'), 'node_modules');
  const [{ filename, files }] = JSON.parse(await run(source, ['npm', 'pack', '--json']));
  expect(files.map((file) => file.path)).toEqual(
    expect.arrayContaining(['THIRD-PARTY-NOTICES.md', 'dist/pool-worker.js']),
  );
  await expectMainJob(await projectWith('from-tarball', path.join(source, filename)));
});

async function installGlobally(name: string, cwd: string, specifier: string) {
  const prefix = path.join(scratch, name);
  await run(cwd, ['npm', ...INSTALL, '--global', specifier], { npm_config_prefix: prefix });
  const command = path.join(prefix, process.platform === 'win32' ? 'prandial.cmd' : 'bin/prandial');
  const { pooled } = JSON.parse(await run(scratch, [command, 'evaluate', samplePath('two-weeks.csv'), '--json']));
  expect(pooled.tp + pooled.fn).toBe(48);
  return path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/prandial');
}

async function gitUrl(name: string) {
  const source = copySource(path.join(scratch, name));
  await run(source, ['git', 'init', '--quiet']);
  await run(source, ['git', 'add', '--all']);
  const identity = ['-c', 'user.name=Prandial', '-c', 'user.email=', '-c', 'commit.gpgsign=false'];
  await run(source, ['git', ...identity, 'commit', '--quiet', '--message', 'Copy']);
  return `git+${pathToFileURL(source).href}`;
}

it('a git URL, which is built as it is installed, gives a global command that outlasts the build', SLOW, async () => {
  const installed = await installGlobally('global', scratch, await gitUrl('repository'));
  expect(readdirSync(installed)).toEqual(expect.arrayContaining(['dist', 'node_modules']));
  expect(readdirSync(path.join(installed, 'dist'))).toEqual(expect.arrayContaining(['index.js', 'index.cjs', 'types']));
});

// Each takes a minute, and builds in the same way as the test above.
if (process.env.PRANDIAL_SLOW) {
  it('a fresh clone gives a global command', SLOW, async () => {
    await installGlobally('linked', copySource(path.join(scratch, 'clone')), '.');
  });

  it('a git URL gives a project the command and the library', SLOW, async () => {
    await expectMainJob(await projectWith('from-git', await gitUrl('origin')));
  });
}

// Every workbench test installs this file into a new profile, and runs it from there.
it('the .vsix is under 5 MB, with its icon and the notices, and without sources or maps', () => {
  const bytes = readFileSync(VSIX);
  const files = unzipSync(bytes);
  expect(bytes.length).toBeLessThan(5_000_000);
  expect(files).toHaveProperty(['extension/media/icon.png']);
  expect(new TextDecoder().decode(files['extension/THIRD-PARTY-NOTICES.md'])).toMatch(/## csv-parse[^]+## plotly/);
  expect(Object.keys(files).filter((name) => /\.(ts|map)$|node_modules/.test(name))).toEqual([
    'extension/node_modules/prandial-cells/index.js',
  ]);
});
