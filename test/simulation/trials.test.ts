import { describe, expect, it } from 'vitest';
import { defineDetector } from '../../src/detectors/define';
import { trial, type Trial, type TrialOptions } from '../../src/index';
import { describeShared } from '../shared';
import { simglucosePatients } from './patients';

const SMALL = { runs: 2, days: 2 };
const silent = defineDetector({ id: 'silent', start: () => () => false });
const tableIds = ({ tables }: Trial) => tables.map(({ id }) => id);

/** What the paper shows, on a third of its days. */
function expectSalaMirasResults(options: TrialOptions, mostTimeBelow70: number) {
  const { arms } = trial('sala-mira', { validation: '3', days: 10, ...options });
  expect(arms.map(({ name }) => name)).toEqual(['no-bolus', 'misestimated', 'ideal', 'automatic']);
  const [noBolus, misestimated, ideal, automatic] = arms;
  expect(ideal.timeInRange).toBeGreaterThan(Math.max(automatic.timeInRange, misestimated.timeInRange));
  expect(ideal.timeInRange).toBeGreaterThanOrEqual(78);
  expect(ideal.timeBelow70).toBeLessThan(1.5);
  expect(automatic.timeInRange).toBeGreaterThanOrEqual(noBolus.timeInRange + 10);
  expect(automatic.timeBelow70).toBeLessThan(mostTimeBelow70);
  expect(automatic.recall).toBeGreaterThanOrEqual(85);
  expect(automatic.fpPerDay).toBeLessThanOrEqual(0.3);
}

function expectIbrahimsResults(options: TrialOptions) {
  const { arms } = trial('ibrahim', { runs: 10, days: 5, ...options });
  expect(arms.map(({ name }) => name)).toEqual(['announced', 'without-detector', 'with-detector']);
  const [announced, without, withDetector] = arms;
  expect(withDetector.timeInRange).toBeGreaterThan(without.timeInRange + 3);
  expect(announced.timeInRange).toBeGreaterThan(withDetector.timeInRange);
  expect(withDetector.timeBelow70).toBeLessThan(without.timeBelow70 + 1.5);
}

describe('on Hovorka patients', () => {
  it('automatic boluses come between ideal ones and none', () => expectSalaMirasResults({}, 2));
  it('a detector increases time in range in open loop, for little more time below it', () => expectIbrahimsResults({}));
});

describeShared('on UVA/Padova patients', () => {
  it('automatic boluses come between ideal ones and none', () =>
    expectSalaMirasResults({ patients: simglucosePatients() }, 1));
  it('a detector increases time in range in open loop, for little more time below it', () =>
    expectIbrahimsResults({ patients: simglucosePatients() }));
});

describe('a trial', () => {
  it.each([
    ['sala-mira', 0, 3],
    ['ibrahim', 1, 2],
  ])('gives the arms of %s the same patients, meals and noise', (name, untreated, treated) => {
    const { glucose, arms } = trial(name, { ...SMALL, detector: silent, dropouts: 2 });
    expect(glucose[treated].mean).toEqual(glucose[untreated].mean);
    expect([arms[untreated].recall, arms[treated].recall]).toEqual([null, 0]);
  });

  it('repeats for a seed, and changes with it', () => {
    const [first, again, other] = [4, 4, 5].map((seed) => trial('sala-mira', { ...SMALL, validation: '3', seed }).arms);
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });

  it.each([
    ['all', 4, ['arms', 'detection', 'observers', 'observer-bias']],
    ['1', 1, ['arms', 'observers', 'observer-bias']],
    ['2', 1, ['arms', 'detection']],
    ['3', 4, ['arms', 'detection']],
  ] as const)('runs validation %s of sala-mira', (validation, arms, tables) => {
    const result = trial('sala-mira', { ...SMALL, observationDays: 2, validation });
    expect([result.arms.length, result.example.arms.length, tableIds(result)]).toEqual([arms, arms, tables]);
    expect(result.appearance?.length).toBe(tableIds(result).includes('observers') ? 3 : undefined);
  });

  it('gives a class of ibrahim the same results alone as among the four', () => {
    const all = trial('ibrahim', SMALL);
    expect(tableIds(all)).toEqual(['arms', 'detection', 'moderate-slow', 'moderate-rapid', 'high-rapid', 'high-slow']);
    expect(trial('ibrahim', { ...SMALL, mealClass: 'high-rapid' }).tables[0].rows).toEqual(all.tables[4].rows);
  });

  it('keeps the curves of the run that is asked for', () => {
    const { example, tables } = trial('sala-mira', { ...SMALL, validation: '3', exampleRun: 2 });
    const { readings } = example.arms[3];
    expect(example.patient).toBe('sim02');
    expect(readings.reduce((sum, value) => sum + value) / readings.length).toBe(tables[0].rows[0].cells[3].values[1]);
  });

  it('works on one run of one day, with nothing to test', () => {
    const cells = trial('ibrahim', { runs: 1, days: 1 }).tables[0].rows[0].cells;
    expect(cells[0]).toMatchObject({ summary: { standardDeviation: null }, significance: null });
  });

  it("changes the detector's preset by name and by setting", () => {
    const settingsOf = (options: TrialOptions) =>
      trial('sala-mira', { runs: 1, validation: '2', observationDays: 1, ...options }).detector.settings;
    expect(settingsOf({ settings: { pause: 60 } })).toMatchObject({ rateSpan: 60, pause: 60 });
    expect(settingsOf({ preset: 'default' })).toMatchObject({ rateSpan: 45 });
  });

  it('reports each run before it starts, and stops when the listener throws', () => {
    const seen: number[] = [];
    const onProgress = (done: number) => {
      if (seen.push(done) === 2) throw new Error('Cancelled');
    };
    expect(() => trial('ibrahim', { runs: 3, days: 1, onProgress })).toThrow('Cancelled');
    expect(seen).toEqual([0, 1]);
  });

  it.each([
    ['hovorka', {}, 'Unknown trial "hovorka". Choose from: sala-mira, ibrahim.'],
    ['ibrahim', { validation: 1 }, 'trial ibrahim has no option "validation".'],
    ['ibrahim', { detector: 'heuristic' }, 'heuristic is retrospective'],
    ['ibrahim', { detector: {} }, 'Name a detector'],
    ['ibrahim', { detector: { ...silent, start: () => false } }, 'start must return a function'],
    ['ibrahim', { detector: { ...silent, start: () => async () => false } }, 'must not be async'],
    ['ibrahim', { runs: 2, exampleRun: 3 }, 'There is no run 3. Set the option `exampleRun` to a number from 1 to 2.'],
    ['ibrahim', 30, 'Give the options of trial ibrahim by name'],
  ])('refuses %s with %j', (name, options, message) => {
    expect(() => trial(name, options as TrialOptions)).toThrow(message);
  });
});
