import { expect, it } from 'vitest';
import { prandial, samplePath, scratchFolder } from '../cli';
import { DEATHS, writeThreadsHook } from '../threads';

const folder = scratchFolder();
const COHORT = samplePath('cohort.csv');
const STARTED = 'A thread starts.\n';
const counting = writeThreadsHook(folder, 'counting', `process.stderr.write(${JSON.stringify(STARTED)})`);
const withHook = (hook: string, args: string[]) =>
  prandial(args, { env: { NODE_OPTIONS: `--require ${JSON.stringify(hook)}` } });

it.each([
  ['inspect', COHORT],
  ['detect', COHORT],
  ['evaluate', COHORT, '--detector', 'grid'],
  ['evaluate', COHORT, '--detector', 'grid', '--riskiness'],
  ['compare', COHORT, '--detector', 'grid,chp,prandial-retro'],
  ['tune', COHORT, '--detector', 'grid', '--search', 'pause=30,60'],
  ['tune', samplePath('two-weeks.csv'), '--detector', 'grid'],
  ['audit', COHORT, '--detector', 'chp'],
  ['train', COHORT, '--set', 'mostEpochs=2', '--set', 'mostRows=1000', '--set', 'validation=five-fold'],
  ['train', COHORT, '--detector', 'prandial', '--batches', '10'],
  ['trial', 'sala-mira', '--runs', '4', '--days', '2', '--observation-days', '2'],
  ['trial', 'ibrahim', '--runs', '4', '--days', '2'],
])('%s gives the same on one thread and on three (case %#)', (...args) => {
  const [one, three] = ['1', '3'].map((threads) => withHook(counting, [...args, '--json', '--threads', threads]));
  expect(one.status).toBe(0);
  expect(one.stderr).not.toContain(STARTED);
  expect(three.stderr).toContain(STARTED);
  expect({ ...three, stderr: three.stderr.replaceAll(STARTED, '') }).toEqual(one);
});

it.each(DEATHS)('says in one line that a thread $words', ({ words, onStart }) => {
  const { status, stdout, stderr } = withHook(writeThreadsHook(folder, 'dying', onStart), ['detect', COHORT, '--csv']);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr.trim().split('\n')).toEqual([expect.stringContaining(`error: A thread of the analysis ${words}.`)]);
});

it('refuses a number of threads that is not one or more', () => {
  expect(prandial(['trial', 'ibrahim', '--threads', '0'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Give a whole number of 1 or more.'),
  });
});
