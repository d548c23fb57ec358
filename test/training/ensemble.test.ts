import { daysOf } from '../../src/recording/recording';
import { sum } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { sumCounts, countBetween } from '../../src/assessment/counts';
import { evaluate } from '../../src/assessment/evaluate';
import { detect } from '../../src/detectors/detect';
import { ensemble } from '../../src/detectors/ensemble/ensemble';
import { read } from '../../src/formats/read';
import { toMarkdown, toView } from '../../src/index';
import { simulate } from '../../src/simulation/simulate';
import { labelDays } from '../../src/training/ensemble/examples';
import { stratifiedFolds } from '../../src/training/ensemble/folds';
import { trainEnsemble, type EnsembleTrainingOptions } from '../../src/training/ensemble/train';
import { bumps, daily, datasetOf, recordingOf, type Trace } from '../detectors/traces';
import { describeShared, sharedFile } from '../shared';

const QUICK = { layers: '5', trees: 4, mostEpochs: 3, learningRate: 0.02 };
const cohort = simulate({ people: 3, days: 5, routine: 'ibrahim', missedBoluses: 50 });
const train = (options: EnsembleTrainingOptions, data = cohort) => trainEnsemble(data, { ...QUICK, ...options });

/** A 60 g meal at 08:00 each day, with no bolus. */
function breakfasts(days: number): Trace {
  const times = daily(days, [8]);
  return { glucose: bumps(days, times), carbs: times.map((time) => ({ time, grams: 60 })) };
}

describe('labels and cleaning', () => {
  it('mark the two hours after a meal of 30 g with no bolus within 30 min', () => {
    const carbs = [302, 600, 900].map((time) => ({ time, grams: time === 900 ? 29 : 30 }));
    const [day] = labelDays(recordingOf({ glucose: bumps(1, []), carbs, boluses: [[630, 3]] }));
    const positives = day.examples.filter((example) => example.label === 1).map((example) => example.time);
    expect([positives.length, positives[0], positives.at(-1), day.unannouncedMeals]).toEqual([24, 305, 420, 1]);
  });

  it('fill short gaps, and drop a day that still lacks more than a tenth', () => {
    const trace = breakfasts(4);
    const lacks = (index: number) => {
      const [day, sample] = [Math.floor(index / 288), index % 288];
      if (day === 0) return sample < 50 && sample % 5 > 0;
      return sample >= 200 && sample < 200 + [0, 28, 29, 0][day];
    };
    const glucose = trace.glucose.map((value, index) => (lacks(index) ? NaN : value));
    const { amounts, warnings } = train({}, datasetOf({ ...trace, glucose }, { id: 'no-diary', glucose }));
    expect(amounts.training).toMatchObject({ days: 3, interpolated: 40, unannouncedMeals: 3 });
    expect(amounts.dropped).toMatchObject({ days: 1, unannouncedMeals: 1 });
    expect(warnings.join(' ')).toMatch(/no logged meals: no-diary\..*no bolus insulin in the data: p\./);
  });

  it('drop a day with no insulin record, and warn', () => {
    const boluses = [0, 3].map((day) => [1440 * day + 1200, 2] as const);
    const { amounts, warnings } = train({}, datasetOf({ ...breakfasts(5), boluses }));
    expect(amounts).toMatchObject({
      training: { days: 2, unannouncedMeals: 2 },
      dropped: { days: 3, unannouncedMeals: 3 },
    });
    expect(warnings).toContainEqual(expect.stringMatching(/^Days with no insulin record are excluded.*p \(3 days\)/));
  });
});

