import { describe, expect, it } from 'vitest';
import { evaluate } from '../../src/assessment/evaluate';
import { combinations, searchSpace } from '../../src/assessment/tuning/space';
import { toView } from '../../src/analyses/to-view';
import { tune } from '../../src/analyses/tune';
import { defineDetector } from '../../src/detectors/define';
import { detect, settingsFor } from '../../src/detectors/detect';
import { detectors } from '../../src/detectors/registry';
import { bumps, daily, datasetOf } from '../detectors/traces';

/** Fires as glucose crosses a level. */
const crossing = defineDetector({
  id: 'crossing',
  parameters: { level: { default: 150, range: [0, 400] }, isOn: { default: true } },
  start:
    ({ level, isOn }) =>
    (sample) =>
      isOn && sample.glucose > level && sample.before(5) <= level,
});

/** Each day, a logged meal that peaks at `meal` mg/dL and an unlogged bump that peaks at `bump`. */
function person(id: string, meal: number, bump: number, days = 5) {
  const other = bumps(days, daily(days, [16]), bump - 100);
  const glucose = bumps(days, daily(days, [8]), meal - 100).map((value, index) => value + other[index] - 100);
  return { id, glucose, carbs: daily(days, [8]).map((time) => ({ time, grams: 50 })) };
}
const search = { level: [110, 140, 170, 230] };
const cohort = datasetOf(person('a', 160, 130), person('b', 160, 130), person('c', 220, 160));

describe('tune', () => {
  it('finds the best F1, with the counts that evaluate gives', () => {
    const { best, trials, fitted, before } = tune(cohort, crossing, { search });
    expect(best).toMatchObject({ values: { level: 140 }, tp: 15, fn: 0, fp: 5 });
    expect(fitted.pooled.f1).toBe(best.f1);
    expect(before.settings.level).toBe(150);
    for (const { values, tp, fn, fp, fpPerDay } of trials) {
      expect(evaluate(detect(cohort, crossing, { settings: values })).pooled).toMatchObject({ tp, fn, fp, fpPerDay });
    }
  });

  it('scores each person with settings chosen without them', () => {
    // Alone, each would take a level that is useless for the other two.
    const apart = datasetOf(person('a', 120, 100), person('b', 160, 130), person('c', 220, 160));
    const { heldOut, fitted, subjects } = tune(apart, crossing, { search });
    expect(heldOut).toMatchObject({ over: 'people', folds: 3 });
    expect(subjects[0]).toMatchObject({ fitted: { recall: 100 }, heldOut: { recall: 0 } });
    expect(heldOut?.pooled.f1).toBeLessThan(fitted.pooled.f1 ?? NaN);
  });

  it('holds out days for one person, and says when it cannot', () => {
    const one = person('a', 160, 130);
    const firstDayIsFaint = { ...one, glucose: [...person('a', 120, 100, 1).glucose, ...one.glucose.slice(288)] };
    const { heldOut } = tune(datasetOf(firstDayIsFaint), crossing, { search });
    expect(heldOut).toMatchObject({ over: 'days', folds: 5, pooled: { tp: 4, fn: 1, fp: 0, days: 5 } });
    expect(tune(datasetOf(person('a', 160, 130, 1)), crossing, { search })).toMatchObject({
      heldOut: null,
      warnings: [expect.stringMatching(/no held-out score.*: a\./)],
    });
  });

  it('maximises recall under a cap, and warns where nothing keeps to it', () => {
    expect(tune(cohort, crossing, { search, mostFalseAlarms: 0.2 }).best).toMatchObject({
      values: { level: 170 },
      fp: 0,
    });
    const { best, warnings } = tune(cohort, crossing, { search: { level: [105, 110, 140] }, mostFalseAlarms: 0 });
    expect(best.values.level).toBe(140);
    expect(warnings).toEqual([
      expect.stringContaining('edge of the search'),
      expect.stringContaining('within the maximum'),
    ]);
  });

  it('keeps the starting settings where nothing does better, and says so', () => {
    const { best, warnings } = tune(datasetOf(person('a', 100, 100)), crossing);
    expect(best.values).toEqual({ level: 150, isOn: true });
    expect(warnings).toEqual([expect.stringContaining('Every combination got the same score')]);
  });

  it('draws one curve for each value of the second parameter', () => {
    const { curves } = tune(cohort, crossing, { search: { ...search, isOn: ['true', 'false'] } });
    expect(curves.map(({ fixed, points }) => [fixed.isOn, points.map(({ tp }) => tp)])).toEqual([
      [true, [15, 15, 5, 0]],
      [false, [0, 0, 0, 0]],
    ]);
  });

  it('draws the curves along the parameter that changes recall most, and no disturbance for a detector with no bound', () => {
    const idle = defineDetector({
      id: 'idle',
      parameters: { idle: { default: 1, range: [1, 2] }, level: { default: 150, range: [0, 400] } },
      start:
        ({ level }) =>
        (sample) =>
          sample.glucose > level && sample.before(5) <= level,
    });
    const { blocks } = toView(tune(cohort, idle, { search: { idle: [1, 2], ...search } }));
    const { charts } = blocks.find((block) => block.type === 'charts')!;
    expect(charts.map(({ title }) => title)).toEqual([
      'Precision and recall as level varies, with one curve for each value of idle',
    ]);
    expect(charts[0].series[1]).toMatchObject({ name: '2', x: [100, 100, expect.closeTo(33.33)] });
  });

  it('recommends its settings in the first line only if they did better on held-out data', () => {
    const findings = (level: number) => toView(tune(cohort, crossing, { search, settings: { level } })).findings;
    expect(findings(230)).toMatch(/^crossing scores best with level = 140\./);
    expect(findings(140)).toMatch(/^Tuning did not improve F1, so keep the original settings\. On held-out people/);
  });

  it('shows a disturbance after meals and none at night', () => {
    const { afterMeals, nights } = tune(datasetOf(person('a', 190, 100)), crossing, { search }).disturbance;
    // The second derivative of 45 (1 - cos(π t / 60)), which the estimate follows by two steps.
    expect(afterMeals[4]).toMatchObject({
      minutes: 20,
      count: 5,
      mean: expect.closeTo(45 * (Math.PI / 60) ** 2 * Math.cos(Math.PI / 6), 2),
    });
    expect(new Set(nights.map(({ mean }) => mean))).toEqual(new Set([0]));
  });

  it.each([
    [{ search: { levl: [1] } }, /Unknown parameter "levl"/],
    [{ search: { level: [500] } }, /from 0 to 400/],
    [{ search: { level: 100 } }, /must list values/],
    [{ search: 'level' }, /must list values/],
    [{ search: {} }, /nothing to search/],
    [{ search: { level: Array.from({ length: 10_001 }, (_, index) => index / 100) } }, /10001 combinations/],
    [{ objective: 'recall' }, /needs a limit/],
    [{ objective: 'auc' }, /objective` must be f1 or recall/],
    [{ mostFalseAlarms: -1 }, /mostFalseAlarms` must be a number of at least 0/],
    [{ perPerson: 'yes' }, /true or false/],
  ])('refuses bad options %#', (options, message) => {
    expect(() => Reflect.apply(tune, undefined, [cohort, crossing, options])).toThrow(message);
  });
});

