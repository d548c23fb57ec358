import { describe, expect, it } from 'vitest';
import { defineDetector } from '../../src/detectors/define';
import { trial, type Trial, type TrialOptions } from '../../src/index';
import { describeShared } from '../shared';
import { simglucosePatients } from './patients';

const SMALL = { runs: 2, days: 2 };
const silent = defineDetector({ id: 'silent', start: () => () => false });
const tableIds = ({ tables }: Trial) => tables.map(({ id }) => id);

/** What docs/results.md says of Sala-Mira's trial, on fewer days and on a seed that nothing was tuned on. */
function testSalaMirasResults(optionsOf: () => TrialOptions, mostTimeBelow70: number) {
  const run = (options: TrialOptions) => trial('sala-mira', { seed: 12, ...optionsOf(), ...options });
  const FEW = { runs: 10, observationDays: 4 };

  it('automatic boluses are better than none, but worse than miscounted ones, and cause the most lows', () => {
    const { arms } = run({ validation: '3', days: 10 });
    expect(arms.map(({ name }) => name)).toEqual(['no-bolus', 'misestimated', 'ideal', 'automatic']);
    const [noBolus, misestimated, ideal, automatic] = arms;
    expect(ideal.timeInRange).toBeGreaterThanOrEqual(78);
    expect(ideal.timeBelow70).toBeLessThan(1.5);
    expect(ideal.timeInRange).toBeGreaterThan(misestimated.timeInRange + 3);
    expect(misestimated.timeInRange).toBeGreaterThan(automatic.timeInRange + 5);
    expect(automatic.timeInRange).toBeGreaterThan(noBolus.timeInRange + 15);
    expect(automatic.timeBelow70).toBeGreaterThan(Math.max(ideal.timeBelow70, misestimated.timeBelow70));
    expect(automatic.timeBelow70).toBeLessThan(mostTimeBelow70);
    expect(automatic.recall).toBeGreaterThanOrEqual(85);
    expect(automatic.fpPerDay).toBeLessThanOrEqual(0.3);
  });

  it('false alarms are rare only because of the long pause', () => {
    const [long, short] = [{}, { pause: 90 }].map((settings) => run({ ...FEW, validation: '2', settings }).arms[0]);
    expect(long.fpPerDay).toBeLessThanOrEqual(0.3);
    expect(short.fpPerDay).toBeGreaterThan(0.5);
  });

  it.each(['vettoretti', 'exact'] as const)('the model decides between the observers, with the %s sensor', (sensor) => {
    const { columns, rows } = run({ ...FEW, validation: '1', sensor }).tables.find(({ id }) => id === 'observers')!;
    const error = (name: string) => rows[0].cells[columns.indexOf(name)].summary!.mean;
    expect(rows[0].id).toBe('appearanceError');
    expect(error('sliding-mode')).toBeGreaterThan(error('extended-state') + 0.04);
    expect(Math.abs(error('sliding-mode') - error('extended-state, nonlinear'))).toBeLessThan(0.02);
    expect(Math.abs(error('sliding-mode, linearised') - error('extended-state'))).toBeLessThan(0.02);
  });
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
  testSalaMirasResults(() => ({}), 2);
  it('a detector increases time in range in open loop, for little more time below it', () => expectIbrahimsResults({}));
});

describeShared('on UVA/Padova patients', () => {
  testSalaMirasResults(() => ({ patients: simglucosePatients() }), 1);
  it('a detector increases time in range in open loop, for little more time below it', () =>
    expectIbrahimsResults({ patients: simglucosePatients(), runs: 20 }));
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
