import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Jobs } from '../../src/extension/panel/jobs';
import { restoreState } from '../../src/extension/panel/state';
import { samplePath } from '../cli';

const SOURCES = ['file:///study/two-weeks.csv'];

/** The cells that repeat the panel of a stored state. */
function cellsOf(stored: Parameters<typeof restoreState>[0]) {
  const state = restoreState(stored);
  expect(state.sources).toEqual(SOURCES);
  expect(restoreState(state)).toEqual(state);
  const jobs = new Jobs(() => undefined);
  const chunk = { name: 'a.csv', content: readFileSync(samplePath('two-weeks.csv')), isFirst: true };
  jobs.receive({ index: 0, chunk });
  jobs.read({});
  return jobs.cells({ ...state, paths: ['two-weeks.csv'], attached: {} }).join('\n');
}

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
  const cells = cellsOf({ version: 1, analysis, sources: SOURCES, choices });
  for (const part of expected) expect(cells).toContain(part);
});

it.each([
  [
    'detectMeals',
    { detector: 'loop', 'set.pause': '60', 'data.from': '2025-01-08', 'data.to': '2025-01-15', edits: 'off' },
    ["detect(data, 'loop', { settings: { pause: 60 } })", "from: '2025-01-08'", "to: '2025-01-15'", "edits: 'off'"],
  ],
  [
    'metrics',
    { targets: 'pregnancy', 'option.lastDays': '7', 'data.person': 'sim01' },
    ['metrics(data', "targets: 'pregnancy'", 'lastDays: 7', "'sim01'"],
  ],
  [
    'responses',
    { meals: 'detected', 'option.nextMeal': 'ignore', 'data.loggedDays': 'true' },
    ['responses(data', "meals: 'detected'", "nextMeal: 'ignore'", 'loggedDays: true'],
  ],
  [
    'tune',
    { detector: 'grid', perPerson: 'true', 'option.mostFalseAlarms': '1.5' },
    ['perPerson: true', 'mostFalseAlarms: 1.5'],
  ],
  ['train', { detector: 'ensemble', 'option.trees': '5' }, ["train(data, 'ensemble', { trees: 5 })"]],
  ['previewImport', {}, ["previewImport(await loadFiles('two-weeks.csv'))"]],
])('a %s panel of version 2 comes back with all its choices', (analysis, choices, expected) => {
  const cells = cellsOf({ version: 2, analysis, sources: SOURCES, choices });
  for (const part of expected) expect(cells).toContain(part);
});
