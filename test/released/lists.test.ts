import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { LISTS } from './lists';

it.each(Object.keys(LISTS))('none of the released %s is gone', async (name) => {
  const listed = readFileSync(path.join(import.meta.dirname, `${name}.txt`), 'utf8')
    .trim()
    .split(/\r?\n/);
  const current = new Set(await LISTS[name]());
  expect(listed.filter((line) => !current.has(line))).toEqual([]);
});
