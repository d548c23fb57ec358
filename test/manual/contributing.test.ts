import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../cli';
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

it('the detector, the format and the view of CONTRIBUTING.md compile and work', { timeout: 300_000 }, async () => {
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
    expect.stringMatching(/2 readings and 1 carb entry .*\(Acme\)/),
    expect.stringMatching(/Most alarms rose from \d+:00/),
  ]);
});
