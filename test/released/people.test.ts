import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { peopleOnPage } from '../../renderers/people';
import { hasRowsOfPeople, parseView } from '../../src/views/format/view';

const stored = (name: string) => JSON.parse(readFileSync(path.join(import.meta.dirname, name), 'utf8'));

// The file was saved from simulated data. It never changes.
it('a stored study leads to the person whose view is stored with it', () => {
  const saved = stored('people-version-1/views.json');
  const views = saved.map(parseView);
  expect(views).toEqual(saved);
  const table = views[0].blocks.find((block) => block.type === 'table' && hasRowsOfPeople(block));
  const people = peopleOnPage(views, undefined as never);
  expect(table.rows.map(([id]) => people.has(id))).toEqual([true, false]);
});
