import { describe, expect, it } from 'vitest';
import { countBetween } from '../../src/assessment/counts';
import { evaluate } from '../../src/assessment/evaluate';
import { defineDetector } from '../../src/detectors/define';
import { detect } from '../../src/detectors/detect';
import { toMarkdown, toView } from '../../src/index';
import { bumps, daily, datasetOf, type Trace } from '../detectors/traces';

const meal = (time: number, grams = 50) => ({ time, grams });
const online = (times: number[], carbs?: number) =>
  defineDetector({ id: 'given', start: () => (sample) => times.includes(sample.time) && { carbs } });
const retrospective = (times: number[]) =>
  defineDetector({ id: 'given', find: () => times.map((mealTime) => ({ mealTime })) });

function scored(protocol: string, diary: Partial<Trace>, detector: ReturnType<typeof online>) {
  return evaluate(detect(datasetOf({ glucose: bumps(1, []), ...diary }), detector), { protocol });
}
const outcomes = (events: readonly { outcome: string }[]) => events.map((event) => event.outcome).join(' ');

describe('sala-mira', () => {
  it('gives a meal 120 min, and excuses a repeat', () => {
    const { people } = scored('sala-mira', { carbs: [meal(100, 5), meal(600)] }, online([95, 130, 220, 725]));
    expect(outcomes(people[0].meals)).toBe('found missed');
    expect(outcomes(people[0].alarms)).toBe('false true excused false');
  });

  it('lets one alarm find one meal', () => {
    expect(scored('sala-mira', { carbs: [meal(100), meal(160)] }, online([170])).pooled).toMatchObject({
      tp: 1,
      fn: 1,
    });
  });
});

describe('ibrahim', () => {
  it('asks only for large meals with no bolus, and calls an alarm for any other false', () => {
    const carbs = [meal(100), meal(400), meal(700, 29), meal(1000), meal(1250)];
    const boluses = [[70, 4] as const, [435, 4] as const];
    const { people } = scored('ibrahim', { carbs, boluses }, online([130, 580, 730, 1185]));
    expect(outcomes(people[0].meals)).toBe('unscored found unscored missed missed');
    expect(outcomes(people[0].alarms)).toBe('false true false false');
  });
});

describe('ibrahim, where the insulin record has gaps', () => {
  // Six breakfasts. The third and fourth days have no insulin record, and the others a bolus in the evening.
  const diary = {
    glucose: bumps(6, []),
    carbs: daily(6, [8]).map((time) => meal(time)),
    boluses: [0, 1, 4, 5].map((day) => [1440 * day + 1200, 2] as const),
  };
  const detector = online([540, 2 * 1440 + 540, 3 * 1440 + 100, 3 * 1440 + 200, 4 * 1440 + 100]);

  it('scores neither the meals, the alarms nor the hours of such a day, and warns', () => {
    const { pooled, people, warnings } = scored('ibrahim', diary, detector);
    expect(outcomes(people[0].meals)).toBe('found missed unscored unscored missed missed');
    expect(outcomes(people[0].alarms)).toBe('true excused excused excused false');
    expect(pooled).toMatchObject({ days: 4, fpPerDay: 0.25 });
    expect(countBetween(people[0], [2.5 * 1440]).map(({ days }) => days)).toEqual([2, 2]);
    expect(warnings).toEqual([expect.stringMatching(/^Days with no insulin record are not scored.*: p \(2 days\)\.$/)]);
  });

  it('scores the baselines on the same days', () => {
    const { chance } = scored('ibrahim', diary, detector);
    expect(chance.shifted).toMatchObject({ tp: 1, fn: 3, fp: 1, days: 4 });
    expect(chance.fittedClock).toMatchObject({ tp: 4, fn: 0, fp: 0, days: 4 });
    expect(chance.clock.tp + chance.clock.fn).toBe(4);
  });

  it('takes a change of the basal rate, or one constant rate, for a record', () => {
    const daysWith = (...basal: [number, number][]) => scored('ibrahim', { ...diary, basal }, detector).pooled.days;
    expect(daysWith([0, 1], [2 * 1440, 0.8])).toBe(5);
    expect(daysWith([0, 1], [100, 0], [130, 1])).toBe(6);
    expect(daysWith([3 * 1440 + 600, 1])).toBe(5);
  });

  it('keeps every day of a person with no boluses, and warns', () => {
    const { pooled, warnings } = scored('ibrahim', { ...diary, boluses: [] }, detector);
    expect(pooled).toMatchObject({ tp: 2, fn: 4, days: 6 });
    expect(warnings).toEqual([expect.stringContaining('there is no bolus insulin in the data: p.')]);
  });

  it('has no rates if the boluses are all from other days', () => {
    const { pooled, chance } = scored('ibrahim', { ...diary, boluses: [[9 * 1440, 2]] }, detector);
    expect(pooled).toMatchObject({ days: 0, f1: null, fpPerDay: null });
    expect([chance.shifted, chance.fittedClock]).toEqual([null, null]);
  });

  it('leaves the other protocols as they are', () => {
    expect(scored('strict', diary, detector)).toMatchObject({ pooled: { tp: 2, fn: 4, days: 6 }, warnings: [] });
  });
});

