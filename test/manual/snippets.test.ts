import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { detect, formatTime, read, simulate } from '../../src/index';
import { ROOT, prandial, samplePath, scratchFolder } from '../cli';
import { startKernel } from '../extension/kernel';
import { run } from '../programs';
import { PAGES, isUserCommand, snippetsOf, wordsOf } from './pages';

const scratch = scratchFolder();
const PYTHON = ['python3', '/usr/bin/python3', 'python'].find(
  (name) => spawnSync(name, ['-c', 'import pandas']).status === 0,
);

/** A reader's folder: the samples, and the package installed. */
function readerFolder(page: string) {
  const folder = path.join(scratch, page);
  cpSync(samplePath(''), folder, { recursive: true });
  mkdirSync(path.join(folder, 'node_modules'));
  symlinkSync(ROOT, path.join(folder, 'node_modules/prandial'), 'junction');
  symlinkSync(path.join(ROOT, 'media'), path.join(folder, 'media'), 'junction');
  return folder;
}

/** The table is one that the manual's profile describes, and cannot be read without it. */
function checkProfile(profile: object) {
  const files = [{ name: 'a.csv', content: 'When,Level\n03/04/2024 08:00,30\n03/04/2024 08:05,30.5\n' }];
  expect(() => read(files)).toThrow();
  const [{ readings }] = read(files, { profile }).recordings;
  expect([formatTime(readings.times[0]), Math.round(readings.values[0])]).toEqual(['2024-04-03T08:00:00', 540]);
}

// CONTRIBUTING.md changes the source, and has a test of its own.
const pages = PAGES.filter((page) => page !== 'CONTRIBUTING.md' && snippetsOf(page).length > 0);

it.each(pages)('what %s shows works, in its order', async (page) => {
  const folder = readerFolder(page);
  const kernel = startKernel(folder);
  onTestFinished(kernel.stop);

  const checks: Record<string, (code: string) => unknown> = {
    sh: (command) => isUserCommand(command) && run(folder, wordsOf(command)),
    async js(code) {
      const printed = await run(folder, [process.execPath, '--input-type=module', '--eval', code]);
      expect(printed).toMatch(/\d/);
      expect(printed).not.toMatch(/undefined|NaN/);
    },
    async ts(code) {
      const { error, outputs } = await kernel.run(code);
      expect(error, code).toBeUndefined();
      expect(outputs.at(-1)?.type, code).toBe('view');
    },
    csv: (content) => expect(read([{ name: 'shown.csv', content }]).warnings).toEqual([]),
    json(code) {
      const stored = JSON.parse(code);
      if (stored.format === 'prandial-profile') return checkProfile(stored);
      expect(detect(simulate({ days: 1 }), undefined, { preset: stored }).settings).toMatchObject(stored.settings);
    },
    jsonl(content) {
      const edits = { name: 'shown.prandial-edits', content };
      const { warnings } = read([{ name: 'sample.csv', content: readFileSync(samplePath('two-weeks.csv')) }, edits]);
      expect(warnings).toEqual([expect.stringMatching(/^4 edits of the meals were applied/)]);
    },
    python(code) {
      if (PYTHON) return run(folder, [PYTHON, '-c', code]);
      // Without pandas, a built-in detector writes the alarms that the rest of the page needs.
      writeFileSync(path.join(folder, 'alarms.csv'), prandial(['detect', samplePath('cohort.csv'), '--csv']).stdout);
    },
    text: () => 'A diagram is not run.',
  };
  for (const { language, code } of snippetsOf(page)) {
    expect(checks, `a block of unknown kind: ${code}`).toHaveProperty([language]);
    await checks[language](code);
  }
});
