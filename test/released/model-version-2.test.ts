import path from 'node:path';
import { expect, it } from 'vitest';
import { detect, evaluate, load, loadJson } from '../../src/node/index';
import { samplePath } from '../cli';

// The files were trained on simulated data. They never change.
it.each([
  ['prandial', 42, 0],
  ['prandial-retro', 41, 0],
])('a model of %s that was stored in version 2 finds what it found then', async (id, tp, fp) => {
  const model = await loadJson(path.join(import.meta.dirname, 'model-version-2', `${id}.json`));
  const { detector, pooled } = evaluate(detect(await load(samplePath('two-weeks.csv')), undefined, { model }));
  expect([detector.id, pooled.tp, pooled.fp]).toEqual([id, tp, fp]);
});
