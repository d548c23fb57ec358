import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { loadFiles } from '../../src/node/load';
import { scratchFolder } from '../cli';

const folder = scratchFolder();

it.each([
  ['win32', ['B.CSV', 'a.csv']],
  ['darwin', ['B.CSV', 'a.csv']],
  ['linux', ['a.csv']],
] as const)('on %s, **/*.csv finds %j', async (platform, names) => {
  for (const name of ['a.csv', 'B.CSV']) writeFileSync(path.join(folder, name), '');
  const system = vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
  onTestFinished(() => system.mockRestore());
  const files = await loadFiles(path.join(folder, '**', '*.csv'));
  expect(files.map(({ name }) => path.basename(name))).toEqual(names);
});
