import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { samplePath, scratchFolder } from '../cli';
import { oneFile, request, startJobs } from '../extension/jobs';
import { copySource, run } from '../programs';
import { snippetsOf, wordsOf } from './pages';

const checkout = scratchFolder();

/** Every block of CONTRIBUTING.md names its file in its first line. */
function apply(language: string, code: string) {
  const [first, ...lines] = code.trimEnd().split('\n');
  const file = path.join(checkout, first.split(' ')[1]);
  if (language !== 'diff') return writeFileSync(file, [...lines, ''].join('\n'));
  let text = readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
  for (const hunk of lines.join('\n').split('\n@@\n')) {
    const without = (sign: string) =>
      hunk
        .replace(new RegExp(`^[${sign}].*\n?`, 'gm'), '')
        .replace(/^./gm, '')
        .trim();
    expect(text).toContain(without('+'));
    text = text.replace(without('+'), without('-'));
  }
  writeFileSync(file, text);
}

it('the detector, the format and the analysis of CONTRIBUTING.md compile and work', { timeout: 300_000 }, async () => {
  copySource(checkout, 'node_modules');
  const snippets = snippetsOf('CONTRIBUTING.md');
  for (const { language, code } of snippets) if (['ts', 'diff', 'csv'].includes(language)) apply(language, code);
  await run(checkout, [process.execPath, 'node_modules/typescript/bin/tsc']);
  await run(checkout, [process.execPath, 'scripts/build.mjs']);

  const printed = [];
  for (const { language, code } of snippets) {
    if (code.startsWith('prandial ')) printed.push(await run(checkout, wordsOf(code, 'dist/cli.js')));
    if (language === 'js') printed.push(await run(checkout, [process.execPath, '--input-type=module', '--eval', code]));
  }
  expect(printed).toEqual([
    expect.stringMatching(/^Rise found [1-9]\d* of \d+ logged meals/m),
    expect.stringMatching(/2 readings and 1 carb entry .*\(format: Acme\)/),
    expect.stringMatching(/^hour,alarms\s+0,\d+\s+6,[1-9]\d*\s+12,\d+\s+18,\d+\s*$/),
    expect.stringMatching(/counted in 2 parts of the day/),
  ]);

  // The extension host makes its commands from this file, and package.json puts them in the palette.
  const json = (name: string) => JSON.parse(readFileSync(path.join(checkout, name), 'utf8'));
  const { name, command, title } = json('dist/panels.json').find((panel) => panel.name === 'alarmHours');
  expect(json('package.json').contributes.commands).toContainEqual({ command, title, category: 'Prandial' });
  const sample = oneFile(readFileSync(samplePath('two-weeks.csv')));
  const jobs = startJobs(async () => sample, path.join(checkout, 'dist/panel-worker.js'));
  onTestFinished(() => jobs.dispose());
  const asked = request(name, { detector: 'grid', 'option.binHours': '8' });
  expect((await jobs.run('form', asked)).parameters).toContainEqual(
    expect.objectContaining({ label: 'Bin hours', value: '8' }),
  );
  expect((await jobs.run('views', asked))[0].findings).toContain('3 parts of the day');
  expect(await jobs.run('cells', asked)).toEqual([
    "const data = await load('data.csv');\ndata",
    "alarmHours(data, { detector: 'grid', binHours: 8 })",
  ]);
  expect(await jobs.run('listExports', asked)).toMatchObject([
    { suffix: '-alarm-hours.html' },
    { suffix: '-alarm-hours.csv' },
  ]);
});