describe('a saved preset', () => {
  const saved = (tuning: ReturnType<typeof tune>) => JSON.parse(JSON.stringify(tuning.preset));

  it("gives each person their own settings, and a stranger everyone's", () => {
    const tuning = tune(cohort, crossing, { search, perPerson: true });
    expect(tuning.heldOut).toMatchObject({ over: 'days', pooled: { f1: 100 } });
    const levels = (settings?: { level: number }) =>
      detect(datasetOf(person('c', 220, 160), person('d', 220, 160)), crossing, {
        preset: saved(tuning),
        settings,
      }).people.map((found) => found.settings.level);
    expect(levels()).toEqual([170, 140]);
    expect(levels({ level: 99 })).toEqual([99, 99]);
  });

  it('names its detector, and is refused by another or when damaged', () => {
    const tuning = tune(cohort, 'grid', { search: { pause: [45] } });
    const preset = saved(tuning);
    expect(detect(cohort, undefined, { preset: tuning })).toMatchObject({
      detector: { id: 'grid' },
      settings: { pause: 45 },
    });
    expect(() => detect(cohort, 'chp', { preset })).toThrow(/tuned for grid, not for chp/);
    expect(() => detect(cohort, 'grid', { preset: { ...preset, version: 2 } })).toThrow(/newer Prandial/);
    expect(() => detect(cohort, 'grid', { preset: { ...preset, settings: { pause: -1 } } })).toThrow(/pause must be/);
    expect(() => detect(cohort, 'grid', { preset: { pause: 45 } })).toThrow(/not a Prandial preset/);
  });
});

describe('the default search', () => {
  const searchable = [crossing, ...Object.values(detectors).filter(({ id }) => id !== 'clock')];

  it.each(searchable)('is valid and small for $id, and includes each preset', (detector) => {
    for (const preset of Object.keys(detector.presets)) {
      const start = settingsFor(detector, { preset });
      const all = combinations(searchSpace(detector, start)).map((settings) =>
        settingsFor(detector, { preset, settings }),
      );
      expect(all).toContainEqual(start);
      expect(all.length).toBeGreaterThan(4);
      expect(all.length).toBeLessThanOrEqual(220);
    }
  });

  it('asks for values where it has only text', () => {
    expect(() => tune(cohort, 'clock')).toThrow(/nothing to search for clock/);
    expect(tune(cohort, 'clock', { search: { times: ['12:00', '08:30'] } }).best.values.times).toBe('08:30');
  });
});
