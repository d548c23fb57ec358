import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Jobs } from '../../src/extension/panel/jobs';
import { restoreState } from '../../src/extension/panel/state';
import { samplePath } from '../cli';

const SOURCES = ['file:///study/two-weeks.csv'];

// Each is a state that the first release stored, and parts of the cell that repeats that panel.
it.each([
  [
    'detect',
    { detector: 'grid', preset: 'paper', 'set.pause': '60', 'option.hypoLevel': '80', protocol: 'faccioli' },
    ["detect(data, 'grid', { preset: 'paper', settings: { pause: 60 } })", 'hypoLevel: 80', "protocol: 'faccioli'"],
  ],
  [
    'compare',
    { 'include.prandial': 'false', preset: 'paper' },
    ["compare(data, ['prandial-retro', ", "preset: 'paper'"],
  ],
  [
    'tune',
    { detector: 'grid', scope: 'each person', mostFalseAlarms: '1.5', 'search.pause': '60, 90' },
    ['perPerson: true', 'mostFalseAlarms: 1.5', 'pause: [60, 90]'],
  ],
  ['audit', { 'option.tolerance': '30', unit: 'mmol/L' }, ['tolerance: 30', "unit: 'mmol/L'"]],
  ['train', { detector: 'ensemble', 'set.trees': '5' }, ["train(data, 'ensemble', { trees: 5 })"]],
  ['trial', { trial: 'ibrahim', 'option.runs': '2', detector: 'grid' }, ["trial('ibrahim', {", 'runs: 2', "'grid'"]],
  ['simulate', { 'option.days': '3' }, ['simulate({ days: 3 })']],
])('a %s panel of version 1 comes back with all its choices', (analysis, choices, expected) => {
  const state = restoreState({ version: 1, analysis, sources: SOURCES, choices });
  expect(state.sources).toEqual(SOURCES);
  expect(restoreState(state)).toEqual(state);
  const jobs = new Jobs(() => undefined);
  const chunk = { name: 'a.csv', content: readFileSync(samplePath('two-weeks.csv')), isFirst: true };
  jobs.receive({ index: 0, chunk });
  jobs.read({});
  const cells = jobs.cells({ ...state, paths: ['two-weeks.csv'], attached: {} }).join('\n');
  for (const part of expected) expect(cells).toContain(part);
});