describe('trainEnsemble', () => {
  it('gives plain data, and the same for the same seed', () => {
    const training = train({ seed: 3, heldOutDays: 1 });
    expect(JSON.parse(JSON.stringify(train({ seed: 3, heldOutDays: 1 })))).toEqual(training);
    expect(train({ seed: 4, heldOutDays: 1 }).model).not.toEqual(training.model);
  });

  it('learns nothing from the held-out days', () => {
    const trace = breakfasts(6);
    const glucose = trace.glucose.map((value, index) => (index < 5 * 288 ? value : 400 - value));
    const [first, second] = [trace, { ...trace, glucose }].map((each) =>
      train({ heldOutDays: 1, searchDraws: 1, mostEpochs: 1 }, datasetOf(each)),
    );
    expect(second.model).toEqual(first.model);
    expect(second.search).toEqual(first.search);
    expect(second.heldOut).not.toEqual(first.heldOut);
  });

  it('warns of rare meals, and undersamples the other rows on request', () => {
    const trace = breakfasts(4);
    const data = datasetOf({ ...trace, carbs: trace.carbs?.slice(0, 2) });
    const [plain, thinned] = [0, 25].map((leastPositives) => train({ leastPositives }, data));
    expect([plain.rows, thinned.rows]).toEqual([4 * 288 - 9, 4 * plain.amounts.training.positives]);
    expect(plain.warnings.join()).toContain('set the option `leastPositives`');
    expect(thinned.warnings.join()).not.toContain('set the option `leastPositives`');
  });

  it('puts each day in one of five folds, with like shares of class 1', () => {
    const shares = [72, 48, 48, 48, 24, 24, 24, 24, 24, 24, 0, 0, 0, 0, 0];
    const days = cohort.recordings.flatMap(labelDays).map((day, index) => ({ ...day, positives: shares[index] }));
    const folds = stratifiedFolds(days, 1);
    expect(new Set(folds.flatMap((fold) => fold.days)).size).toBe(15);
    expect(folds.map((fold) => fold.days.length)).toEqual([3, 3, 3, 3, 3]);
    const positives = folds.map((fold) => sum(fold.days.map((day) => day.positives)));
    expect(positives.toSorted()).toEqual([48, 72, 72, 72, 96]);
  });

  it('scores every meal once in five-fold validation, and reports rising progress', () => {
    const shares: number[] = [];
    const onProgress = (done: number, total: number) => shares.push(done / total);
    const { validation, amounts } = train({ validation: 'five-fold', onProgress });
    const meals = validation?.folds.map(({ scores }) => scores.majority.tp + scores.majority.fn) ?? [];
    expect(sum(meals)).toBe(amounts.training.unannouncedMeals);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.length).toBeGreaterThan(6 * QUICK.mostEpochs);
    expect(shares.at(-1)).toBe(1);
  });

  it('scores a person who is left out as the detector does with a model of the others', () => {
    const [first, ...others] = cohort.recordings;
    const model = train({}, { ...cohort, recordings: others });
    const found = detect({ ...cohort, recordings: [first] }, ensemble, {
      model,
      preset: 'paper',
      settings: { vote: 'or' },
    });
    const { pooled } = evaluate(found, { protocol: 'ibrahim' });
    expect(pooled.tp).toBeGreaterThan(0);
    expect(train({ validation: 'leave-one-person-out' }).validation?.folds[0]).toMatchObject({
      name: first.id,
      scores: { or: pooled },
    });
  });

  it('is compared with the fitted clock of the days that are scored, and of no others', () => {
    // The meal moves to 18:00 for the held-out days. The clock takes the middle of the three hours after it.
    const times = daily(10, [8]).map((time, day) => (day < 6 ? time : time + 600));
    const data = datasetOf({ glucose: bumps(10, times), carbs: times.map((time) => ({ time, grams: 60 })) });
    const training = train({ heldOutDays: 4, validation: 'five-fold' }, data);
    expect(training.validation?.fittedClock).toMatchObject({ times: '09:30', tp: 6, fn: 0, fp: 0, days: 6 });
    expect(training.heldOut?.fittedClock).toMatchObject({ times: '19:30', tp: 4, fn: 0, fp: 0, days: 4 });
    const view = toView(training);
    expect(view.findings).toContain(
      'where the fitted clock reaches 100\u00a0%. It does not beat the fitted clock there.',
    );
    expect(toMarkdown(view)).toContain('| Baseline: fitted clock (19:30) | 100 | 100 | 100.0 |');
  });

  it('is compared with its own alarms, moved among the days that are scored', () => {
    // The two held-out meals are ten hours apart, so an alarm that is moved by a day finds neither.
    const times = daily(8, [8]).map((time, day) => (day < 7 ? time : time + 600));
    const data = datasetOf({ glucose: bumps(8, times), carbs: times.map((time) => ({ time, grams: 60 })) });
    const training = train({ heldOutDays: 2, mostEpochs: 20 }, data);
    expect(training.heldOut?.pooled.majority).toMatchObject({ tp: 2, fp: 0 });
    expect(training.heldOut?.shifted).toMatchObject({ tp: 0, fn: 2, fp: 2, days: 2 });
    expect(toMarkdown(toView(training))).toContain(
      '| Baseline: day-shifted alarms of the majority vote | 0 | 0 | 0.0 |',
    );
  });

  it('says so if the held-out days are too few to fit a clock', () => {
    const training = train({ heldOutDays: 1 });
    expect(training.heldOut?.fittedClock).toBeNull();
    expect(toView(training).findings).toContain('There are too few of these days with meals to fit a clock.');
    expect(toMarkdown(toView(training))).toContain('needs at least 4 days of readings');
  });

  it('finds better values than bad hyperparameters', () => {
    const bad = { inverseStrength: 1e-4, depth: 1, learningRate: 1e-5 };
    const { search, hyperparameters, model } = train({ ...bad, searchDraws: 2, mostRows: 1000 });
    expect(search).toHaveLength(3);
    expect(search[0].hyperparameters).toMatchObject(bad);
    for (const name of ['inverseStrength', 'depth', 'learningRate'] as const) {
      expect(hyperparameters[name]).toBeGreaterThan(bad[name]);
    }
    expect(model.forest).toHaveLength(hyperparameters.trees);
  });

  const two = breakfasts(2);
  it.each<[string, Trace, EnsembleTrainingOptions]>([
    ['No meals are logged', { glucose: two.glucose }, {}],
    ['no unannounced meal', { ...two, boluses: daily(2, [8]).map((time) => [time, 5]) }, {}],
    ['enough glucose readings and an insulin record', { ...two, boluses: [[9 * 1440, 5]] }, {}],
    ['Every day lacks more than 10 %', { ...two, glucose: two.glucose.slice(0, 200) }, {}],
    ['Every training sample', { glucose: two.glucose.slice(0, 20), carbs: [{ time: 0 }] }, { mostMissing: 100 }],
    ['Lower the option `heldOutDays`', two, { heldOutDays: 2 }],
    ['Five folds need five days', two, { validation: 'five-fold' }],
    ['needs two people', two, { validation: 'leave-one-person-out' }],
    ['layers must be up to five sizes', two, { layers: '0' }],
  ])('says: %s', (message, trace, options) => {
    expect(() => train(options, datasetOf(trace))).toThrow(message);
  });
});

