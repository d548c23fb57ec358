import path from 'node:path';
import { expect, it } from 'vitest';
import { detect, evaluate, load, loadJson } from '../../src/node/index';

const stored = (name: string) => path.join(import.meta.dirname, 'fingerprints-version-1', name);

it('a model with fingerprints of version 1 still recognises its person', async () => {
  const found = detect(await load(stored('one-day.csv')), 'dtw', { model: await loadJson(stored('model-dtw.json')) });
  expect(evaluate(found).trainedOn).toEqual(['sim01']);
});