describe('the two readings of late detections in Faccioli 2022', () => {
  it.each([
    ['faccioli', 'true excused excused late excused false'],
    ['faccioli-late-if-missed', 'true excused false late excused false'],
  ])('%s', (protocol, alarms) => {
    const { people } = scored(protocol, { carbs: [meal(100), meal(600)] }, online([130, 280, 285, 785, 900, 905]));
    expect(outcomes(people[0].meals)).toBe('found missed');
    expect(outcomes(people[0].alarms)).toBe(alarms);
  });
});

describe('mejia-gamarra', () => {
  const carbs = [meal(480), meal(750), meal(960, 10), meal(1140), meal(1350, 19)];

  it('takes the nearest estimate within 75 min, and never misses a snack', () => {
    const { people, pooled } = scored('mejia-gamarra', { carbs }, retrospective([405, 490, 830, 950, 1065]));
    expect(outcomes(people[0].meals)).toBe('found missed found found unscored');
    expect(outcomes(people[0].alarms)).toBe('excused true false true true');
    expect(pooled.medianMinutesOff).toBe(10);
  });

  it('gives an online detector the 120 min after a meal', () => {
    const { people } = scored('mejia-gamarra', { carbs }, online([475, 870]));
    expect(outcomes(people[0].alarms)).toBe('false true');
  });

  it('scores breakfast, lunch and dinner apart, as no other protocol does', () => {
    const { byMealOfDay } = scored('mejia-gamarra', { carbs }, retrospective([120, 490, 830, 1065]));
    expect(byMealOfDay).toMatchObject([
      { meal: 'breakfast', recall: 100, fp: 0 },
      { meal: 'lunch', recall: 0, fp: 1 },
      { meal: 'dinner', recall: 100, fp: 1 },
    ]);
    expect(scored('strict', { carbs }, online([])).byMealOfDay).toBeNull();
  });

  it("gives table 3: the mean and SD of each person's own figures", () => {
    const glucose = bumps(1, []);
    // The first is found 10 min early and 30 min late. The second has one meal found 40 min late, and a false alarm.
    const data = datasetOf(
      { id: 'a', glucose, carbs: [meal(480), meal(750)] },
      { id: 'b', glucose, carbs: [meal(430), meal(1140)] },
    );
    const score = evaluate(detect(data, retrospective([470, 780])), { protocol: 'mejia-gamarra' });
    expect(score.meansOverPeople).toEqual({
      recall: { mean: 75, standardDeviation: expect.closeTo(50 / Math.SQRT2) },
      fpPerDay: { mean: 0.5, standardDeviation: expect.closeTo(1 / Math.SQRT2) },
      meanMinutesOff: { mean: 30, standardDeviation: expect.closeTo(20 / Math.SQRT2) },
    });
    expect(score.byMealOfDay?.map(({ meansOverPeople }) => meansOverPeople.meanMinutesOff?.mean)).toEqual([
      25,
      30,
      undefined,
    ]);
    expect(toMarkdown(toView(score))).toContain('| all meals | 75.0 ± 35.4 | 0.50 ± 0.71 | 30.0 ± 14.1 |');
  });

  it('misses every meal when there are no alarms', () => {
    expect(scored('mejia-gamarra', { carbs }, retrospective([])).pooled).toMatchObject({ tp: 0, fn: 3, fp: 0 });
  });
});

describe('carb errors', () => {
  const carbs = [meal(100, 40), meal(600, 100), meal(1000, 70)];

  it('rest on the found meals', () => {
    const { carbErrors } = scored('strict', { carbs }, online([120, 620, 800], 50));
    expect(carbErrors).toMatchObject({ mape: 37.5, meals: [{ errorGrams: -10 }, { errorGrams: 50 }] });
  });

  it('are absent for a detector that estimates no grams', () => {
    expect(scored('strict', { carbs }, online([120])).carbErrors).toBeNull();
  });
});