describeShared('T1D-UOM', () => {
  it('has 49 meals with no bolus on the 27 whole days of uom2401 that have no insulin record', () => {
    const [recording] = read([sharedFile('data/cohort/uom2401.csv')]).recordings;
    const days = labelDays(recording).filter(({ lacksInsulin, missing }) => lacksInsulin && missing <= 10);
    expect([days.length, sum(days.map((day) => day.unannouncedMeals))]).toEqual([27, 49]);
  });
});

describeShared("simglucose's adults", () => {
  // The network is cut short to keep this quick. docs/ensemble.md has the figures of a whole training.
  it('reach a majority F1 of 78 on five days after nine, with AND the most precise and OR the most sensitive', () => {
    const data = read([sharedFile('data/simulated/adults.csv')]);
    const { model, amounts, heldOut } = trainEnsemble(data, { heldOutDays: 5, mostEpochs: 3 });
    expect([amounts.training.days, amounts.heldOut.days]).toEqual([90, 50]);
    if (!heldOut) throw new Error('The held-out days were not scored.');
    const { and, majority, or } = heldOut.pooled;
    expect(majority.f1).toBeGreaterThanOrEqual(78);
    expect(and.precision).toBeGreaterThan(Math.max(majority.precision ?? NaN, or.precision ?? NaN));
    expect(or.recall).toBeGreaterThan(Math.max(majority.recall ?? NaN, and.recall ?? NaN));

    const { people } = evaluate(detect(data, ensemble, { model, preset: 'paper' }), { protocol: 'ibrahim' });
    const { tp, fn, fp } = sumCounts(people.map((person) => countBetween(person, [daysOf(person.recording)[9]])[1]));
    expect(majority).toMatchObject({ tp, fn, fp });
  });
});
