import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { explain, suggest } from '../../src/extension/notebook/suggestions';
import { ROOT } from '../cli';

const catalog = JSON.parse(readFileSync(path.join(ROOT, 'dist/catalog.json'), 'utf8'));
const names = (before: string) => suggest(before, catalog).map(({ name }) => name);

it.each([
  ["detect(await load('a(.csv'), 'su", 'super-twisting'],
  ["compare(data, ['grid', \"", 'chp'],
  ["detect(data, 'grid', { preset: '", 'harvey'],
  ["detect(data, 'grid', {\n  // a (comment\n  settings: { pause: 60, ", 'lowestGlucose'],
  ["detect(data, 'chp', { settings: { glucoseModel: '", 'B'],
  ["tune(data, 'chp', { search: { ", 'window'],
  ["evaluate(found, { protocol: '", 'faccioli'],
  ["trial('ibrahim', { detector: '", 'grid'],
])('%j offers %s', (before, name) => {
  expect(names(before)).toContain(name);
});

it.each(['found.', 'lo', "load('", "detect(data, 'grid', { ", "simulate({ routine: '"])(
  '%j is left to TypeScript',
  (before) => {
    expect(names(before)).toEqual([]);
  },
);

it('explains a parameter from its table', () => {
  expect(explain("detect(data, 'super-twisting', { settings: { ", 'pause', catalog)).toMatchObject({
    detail: 'pause: 90 // min',
    documentation: 'Two alarms are at least this far apart. From 0 to 720.',
  });
});
