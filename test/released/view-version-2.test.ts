import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { toMarkdown } from '../../src/node/index';
import { parseView } from '../../src/views/format/view';

// The file was saved from simulated data. It never changes.
it('the views that version 0.2.0 stored open whole', () => {
  const saved = JSON.parse(readFileSync(path.join(import.meta.dirname, 'view-version-2/views.json'), 'utf8'));
  const views = saved.map(parseView);
  // A schema drops what it does not know, so equality shows that nothing is lost.
  expect(views).toEqual(saved);
  const types = views.flatMap(({ blocks }) => blocks.map(({ type }) => type));
  expect(types).toEqual(expect.arrayContaining(['agp', 'days', 'ranges']));
  for (const view of views) expect(toMarkdown(view)).not.toBe('');
});
