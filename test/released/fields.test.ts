import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { resultFields } from './result-fields';

it('no released field of a result is gone', { timeout: 300_000 }, async () => {
  const listed = readFileSync(path.join(import.meta.dirname, 'fields.txt'), 'utf8')
    .trim()
    .split(/\r?\n/);
  const current = new Set(await resultFields());
  expect(listed.length).toBeGreaterThan(1000);
  expect(listed.filter((field) => !current.has(field))).toEqual([]);
});
