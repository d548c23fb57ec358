import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { detect, evaluate, load } from '../../src/node/index';
import { prandial, prandialJson, scratchFolder } from '../cli';
import { startKernel } from '../extension/kernel';
import { at, editsText, exportOf, recordingOf } from './fixtures';

const root = scratchFolder();
const EXPORT = exportOf();
const ACCEPT = { edit: 'add', meal: { time: at('07T21:00') }, acceptedFrom: 'grid' } as const;
const EDITS = editsText(recordingOf(EXPORT), [ACCEPT])!;

function folderWith(name: string, files: Record<string, string>) {
  mkdirSync(path.join(root, name));
  for (const [file, text] of Object.entries(files)) writeFileSync(path.join(root, name, file), text);
  return (file = '') => path.join(root, name, file);
}
const entriesIn = async (...args: Parameters<typeof load>) => (await load(...args)).recordings[0].carbs.length;

test('load applies the edits beside a file, a folder or a glob, unless it is told not to', async () => {
  const file = folderWith('load', { 'anna.csv': EXPORT, 'anna.csv.prandial-edits': EDITS });
  for (const source of [file('anna.csv'), file(), file('*')]) expect(await entriesIn(source)).toBe(20);
  expect(await entriesIn(file(), { edits: 'off' })).toBe(19);
  await expect(load(file(), { edits: 'no' })).rejects.toThrow(/to on, off, or the path/);
  await expect(load(file('anna.csv.prandial-edits'))).rejects.toThrow(/holds edits, and no readings/);
});

test("a neighbour's edits are neither applied nor mentioned", async () => {
  const ben = exportOf({ convert: (value) => value + 9 });
  const file = folderWith('neighbours', { 'anna.csv': EXPORT, 'anna.csv.prandial-edits': EDITS, 'ben.csv': ben });
  expect(await entriesIn(file('ben.csv'))).toBe(19);
  expect((await load(file('ben.csv'))).warnings.join()).not.toContain('edit');
});

test('a cell applies them and says so, unless it is told not to', async () => {
  const file = folderWith('cells', { 'fresh.csv': EXPORT, 'anna.csv.prandial-edits': EDITS });
  const kernel = startKernel(file());
  onTestFinished(kernel.stop);
  const printed = async (options: string) =>
    JSON.stringify((await kernel.run(`(await load('fresh.csv', ${options})).recordings[0].carbs.length`)).outputs);
  expect(await printed('{}')).toMatch(/1 edit of the meals was applied from .*"20"/);
  expect(await printed("{ edits: 'off' }")).toMatch(/^(?!.*applied).*"19"/);
});

test('the command line applies them, says so, and takes --no-edits and --edits', () => {
  const file = folderWith('commands', { 'anna.csv': EXPORT, 'anna.csv.prandial-edits': EDITS });
  const elsewhere = folderWith('elsewhere', { 'anna.csv': EXPORT });
  const { stdout, stderr } = prandial(['evaluate', file('anna.csv'), '--detector', 'grid', '--json']);
  expect(JSON.parse(stdout).mealOrigins).toEqual({ diary: 19, 'accepted:grid': 1 });
  expect(stderr).toMatch(/1 edit of the meals was applied from .*anna.csv.prandial-edits.* --edits to off/);
  expect(stderr).toContain('optimistic');
  expect(prandialJson('inspect', file(), '--no-edits').subjects[0].carbEntries).toBe(19);
  expect(prandial(['convert', elsewhere(), '--edits', file('anna.csv.prandial-edits')]).stdout).toContain(
    'meal accepted:grid',
  );
});

test('a damaged file stops a command with its line, and no command writes over it', () => {
  const damaged = EDITS.replace('"add"', '"ad');
  const file = folderWith('damaged', { 'anna.csv': EXPORT, 'anna.csv.prandial-edits': damaged });
  expect(prandial(['inspect', file()])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/prandial-edits, line 3: .*Correct or remove the line, or set --edits to off/),
  });
  const edits = file('anna.csv.prandial-edits');
  expect(prandial(['convert', file(), '--no-edits', '--force', '--out', edits]).status).toBe(2);
  expect(readFileSync(edits, 'utf8')).toBe(damaged);
});

test('a folder that is read in batches gets the same edits as one that is read whole', async () => {
  const files: Record<string, string> = {};
  for (let person = 0; person < 48; person++) {
    const name = `p${person}.csv`;
    files[name] = exportOf({ days: [6, 19], convert: (value) => value + 3 * person });
    if (person % 20 === 0) files[`${name}.prandial-edits`] = editsText(recordingOf(files[name], name), [ACCEPT])!;
  }
  expect(Object.values(files).join('').length).toBeGreaterThan(4_000_000);
  const folder = folderWith('large', files)();
  const { stdout, stderr } = prandial(['evaluate', folder, '--detector', 'grid', '--threads', '2', '--json']);
  const { pooled, mealOrigins } = evaluate(detect(await load(folder), 'grid'));
  expect(JSON.parse(stdout)).toMatchObject({ pooled, mealOrigins: { ...mealOrigins, 'accepted:grid': 3 } });
  expect(stderr).toContain('3 edits of the meals were applied');
}, 120_000);
